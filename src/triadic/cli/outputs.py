"""The files that a command writes."""

import codecs
import signal
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from triadic.cli.options import together
from triadic.core.files import atomic, held_back, require_replaceable, to_json, write_json
from triadic.errors import TriadicError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from triadic.api.results import Fit, Result
    from triadic.views.layout.table import Table

FIGURES = (".pdf", ".png", ".svg")
SUFFIXES = {
    "--output": (".csv", ".md", ".tex", ".html", ".txt", ".json"),
    "--gof": FIGURES,
    "--plot": FIGURES,
}

flags = together(
    click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table."),
    click.option(
        "--output", metavar="FILE", multiple=True, help="Save as .csv .md .tex .html .txt .json."
    ),
    click.option("--methods", is_flag=True, help="Also print a paragraph for a methods section."),
    click.option("--report", metavar="FILE", help="Save a self-contained HTML page."),
)
check_flags = together(
    click.option("--dyads", metavar="FILE", help="Save each dyad's expectation and tails as CSV."),
    click.option("--gof", metavar="FILE", help="Save the goodness-of-fit plot, and its caption."),
)


@contextmanager
def saving() -> Iterator[None]:
    """Around a command that writes files, so that Ctrl-C leaves every one of them as it was."""
    try:
        with held_back():
            yield
    except KeyboardInterrupt:
        click.echo("Interrupted. Nothing was saved.", err=True)
        sys.exit(128 + signal.SIGINT)


def show_and_save(
    result: "Result",
    as_json: bool,
    methods: bool,
    paths: Iterable[str],
    table: "Table | None" = None,
    more: Mapping[str, Any] | None = None,
) -> None:
    """Print a result, and write it to each file of --output.

    A `table` takes the place of the result's own, and `more` is added to its JSON.
    """
    record = result.to_dict() | dict(more or {})
    click.echo(_printable_json(record) if as_json else f"{table or result}\n", nl=False)
    if methods:
        click.echo(f"\n{result.methods()}", err=as_json)  # standard output must stay JSON
    for path in paths:
        if path.lower().endswith(".json"):
            write_json(path, record)
        else:
            (table or result.summary()).save(path)


def _printable_json(record: Mapping[str, Any]) -> str:
    """JSON is UTF-8, but Windows redirects in another encoding. Escapes are right in either."""
    encoding = codecs.lookup(sys.stdout.encoding or "utf-8").name
    return to_json(record, ascii_only=encoding != "utf-8")


def save_plot(figure: "Figure", caption: str, path: str) -> None:
    """Write the file of --plot or --gof, and its caption beside it."""
    from triadic.views.figures.style import save_figure

    save_figure(figure, path, _caption_beside(path), caption=caption)


def _caption_beside(figure: str) -> Path:
    """With the figure's whole name, since its stem with .txt may be the user's data."""
    return Path(f"{figure}.caption.txt")


def save_checks(
    fit: "Fit", dyads: str | None, gof: str | None, arguments: Mapping[str, Any]
) -> None:
    """Write the files of --dyads and --gof."""
    limit = {key: arguments[key] for key in arguments.keys() & {"max_work"}}
    seed = arguments.get("seed", 0)
    if dyads:
        from triadic.results.dyads import write_dyads

        frame = fit.dyads(**limit)
        with atomic(dyads) as stream:
            write_dyads(frame, stream)
    if gof:
        from triadic.views.figures.captions import GOODNESS_OF_FIT
        from triadic.views.figures.gof import plot_gof

        save_plot(plot_gof(fit, seed=seed, **limit), GOODNESS_OF_FIT, gof)


def check_outputs(inputs: Sequence[str], output: Sequence[str], **files: str | None) -> None:
    """Refuse before the work, not after it. The keywords are the names of the other flags."""
    taken = {_identity(Path(path)) for path in inputs}
    wanted = [("--output", name) for name in output]
    wanted += [(f"--{flag}", name) for flag, name in files.items() if name is not None]
    wanted += [
        (f"The caption of {flag}, in", str(_caption_beside(name)))
        for flag, name in wanted
        if SUFFIXES.get(flag) == FIGURES
    ]
    for flag, name in wanted:
        path = Path(name)
        if flag in SUFFIXES and path.suffix.lower() not in SUFFIXES[flag]:
            raise TriadicError(f"{flag} {name}: unknown format. Use {', '.join(SUFFIXES[flag])}.")
        if path.is_dir():
            raise TriadicError(f"{flag} {name}: that is a folder. Give the name of a file.")
        if _identity(path) in taken:
            raise TriadicError(f"{flag} {name}: this command already uses that file. Rename it.")
        require_replaceable(path)
        taken.add(_identity(path))


def _identity(path: Path) -> tuple[int, int] | Path:
    """One file can have several paths, as on a disk that ignores letter case."""
    try:
        found = path.stat()
    except OSError:
        return path.resolve()
    # Some network drives number no files.
    return (found.st_dev, found.st_ino) if found.st_ino else path.resolve()
