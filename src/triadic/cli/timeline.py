"""`triadic timeline`."""

from typing import Any

import click

import triadic
from triadic.cli import options, terms
from triadic.cli.fit import fit
from triadic.cli.outputs import check_outputs, save_plot, show_and_save

# The flags that mean here what they mean for `fit`.
AS_IN_FIT = {"nodes", "node_columns", "missing", "match", "match_base", "mix", "absdiff"}
AS_IN_FIT |= {"covariate", "reciprocity", "unweighted", "steps", "seed"}
AS_IN_FIT |= {"as_json", "output", "report"}


@click.command(params=[flag for flag in fit.params if flag.name in AS_IN_FIT])
@click.argument("edges")
@click.option(
    "--closure",
    type=click.Choice(["otp", "itp", "osp", "isp"]),
    help="The kind of two-path, if directed.  [default: otp]",
)
@click.option("--plot", metavar="FILE", help="Save the figure of closure over time.")
@click.option("--window", metavar="W", help="As in 30min, 1d, 1w, 1mo or 5.  [default: each wave]")
@click.option("--origin", metavar="T", help="Where a window starts, as in 06:00 or 2020-01-31.")
@click.option(
    "--test", metavar="N", type=click.IntRange(0), help="Also permute the windows N times."
)
@options.reading
@options.running
def timeline(
    edges: str,
    covariate: tuple[str, ...],
    as_json: bool,
    output: tuple[str, ...],
    plot: str | None,
    report: str | None,
    **arguments: Any,
) -> None:
    """Test whether closure comes first, in the events in EDGES."""
    arguments = options.given(arguments) | {"covariates": terms.covariate_files(covariate)}
    inputs = terms.input_files(edges, arguments)
    wanted = [("--output", path) for path in output]
    check_outputs([*wanted, ("--plot", plot), ("--report", report)], inputs)

    result = triadic.timeline(edges, **arguments)
    show_and_save(result.summary(), result.to_dict(), as_json, output)
    save_plot(result.plot, plot)
    if report:
        from triadic.views.pages.timeline import write_report

        write_report(result, inputs, arguments, report)
