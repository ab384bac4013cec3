"""`triadic timeline`."""

from pathlib import Path
from typing import Any

import click

import triadic
from triadic.cli import options, outputs, terms
from triadic.cli.outputs import check_outputs, save_plot, show_and_save


@click.command()
@click.argument("edges")
@terms.terms
@terms.match_base
@click.option("--plot", metavar="FILE", help="Save a figure of closure over time, and its caption.")
@click.option("--window", metavar="W", help="As in 30min, 1d, 1w, 1mo or 5.  [default: each wave]")
@click.option("--origin", metavar="T", help="Where a window starts, as in 06:00 or 2020-01-31.")
@click.option(
    "--test", metavar="N", type=click.IntRange(0), help="Also permute the windows N times."
)
@terms.chain
@outputs.flags
@options.reading
@options.running
@outputs.saving()
def timeline(
    edges: str,
    as_json: bool,
    methods: bool,
    output: tuple[str, ...],
    plot: str | None,
    report: str | None,
    **arguments: Any,
) -> None:
    """Ask whether shared partners come before interaction.

    EDGES is a file of events with times. They are cut into windows, of which the test needs ten.
    With --test, each window also gets a swap test with N shuffles, or 99 at most.
    """
    arguments = terms.keywords(arguments)
    inputs = terms.input_files(edges, arguments)
    check_outputs(inputs, output, plot=plot, report=report)

    result = triadic.timeline(edges, **arguments)
    show_and_save(result, as_json, methods, output)
    if plot:
        from triadic.views.figures.captions import timeline_caption

        save_plot(result.plot(), timeline_caption(Path(edges).name, result), plot)
    if report:
        from triadic.views.pages.timeline import write_report

        write_report(result, inputs, arguments, report)
