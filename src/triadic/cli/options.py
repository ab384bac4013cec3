"""The flags that several commands share."""

from collections.abc import Callable
from typing import Any

import click

from triadic.readers.options import CHOICES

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


reading = together(
    click.option("--directed/--undirected", default=None, help="[default: undirected]"),
    click.option("--columns", metavar="A,B,C", help="Name the columns, as in t,source,target."),
    click.option("--source", metavar="COL,...", help="The column of an edge's first end."),
    click.option("--target", metavar="COL,...", help="That of its second end, as in to,cc."),
    click.option("--split", metavar="SEP", help="Between several people in one cell, as in ';'."),
    click.option(
        "--where", metavar="COL=VALUE", multiple=True, help="Keep these rows; also != < and >."
    ),
    click.option(
        "--count", metavar="COL[,COL]", help="The column of counts, one per direction, or 'none'."
    ),
    click.option(
        "--meetings",
        metavar="COL,...|rows|columns",
        help="For two-mode data: the side that is not the nodes.",
    ),
    click.option("--time", metavar="COL", help="The column of times, or 'none'."),
    click.option(
        "--dates",
        type=click.Choice(list(CHOICES["dates"])),
        help="How to read 01/02/2020, or whose numbers the dates are.",
    ),
    click.option("--since", metavar="T", help="Leave out the events before T."),
    click.option("--until", metavar="T", help="Leave out the events after T."),
    click.option("--missing", metavar="A,B", help="The values that mean 'missing'."),
    click.option("--delimiter", metavar="CHAR", help="One character, 'tab' or 'space'."),
    click.option("--encoding", metavar="NAME", help="As in cp1251 or shift_jis."),
    click.option("--comment", metavar="CHARS", help="Marks of comment lines; '' for none."),
    click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark."),
    click.option(
        "--both-directions",
        type=click.Choice(["sum", "once"]),
        help="For an undirected pair that is listed both ways.",
    ),
    click.option("--sheet", metavar="NAME", help="The worksheet of an xlsx file."),
    click.option("--pick", metavar="NAME", help="One network, in a file of several; or all."),
    click.option("--scale", metavar="K", type=float, help="Multiply the weights by K, and round."),
)

running = together(
    click.option("--threads", type=click.IntRange(1), help="[default: all cores]"),
    click.option("--max-work", type=float, help="Refuse above this many steps.  [default: 5e10]"),
)
