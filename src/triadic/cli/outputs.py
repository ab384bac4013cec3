"""The files that a command writes."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from triadic.core.files import to_json, write_json
from triadic.errors import TriadicError

if TYPE_CHECKING:
    from triadic.views.tabular import Table

FIGURES = (".pdf", ".png", ".svg")
SUFFIXES = {
    "--output": (".csv", ".md", ".tex", ".html", ".txt", ".json"),
    "--gof": FIGURES,
    "--plot": FIGURES,
}


def show_and_save(
    table: "Table", record: Mapping[str, Any], as_json: bool, paths: Iterable[str]
) -> None:
    """Print a result, and write it to each file of --output."""
    click.echo(to_json(record) if as_json else f"{table}\n", nl=False)
    for path in paths:
        if path.lower().endswith(".json"):
            write_json(path, record)
        else:
            table.save(path)


def check_outputs(outputs: Sequence[tuple[str, str | None]], inputs: Sequence[str]) -> None:
    """Refuse before the work, not after it."""
    taken = {Path(path).resolve() for path in inputs}
    for flag, name in outputs:
        if name is None:
            continue
        path = Path(name)
        if flag in SUFFIXES and path.suffix.lower() not in SUFFIXES[flag]:
            raise TriadicError(f"{flag} {name}: unknown format. Use {', '.join(SUFFIXES[flag])}.")
        if path.resolve() in taken:
            raise TriadicError(f"{flag} {name}: this command already uses that file. Rename it.")
        taken.add(path.resolve())
