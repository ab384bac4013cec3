"""`triadic pool`."""

from typing import Any

import click

import triadic
from triadic.cli import options, outputs, terms
from triadic.cli.outputs import check_outputs, save_plot, show_and_save
from triadic.core.nulls import NULLS
from triadic.readers.opening.picking import path_and_pick


@click.command()
@click.argument("files", metavar="FILE...|FOLDER", nargs=-1, required=True)
@terms.terms
@terms.exposure
@click.option("--by", metavar="COL", help="The column or node attribute that names the networks.")
@click.option("--null", type=click.Choice(list(NULLS)), help="Test only this.  [default: all]")
@click.option(
    "--test", metavar="N", type=click.IntRange(19), help="Shuffles of each.  [default: 199]"
)
@click.option("--traits", metavar="FILE", help="A table with a row for each network.")
@click.option("--versus", metavar="COL", help="Compare the excess by this trait.")
@click.option("--cluster", metavar="COL", help="The trait that dependent networks share.")
@click.option("--skip-unreadable", is_flag=True, help="List what cannot be read, and go on.")
@click.option("--plot", metavar="FILE", help="Save the forest plot, and its caption.")
@terms.chain
@outputs.flags
@options.reading
@options.running
@outputs.saving()
def pool(
    files: tuple[str, ...],
    as_json: bool,
    methods: bool,
    output: tuple[str, ...],
    plot: str | None,
    report: str | None,
    **arguments: Any,
) -> None:
    """Give one answer from many networks, such as classrooms.

    Give their files, a folder or an archive, or one table with --by. No model is fitted, so the
    flags that choose one do not apply.
    """
    from triadic.readers.many.folders import NODE_TABLES, files_of, opening_of, why_no_network

    arguments = terms.keywords(arguments)
    beside = [arguments[key] for key in ("traits", "nodes", "exposure") if key in arguments]
    beside += arguments["covariates"].values()
    # Only what an earlier run may have written is free to be replaced.
    found = [file for path in files for file in files_of(path)]
    inputs = [str(f) for f in found if why_no_network(f.name, opening_of(f)) in (None, NODE_TABLES)]
    inputs = list(dict.fromkeys([*inputs, *(path_and_pick(path)[0] for path in beside)]))
    check_outputs(inputs, output, plot=plot, report=report)

    result = triadic.pool(list(files), **arguments)
    show_and_save(result, as_json, methods, output)
    if plot:
        from triadic.views.figures.captions import pool_caption

        save_plot(result.plot(), pool_caption("Closure over many networks", result), plot)
    if report:
        from triadic.views.pages.pool import write_report

        write_report(result, inputs, arguments, report)
