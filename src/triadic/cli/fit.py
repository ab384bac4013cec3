"""`triadic fit`."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import triadic
from triadic.cli import options, outputs, terms
from triadic.cli.outputs import check_outputs, save_checks, save_plot, show_and_save
from triadic.core.nulls import NULLS
from triadic.errors import TriadicError
from triadic.models.spec import LISTS

if TYPE_CHECKING:
    from triadic.api.results import Fit
    from triadic.views.layout.table import Table


@click.command()
@click.argument("edges")
@terms.model
@click.option(
    "--test", metavar="N", type=click.IntRange(0), help="Test closure with N shuffles; try 999."
)
@click.option("--null", type=click.Choice(list(NULLS)), help="What --test keeps.  [default: terms]")
@terms.chain
@click.option(
    "--baseline", is_flag=True, help="Add the model without closure, and a likelihood-ratio test."
)
@click.option("--select", is_flag=True, help="Choose among the terms, by AIC; not with --test.")
@click.option("--qaic", is_flag=True, help="With --select, allow for overdispersion.")
@outputs.flags
@click.option("--plot", metavar="FILE", help="Save a figure of the ratios, and its caption.")
@outputs.check_flags
@options.reading
@options.running
@outputs.saving()
def fit(
    edges: str,
    baseline: bool,
    select: bool,
    qaic: bool,
    as_json: bool,
    methods: bool,
    output: tuple[str, ...],
    plot: str | None,
    dyads: str | None,
    gof: str | None,
    report: str | None,
    **arguments: Any,
) -> None:
    """Estimate closure, and the effects of groups and attributes.

    EDGES is the file with your network. Each term also gets a ratio, which says how many times as
    often it makes two nodes interact. The flags for terms may be repeated, and so may --output.
    Figures are saved as .pdf, .png or .svg.
    """
    arguments = terms.keywords(arguments) | ({"qaic": True} if qaic else {})
    inputs = terms.input_files(edges, arguments)
    check_outputs(inputs, output, plot=plot, dyads=dyads, gof=gof, report=report)
    if baseline and (select or arguments.get("closure") == "none"):
        raise TriadicError("--baseline needs closure, and does not go with --select. Drop one.")
    if qaic and not select:
        raise TriadicError("--qaic is a way to select. Add --select, or drop it.")
    if plot and not any(map(arguments.get, LISTS)):
        raise TriadicError("--plot draws the ratios. Give a term, such as --match, or --trait.")

    result, table, more = _analyse(edges, arguments, baseline, select)
    show_and_save(result, as_json, methods, output, table, more)
    save_checks(result, dyads, gof, arguments)
    if plot:
        from triadic.views.figures.captions import ratio_caption

        save_plot(result.plot(), ratio_caption(Path(edges).name, result.rated), plot)
    if report:
        from triadic.views.pages.single import write_report

        write_report(result, table or result.summary(), inputs, arguments, report)


def _analyse(
    edges: str, arguments: dict[str, Any], baseline: bool, select: bool
) -> tuple["Fit", "Table | None", dict[str, Any]]:
    from triadic.views.fits import answering
    from triadic.views.sentences.fits import nested_caveats, nested_sentence

    if select:
        path = [terms.as_asked(step, arguments) for step in triadic.select(edges, **arguments)]
        table = triadic.compare(
            {f"step {i}": step for i, step in enumerate(path)}, "Forward selection"
        )
        steps = [{"terms": list(step.terms), "aic": step.aic} for step in path]
        return path[-1], answering(table, path[-1]), {"selection": steps}
    result = terms.as_asked(triadic.fit(edges, **arguments), arguments)
    if not baseline:
        return result, None, {}
    running = {key: arguments[key] for key in arguments.keys() & {"threads", "max_work", "robust"}}
    plain = triadic.fit(result.network, **replace(result.spec, closure=None).to_dict(), **running)
    plain = terms.as_asked(plain, arguments)
    ratio = triadic.lr_test(plain, result)
    table = triadic.compare({"baseline": plain, "with closure": result}, "With and without closure")
    caveats = nested_caveats(ratio)
    notes = dict.fromkeys([*table.notes, nested_sentence(ratio), *caveats])
    added = {"baseline": plain.to_dict(), "lr_test": asdict(ratio) | {"notes": caveats}}
    return result, answering(replace(table, notes=list(notes)), result), added
