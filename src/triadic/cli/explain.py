"""`triadic explain`."""

import signal
import sys
from pathlib import Path
from typing import Any

import click

import triadic
from triadic.cli import options, outputs, terms
from triadic.cli.outputs import check_outputs, save_checks, save_plot, show_and_save
from triadic.core.files import write_text
from triadic.errors import Interrupted


@click.command()
@click.argument("edges")
@terms.model
@click.option(
    "--test",
    metavar="N",
    type=click.IntRange(1),
    help="Shuffles for each null.  [default: 199, or from 24 if costly and clear]",
)
@terms.chain
@outputs.flags
@click.option("--plot", metavar="FILE", help="Save a figure of the nulls, and its caption.")
@click.option(
    "--inferred", metavar="FILE", help="Save each node's group, position and closed share."
)
@outputs.check_flags
@options.reading
@options.running
@outputs.saving()
def explain(
    edges: str, as_json: bool, methods: bool, output: tuple[str, ...], **flags: Any
) -> None:
    """Ask whether triangles close, and what else could explain it.

    EDGES is the file with your network. Its closure is tested against shuffled networks that keep
    the given terms, then hidden groups too, then social distance too.

    Ctrl-C prints the tests that were finished, saves nothing, and exits with the status 130.
    """
    files = {name: flags.pop(name) for name in ("plot", "inferred", "dyads", "gof", "report")}
    arguments = terms.keywords(flags)
    inputs = terms.input_files(edges, arguments)
    check_outputs(inputs, output, **files)

    # The printed verdict has no standard errors, so by default it does not wait for robust ones.
    robust, shows_fit = arguments["robust"], as_json or methods or output or files["report"]
    if robust == "auto" and not shows_fit:
        robust = False
    try:
        found = triadic.explain(edges, **arguments | {"robust": robust})
    except Interrupted as stop:
        (found,) = stop.args
        show_and_save(found, as_json, methods, ())
        click.echo(
            "Interrupted. These are the nulls that were finished; nothing was saved.", err=True
        )
        sys.exit(128 + signal.SIGINT)
    show_and_save(found, as_json, methods, output)
    save_checks(found.fit, files["dyads"], files["gof"], arguments)
    if files["inferred"]:
        from triadic.core.spreadsheets import csv_text

        rows = zip(*found.inferred.values(), strict=True)
        write_text(
            files["inferred"],
            csv_text([dict(zip(found.inferred, row, strict=True)) for row in rows]),
        )
    if files["plot"]:
        from triadic.views.figures.captions import explanation_caption

        save_plot(found.plot(), explanation_caption(Path(edges).name, found), files["plot"])
    if files["report"]:
        from triadic.views.pages.single import write_explanation

        fit = terms.as_asked(found.fit, arguments).rated
        write_explanation(found, fit, inputs, arguments, files["report"])
