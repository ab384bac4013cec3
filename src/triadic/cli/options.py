"""The flags that several commands share."""

from collections.abc import Callable
from typing import Any

import click

from triadic.readers.options import DECLARED, flag_of

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def together(*options: Decorator) -> Decorator:
    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def given(arguments: dict[str, Any]) -> dict[str, Any]:
    """Only the flags that were used; the library holds the defaults."""
    return {name: value for name, value in arguments.items() if value not in (None, ())}


def reading_flag(name: str) -> Decorator:
    """The flag of an option that the readers declare."""
    option, flag = DECLARED[name], flag_of(name)
    if option.form == "switch":
        return click.option(f"{flag}/--un{name}", default=None, help=option.help)
    if option.form == "choice":
        return click.option(flag, type=click.Choice(option.choices), help=option.help)
    return click.option(
        flag,
        metavar=option.example,
        type=float if option.form == "number" else str,
        multiple=option.form == "conditions",
        help=option.help,
    )


# That of the node table stands beside --nodes, which not every command has.
reading = together(*(reading_flag(name) for name in DECLARED if name != "node_columns"))

running = together(
    click.option("--threads", type=click.IntRange(1), help="[default: all cores]"),
    click.option("--max-work", type=float, help="Refuse above this many steps.  [default: 5e10]"),
)
