"""Write the reference pages from the docstrings and the parser. With --check, only compare."""

import inspect
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

import triadic
from triadic.api import keywords, results
from triadic.cli.main import command
from triadic.readers.keywords import Reading

GENERATED = "<!-- Written by docs/generate.py. Edit the docstrings or the flags' help instead. -->"
GROUPS = {"Terms": keywords.Terms, "Model": keywords.Model, "Reading": Reading}
METHODS = ["ratios", "confint", "dyads", "expected", "sample", "nodes", "to_frame", "plot"]
SHARED_METHODS = ["summary", "methods", "to_dict", "save"]


def library() -> Iterator[str]:
    yield from ["# The library", GENERATED, inspect.getdoc(triadic) or "", "## Functions"]
    for name in filter(str.islower, triadic.__all__):
        yield from _function(name, getattr(triadic, name))
    yield "## Shared keywords"
    for title, group in GROUPS.items():
        yield from [f"### {title}", _entries((inspect.getdoc(group) or "").partition("\n\n")[2])]
    yield from ["## Results", inspect.getdoc(results.Result) or ""]
    yield _methods(results.Result, SHARED_METHODS)
    for name in (name for name in triadic.__all__ if not name.islower()):
        kind = getattr(triadic, name)
        yield from [f"### `{name}`", *_docstring(inspect.getdoc(kind) or "")]
        yield _methods(kind, [each for each in METHODS if callable(vars(kind).get(each))])


def _function(name: str, function: Any) -> Iterator[str]:
    """With its own arguments in full, and links to the groups of keywords that it shares."""
    own = inspect.unwrap(function)
    yield from [f"### `{name}`", f"```\n{name}{_plain_signature(own)}\n```"]
    yield from _docstring(inspect.getdoc(own) or "")
    taken = inspect.signature(function).parameters
    shared = [
        title for title, group in GROUPS.items() if group.__annotations__.keys() <= set(taken)
    ]
    if shared:
        links = ", ".join(f"[{title}](#{title.lower()})" for title in shared)
        nodes = "" if name == "read" else "`nodes`, as `read` does, and "
        yield f"It also takes {nodes}these keywords: {links}."


def _plain_signature(function: Any) -> str:
    parameters = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]
    return str(inspect.Signature(parameters)).replace("50000000000.0", "5e10")


def _methods(kind: type, names: list[str]) -> str:
    def words(method: Any) -> str:
        return " ".join((inspect.getdoc(method) or "").replace("Returns\n-------", "").split())

    methods = {name: getattr(kind, name) for name in names}
    return "\n".join(f"- **`{n}{_plain_signature(m)}`**: {words(m)}" for n, m in methods.items())


def _docstring(text: str) -> Iterator[str]:
    """From numpy's style to Markdown."""
    opening, *sections = re.split(r"\n\n(\w+)\n-+\n", text)
    yield opening
    for title, body in zip(sections[::2], sections[1::2], strict=True):
        if title == "Examples":
            yield f"```pycon\n{body.replace('  # doctest: +SKIP', '')}\n```"
        elif title in ("Parameters", "Attributes", "Raises"):
            yield from [f"{title}:", _entries(body)]
        else:
            yield f"{title}: {body}"


def _entries(text: str) -> str:
    entries = re.findall(r"^(\S.*)\n((?:    .*\n?)+)", text, re.MULTILINE)
    return "\n".join(f"- **`{names}`**: {' '.join(words.split())}" for names, words in entries)


def command_line() -> Iterator[str]:
    yield from ["# The command line", GENERATED, inspect.cleandoc(command.help or "")]
    listed: dict[tuple[str, str], str] = {}  # each flag's row, and the command that has it first
    for name in sorted(command.commands, key=lambda name: name != "fit"):
        each = command.commands[name]
        context = click.Context(each, info_name=name)
        usage = " ".join(each.collect_usage_pieces(context))
        yield from [f"## `triadic {name}`", f"```sh\ntriadic {name} {usage}\n```"]
        yield inspect.cleandoc(each.help or "")
        flags = [flag for flag in each.params if isinstance(flag, click.Option)]
        rows = [row for flag in flags if (row := flag.get_help_record(context))]
        own = [row for row in rows if listed.setdefault(row, name) == name]
        cells = [f"| `{_cell(flag)}` | {_cell(words)} |" for flag, words in own]
        yield "\n".join(["| flag | meaning |", "|---|---|", *cells]) if own else ""
        if others := [f"`{row[0].split()[0]}`" for row in rows if row not in own]:
            yield f"As above: {', '.join(others)}."


def _cell(text: str) -> str:
    return " ".join(text.split()).replace("|", r"\|")


if __name__ == "__main__":
    for name, parts in {"library.md": library(), "cli.md": command_line()}.items():
        path, text = Path(__file__).with_name(name), "\n\n".join(filter(None, parts)) + "\n"
        if "--check" not in sys.argv:
            path.write_text(text, "utf-8")
        elif path.read_text("utf-8") != text:
            sys.exit(f"docs/{name} is out of date. Run `make docs`, and commit it.")
