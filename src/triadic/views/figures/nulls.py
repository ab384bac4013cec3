"""Each null's distribution as a row, and the observed closure as one line across them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from triadic.core.network import Attribute, Network
from triadic.results.explanation import ExplanationData, NullResult
from triadic.results.saved import NotRun
from triadic.views.explanations import observed, p_cell
from triadic.views.figures.networks import draw_network
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled
from triadic.views.layout.table import Number, number, p_words, share
from triadic.views.sentences.explanations import label

HEIGHT = 0.52  # of a distribution, in rows
GROUPS = "group found"
REJECTED, NOT_REJECTED = COLOURS[0], COLOURS[4]  # dark and light, also in grey


@styled
def explanation_figure(explanation: ExplanationData, net: Network | None) -> Figure:
    """With a network, it is drawn alongside, coloured by the groups found."""
    figure = Figure(figsize=(PAGE, 3.4))
    groups = explanation.inferred.get("group")
    if net is None or groups is None:
        _draw_nulls(figure.add_subplot(), explanation)
    else:
        halves = figure.add_gridspec(1, 2)
        left, right = figure.add_subfigure(halves[0]), figure.add_subfigure(halves[1])
        _draw_nulls(left.add_subplot(), explanation)
        codes = np.array([group - 1 if group else -1 for group in groups])
        found = Attribute(codes, [str(code + 1) for code in range(codes.max() + 1)])
        draw_network(right, replace(net, attributes={GROUPS: found}), GROUPS, 0, widths=False)
    _add_legend(figure)
    return figure


@styled
def overview_figure(explanations: Mapping[str, ExplanationData | NotRun]) -> Figure:
    """One panel per network."""
    rows = (len(explanations) + 1) // 2
    figure = Figure(figsize=(PAGE, 0.3 + 2.7 * rows))
    for index, (name, explanation) in enumerate(explanations.items(), 1):
        axes = figure.add_subplot(rows, 2, index)
        axes.set_title(literal(name), loc="left", fontweight="bold")
        if isinstance(explanation, NotRun):
            axes.text(0.5, 0.5, "not run", ha="center")
            axes.set_axis_off()
        else:
            _draw_nulls(axes, explanation)
    _add_legend(figure)
    return figure


def _add_legend(figure: FigureBase) -> None:
    marks = [
        Line2D([], [], color="black", linewidth=1.2, label="observed"),
        Patch(color=REJECTED, label="shuffled networks: null rejected at 5%"),
        Patch(color=NOT_REJECTED, label="shuffled networks: null not rejected"),
    ]
    figure.legend(handles=marks, loc="outside lower center", ncols=len(marks))


def _draw_nulls(axes: Axes, explanation: ExplanationData) -> None:
    ours = observed(explanation)
    for row, (name, null) in enumerate(explanation.nulls.items()):
        if isinstance(null, NullResult) and (values := null.coefficients):
            counts, edges = np.histogram(values, bins=max(3, round(len(values) ** 0.5)))
            colour = REJECTED if null.verdict == "significant" else NOT_REJECTED
            tops = row - HEIGHT * counts / counts.max()
            axes.stairs(tops, edges, baseline=row, fill=True, color=colour, linewidth=0)
        axes.axhline(row, color=GREY, linewidth=0.5)
        p = p_cell(null)
        outcome = p_words(p) if isinstance(p, Number) else p
        words = f"{literal(label(explanation, name), 45)}\n{outcome}"
        if name not in explanation.decision.untested and null.expected_closed is not None:
            words += f"; closes {share(null.expected_closed)}"
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        place: dict[str, Any] = {
            "transform": axes.get_yaxis_transform(),
            "va": "bottom",
            "bbox": backing,
        }
        axes.text(0.01, row - HEIGHT - 0.05, words, fontsize=7.5, zorder=5, **place)
    axes.axvline(ours, color="black", linewidth=1.2, zorder=4)
    axes.use_sticky_edges = False
    axes.set(yticks=[], ylim=(len(explanation.nulls) - 0.9, -1))
    axes.set_xlabel(f"closure coefficient (observed: {number(ours, 2).replace('-', '−')})")
    axes.spines["left"].set_visible(False)
