"""Each null's distribution as a row, and the observed closure as one line across them."""

import textwrap
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from triadic.core.network import Attribute, Network
from triadic.results.explanation import ExplanationData, NullResult
from triadic.results.saved import NotRun
from triadic.views.explanations import observed, p_cell
from triadic.views.figures.networks import draw_network
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled
from triadic.views.sentences.explanations import answer, label
from triadic.views.tabular import Number, number, p_words, share

HEIGHT = 0.52  # of a distribution, in rows
GROUPS = "group found"


@styled
def explanation_figure(explanation: ExplanationData, net: Network | None) -> Figure:
    """With a network, it is drawn alongside, coloured by the groups found."""
    figure = Figure(figsize=(PAGE, 3.8))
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
    figure.suptitle(textwrap.fill(literal(answer(explanation), 500), 110), fontsize=8.5)
    return figure


@styled
def overview_figure(explanations: Mapping[str, ExplanationData | NotRun]) -> Figure:
    """One panel per network."""
    rows = (len(explanations) + 1) // 2
    figure = Figure(figsize=(PAGE, 2.7 * rows))
    for index, (name, explanation) in enumerate(explanations.items(), 1):
        axes = figure.add_subplot(rows, 2, index)
        axes.set_title(literal(name), loc="left", fontweight="bold")
        if isinstance(explanation, NotRun):
            axes.text(0.5, 0.5, "not run", ha="center")
            axes.set_axis_off()
        else:
            _draw_nulls(axes, explanation)
    return figure


def _draw_nulls(axes: Axes, explanation: ExplanationData) -> None:
    ours = observed(explanation)
    for row, (name, null) in enumerate(explanation.nulls.items()):
        if isinstance(null, NullResult) and (values := null.coefficients):
            counts, edges = np.histogram(values, bins=max(3, round(len(values) ** 0.5)))
            colour = COLOURS[0] if null.verdict == "significant" else COLOURS[4]
            tops = row - HEIGHT * counts / counts.max()
            axes.stairs(tops, edges, baseline=row, fill=True, color=colour, linewidth=0)
        axes.axhline(row, color=GREY, linewidth=0.5)
        p = p_cell(null)
        outcome = p_words(p) if isinstance(p, Number) else p
        words = f"{literal(label(explanation, name), 45)}\n{outcome}"
        if name not in explanation.decision.untested and null.expected_closed is not None:
            words += f"; closes {share(null.expected_closed)}"
        backing = {"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.85}
        place: dict[str, Any] = {
            "transform": axes.get_yaxis_transform(),
            "va": "bottom",
            "bbox": backing,
        }
        axes.text(0.01, row - HEIGHT - 0.05, words, fontsize=7.5, zorder=5, **place)
    axes.axvline(ours, color="black", linewidth=1.2, zorder=4)
    axes.use_sticky_edges = False
    axes.set(yticks=[], ylim=(len(explanation.nulls) - 0.9, -1))
    axes.set_xlabel(f"closure under each null; the line is the observed {number(ours, 2)}")
    axes.spines["left"].set_visible(False)
