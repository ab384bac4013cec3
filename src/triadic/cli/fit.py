"""`triadic fit`."""

from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Any

import click

from triadic.cli import options
from triadic.cli.outputs import check_outputs, show_and_save
from triadic.core.files import atomic
from triadic.errors import TriadicError

if TYPE_CHECKING:
    from triadic.results.fit import Fit
    from triadic.views.tabular import Table


@click.command()
@click.argument("edges")
@click.option("--nodes", metavar="FILE", help="A table of node attributes.")
@click.option("--node-columns", metavar="A,B,C", help="Name its columns, as in id,class,gender.")
@click.option("--missing", metavar="A,B", help="Attribute values that mean 'missing'.")
@click.option("--match", metavar="ATTR", multiple=True, help="Homophily on this attribute.")
@click.option("--match-base", type=float, help="The paper uses 10.  [default: e]")
@click.option("--mix", metavar="ATTR", multiple=True, help="A propensity for each pair of groups.")
@click.option("--absdiff", metavar="ATTR", multiple=True, help="Distance in a numeric attribute.")
@click.option("--covariate", metavar="NAME=FILE", multiple=True, help="A dyadic covariate.")
@click.option("--model", type=click.Choice(["ghype", "ergm"]), help="[default: ghype]")
@click.option("--xi", type=click.Choice(["degree", "product", "regular", "fitted"]))
@click.option("--likelihood", type=click.Choice(["multinomial", "wallenius"]))
@click.option("--closure", type=click.Choice(["otp", "itp", "osp", "isp", "none"]))
@click.option("--reciprocity", is_flag=True, help="Add the count in the other direction.")
@click.option("--unweighted", is_flag=True, help="Count shared partners, ignoring edge counts.")
@click.option("--no-degree", is_flag=True, help="Leave the strength term out of the ERGM.")
@click.option("--robust/--no-robust", default=None, help="Jackknife errors.  [default: if quick]")
@click.option("--test", metavar="N", type=click.IntRange(0), help="Swap test with N resamples.")
@click.option(
    "--steps", metavar="N", type=click.IntRange(1), help="Swaps per tie.  [default: auto]"
)
@click.option("--seed", metavar="S", type=click.IntRange(0), help="[default: drawn and reported]")
@click.option("--baseline", is_flag=True, help="Compare with the model without closure.")
@click.option("--select", is_flag=True, help="Choose among the terms, forward by AIC.")
@click.option("--qaic", is_flag=True, help="With --select, allow for overdispersion.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON instead of a table.")
@click.option("--output", metavar="FILE", multiple=True, help="Save as .csv .md .tex .html .json.")
@click.option("--dyads", metavar="FILE", help="Save each dyad's expectation and tails as CSV.")
@click.option("--gof", metavar="FILE", help="Save the goodness-of-fit plot.")
@click.option("--report", metavar="FILE", help="Save a self-contained HTML page.")
@options.reading
@options.running
def fit(
    edges: str,
    covariate: tuple[str, ...],
    no_degree: bool,
    baseline: bool,
    select: bool,
    qaic: bool,
    robust: bool | None,
    as_json: bool,
    output: tuple[str, ...],
    dyads: str | None,
    gof: str | None,
    report: str | None,
    **arguments: Any,
) -> None:
    """Estimate triadic closure in the network in EDGES."""
    covariates = _covariates(covariate)
    inputs = [path for path in (edges, arguments["nodes"], *covariates.values()) if path]
    wanted = [("--output", path) for path in output]
    check_outputs([*wanted, ("--dyads", dyads), ("--gof", gof), ("--report", report)], inputs)
    if baseline and (select or arguments["closure"] == "none"):
        raise TriadicError("--baseline needs closure, and does not go with --select. Drop one.")
    if qaic and not select:
        raise TriadicError("--qaic is a way to select. Add --select, or drop it.")

    arguments = options.given(arguments) | {"covariates": covariates, "degree": not no_degree}
    arguments |= {"robust": "auto" if robust is None else robust} | ({"qaic": True} if qaic else {})
    result, table, record = _analyse(edges, arguments, baseline, select)
    show_and_save(table, record, as_json, output)

    limit = {key: arguments[key] for key in arguments.keys() & {"max_work"}}
    seed = arguments.get("seed", 0)
    if dyads:
        from triadic.views.dyadlist import write_dyads

        frame = result.dyads(**limit)
        with atomic(dyads) as stream:
            write_dyads(frame, stream)
    if gof:
        from triadic.views.figures.gof import plot_gof
        from triadic.views.figures.style import save_figure

        save_figure(plot_gof(result, seed=seed, **limit), gof)
    if report:
        from triadic.views.pages.single import write_report

        write_report(result, table, inputs, arguments, report)


def _analyse(
    edges: str, arguments: dict[str, Any], baseline: bool, select: bool
) -> tuple["Fit", "Table", dict[str, Any]]:
    from triadic import api
    from triadic.results.comparison import lr_test
    from triadic.views.sentences.fits import ratio_caveats, ratio_sentence

    if select:
        path = api.select(edges, **arguments)
        table = api.compare({f"step {i}": step for i, step in enumerate(path)}, "Forward selection")
        steps = [{"terms": list(step.terms), "aic": step.aic} for step in path]
        return path[-1], table, path[-1].to_dict() | {"selection": steps}
    result = api.fit(edges, **arguments)
    if not baseline:
        return result, result.summary(), result.to_dict()
    running = {key: arguments[key] for key in arguments.keys() & {"threads", "max_work", "robust"}}
    plain = api.fit(result.network, **asdict(replace(result.spec, closure=None)), **running)
    ratio = lr_test(plain, result)
    table = api.compare({"baseline": plain, "with closure": result}, "With and without closure")
    caveats = ratio_caveats(ratio)
    notes = dict.fromkeys([*table.notes, ratio_sentence(ratio), *caveats])
    added = {"baseline": plain.to_dict(), "lr_test": asdict(ratio) | {"notes": caveats}}
    return result, replace(table, notes=list(notes)), result.to_dict() | added


def _covariates(flags: tuple[str, ...]) -> dict[str, str]:
    files: dict[str, str] = {}
    for flag in flags:
        name, _, path = flag.partition("=")
        if not name or not path or name in files:
            raise TriadicError(f"--covariate {flag!r}: write NAME=FILE, with a name of its own.")
        files[name] = path
    return files
