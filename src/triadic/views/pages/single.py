"""The page for one network."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike, sha256, to_json
from triadic.errors import TriadicError
from triadic.results.fit import Fit
from triadic.statistics.cost import MAX_WORK
from triadic.views.figures.gof import plot_gof
from triadic.views.figures.networks import network_figure
from triadic.views.figures.style import render
from triadic.views.pages import page
from triadic.views.sentences.swaps import answer
from triadic.views.tabular import Table


def write_report(
    fit: Fit, table: Table, inputs: Sequence[str], arguments: Mapping[str, Any], path: PathLike
) -> None:
    assert fit.network is not None
    seed = arguments.get("seed", 0)
    drawing = network_figure(fit.network, next(iter(fit.spec.match), None), seed)
    try:
        gof = plot_gof(fit, seed=seed, max_work=arguments.get("max_work", MAX_WORK))
        check = page.picture(render(gof, "png", 180), "Observed against 50 simulated networks.")
    except TriadicError as error:
        check = page.alert(f"Not run. {error}")
    checksums = [f"{sha256(name)}  {name}" for name in inputs if Path(name).is_file()]
    sections = {
        "The answer": [page.text(answer(fit.to_dict()))],
        "The fit": [page.table(table)],
        "The network": [page.picture(render(drawing, "png", 180), repr(fit.network))],
        "Goodness of fit": [check],
        "Provenance": [
            page.software(),
            page.listing("Input files (SHA-256)", "\n".join(checksums)),
            page.listing(
                "Arguments", to_json({k: str(v) for k, v in arguments.items() if v != {}})
            ),
        ],
    }
    page.write_page(path, f"Triadic closure in {Path(inputs[0]).name}", sections)
