"""The page for one network."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from triadic.core.files import PathLike
from triadic.errors import TriadicError
from triadic.results.explanation import ExplanationData
from triadic.results.fit import FitData
from triadic.statistics.cost import MAX_WORK
from triadic.views.explanations import explanation_table
from triadic.views.figures.captions import GOODNESS_OF_FIT, explanation_caption, network_caption
from triadic.views.figures.gof import plot_gof
from triadic.views.figures.networks import network_figure
from triadic.views.figures.nulls import explanation_figure
from triadic.views.figures.style import render
from triadic.views.fits import fit_table
from triadic.views.layout.table import Table
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.pages.provenance import provenance
from triadic.views.sentences.swaps import answer


def write_report(
    fit: FitData, table: Table, inputs: Sequence[str], arguments: Mapping[str, Any], path: PathLike
) -> None:
    assert fit.network is not None
    attribute = next(iter(fit.spec.match), None)
    drawing = network_figure(fit.network, attribute, arguments.get("seed", 0))
    caption = network_caption(Path(inputs[0]).name, fit.network, attribute)
    sections = {
        "The answer": [page.table(replace(table, answer=answer(fit)))],
        "The network": [_picture(drawing, caption)],
    }
    _write(fit, sections, inputs, arguments, path)


def write_explanation(
    found: ExplanationData,
    fit: FitData,
    inputs: Sequence[str],
    arguments: Mapping[str, Any],
    path: PathLike,
) -> None:
    assert found.fit.network is not None
    caption = explanation_caption(Path(inputs[0]).name, found)
    sections = {
        "The answer": [
            page.table(explanation_table(found)),
            _picture(explanation_figure(found, found.fit.network), caption),
        ],
        "The fit": [page.table(replace(fit_table(fit), answer=""))],
    }
    _write(found.fit, sections, inputs, arguments, path)


def _write(
    fit: FitData,
    opening: Mapping[str, Sequence[Block]],
    inputs: Sequence[str],
    arguments: Mapping[str, Any],
    path: PathLike,
) -> None:
    try:
        limit = arguments.get("max_work", MAX_WORK)
        gof = plot_gof(fit, seed=arguments.get("seed", 0), max_work=limit)
        check = _picture(gof, GOODNESS_OF_FIT)
    except TriadicError as error:
        check = page.text(f"Not drawn. {error}")
    closing = {"Goodness of fit": [check], "Provenance": provenance(inputs, arguments)}
    page.write_page(path, f"Triadic closure in {Path(inputs[0]).name}", {**opening, **closing})


def _picture(figure: Figure, caption: str) -> Block:
    return page.picture(render(figure, "png", 180), caption)
