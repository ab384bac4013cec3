"""The calibration study's figures."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from triadic.replication.calibration.rates import LEVEL, TESTS, Rates
from triadic.views.figures.style import COLOURS, GREY, PAGE, styled


@styled
def level_figure(rates: Rates) -> Figure:
    shown = [rate for rate in rates if rate["kind"] in ("null", "limit")]
    figure = Figure(figsize=(PAGE, 1 + 0.27 * len(shown)))
    axes = figure.add_subplot()
    for index, (test, label) in enumerate(TESTS.items()):
        value, low, high = _columns(shown, test)
        rows = np.arange(len(shown)) + 0.22 * (index - 1)
        style = {"fmt": "s^o"[index], "color": COLOURS[(1, 6, 0)[index]], "clip_on": False}
        axes.errorbar(value, rows, xerr=[value - low, high - value], label=label, **style)
    for row in range(0, len(shown), 2):
        axes.axhspan(row - 0.5, row + 0.5, color="#f3f3f3", zorder=0, linewidth=0)
    axes.axvline(LEVEL, color=GREY, linestyle="--", linewidth=0.8)
    axes.set_xscale("function", functions=(lambda x: np.sqrt(np.maximum(x, 0)), np.square))
    axes.set(xlim=(0, 1), xticks=[0, 0.01, 0.05, 0.1, 0.25, 0.5, 1], ylim=(len(shown) - 0.5, -0.5))
    axes.xaxis.set_major_formatter(PercentFormatter(1, 0))
    axes.set_yticks(range(len(shown)), [rate["label"] for rate in shown])
    axes.set_xlabel("rejected at the 5% level (square-root scale)")
    figure.legend(loc="outside upper right", ncols=3)
    return figure


@styled
def power_figure(rates: Rates) -> Figure:
    figure = Figure(figsize=(PAGE, 2.7))
    for axes, test in zip(figure.subplots(1, 3, sharey=True), reversed(TESTS), strict=True):
        for index, statistic in enumerate(("weighted", "unweighted")):
            curve = [r for r in rates if r["kind"] == "power" and r["statistic"] == statistic]
            shares, (value, low, high) = [r["share"] for r in curve], _columns(curve, test)
            axes.fill_between(shares, low, high, color=COLOURS[index], alpha=0.25, linewidth=0)
            axes.plot(shares, value, ("o-", "s--")[index], color=COLOURS[index], label=statistic)
        axes.axhline(LEVEL, color=GREY, linestyle=":", linewidth=0.8)
        axes.set(title=TESTS[test], xlabel="share of edges in triangles")
        axes.xaxis.set_major_formatter(PercentFormatter(1, 0))
        axes.yaxis.set_major_formatter(PercentFormatter(1, 0))
    figure.axes[0].set_ylabel("rejected at the 5% level")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=2)
    return figure


def _columns(rates: Rates, test: str) -> np.ndarray:
    return np.array([[rate[test + end] for rate in rates] for end in ("", "_low", "_high")])
