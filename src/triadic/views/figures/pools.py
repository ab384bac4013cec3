"""A pool's forest plot: one panel for each null."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from triadic.results.pool import PoolData, PooledNetwork, PooledNull
from triadic.results.saved import NotRun
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, not_run_figure, styled
from triadic.views.layout.table import Number, p_words
from triadic.views.sentences.pools import label, p_cell

NAMED = 50  # networks, beyond which their names and full-size marks would overlap
ROW = 0.14  # inches
COLOURED = (0, 1, 2, 3, 5)  # of the style's colours, for as many kinds


@styled
def pool_figure(pool: PoolData | NotRun) -> Figure:
    if isinstance(pool, NotRun):
        return not_run_figure(pool.reason)
    first = next(iter(pool.nulls))
    networks = [network for network in pool.networks if not network.left_out]
    networks.sort(key=lambda network: _sorted_by(network.nulls[first].excess))
    height = ROW * min(max(len(networks), 6), NAMED)
    figure = Figure(figsize=(PAGE, 1.6 + height))
    grid = figure.subplots(
        2, len(pool.nulls), sharex=True, sharey="row", squeeze=False, height_ratios=[height, 0.3]
    )
    for (top, bottom), (name, null) in zip(grid.T, pool.nulls.items(), strict=True):
        _draw_networks(top, networks, name, pool.comparison.kinds if pool.comparison else [])
        _draw_pooled(bottom, null)
        p = p_cell(null)
        outcome = p_words(p) if isinstance(p, Number) else p
        top.set_title(f"{literal(label(pool, name), 32)}\n{outcome}", fontsize=8)
    if len(networks) <= NAMED:
        names = [literal(network.name, 28) for network in networks]
        grid[0, 0].set_yticks(range(len(names)), names, fontsize=7)
    else:
        grid[0, 0].set(yticks=[], ylabel=f"{len(networks):,} networks, sorted by the first panel")
    marks, kinds = grid[0, 0].get_legend_handles_labels()
    if marks:
        scale = 1 if len(networks) <= NAMED else 3
        figure.legend(marks, kinds, loc="outside lower center", ncols=len(marks), markerscale=scale)
    grid[1, len(pool.nulls) // 2].set_xlabel("excess of the closed share over the null")
    return figure


def _sorted_by(excess: float | None) -> float:
    return -np.inf if excess is None else excess


def _draw_networks(
    axes: Axes, networks: Sequence[PooledNetwork], null: str, kinds: Sequence[str]
) -> None:
    alone = [network.nulls[null] for network in networks]
    excess = np.array([each.excess for each in alone], float)
    sd = np.array([each.excess_sd for each in alone], float)
    rows, crowded = np.arange(len(networks)), len(networks) > NAMED
    width = min(1, 72 * ROW * NAMED / max(len(rows), 1) / 2)
    axes.hlines(rows, excess - 2 * sd, excess + 2 * sd, "#999999", linewidth=width)
    size = 1.2 if crowded else 3.5
    coloured = kinds if len(kinds) <= len(COLOURED) else []
    axes.plot(excess, rows, "o", color=GREY if coloured else COLOURS[0], markersize=size)
    for kind, colour, marker in zip(coloured, COLOURED, "osD^v", strict=False):
        ours = np.array([network.trait == kind for network in networks], bool)
        style = {"color": COLOURS[colour], "markersize": size, "label": f" {literal(kind, 20)}"}
        axes.plot(excess[ours], rows[ours], marker, **style)
    axes.axvline(0, color="black", linewidth=0.6)
    margin = max(1, len(rows) / 100)
    axes.set_ylim(-margin, len(rows) - 1 + margin)
    axes.tick_params(axis="y", length=0)


def _draw_pooled(axes: Axes, null: PooledNull) -> None:
    if null.excess is not None:
        if null.ci_low is not None and null.ci_high is not None:
            axes.hlines(0, null.ci_low, null.ci_high, "black", linewidth=2.5)
        axes.plot(null.excess, 0, "|", color="black", markersize=10)
    axes.axvline(0, color="black", linewidth=0.6)
    axes.set_yticks([0], ["pooled"], fontweight="bold")
    axes.set_ylim(-1, 1)
    axes.tick_params(axis="y", length=0)
    axes.xaxis.set_major_formatter(lambda share, _: f"{100 * share:zg}%".replace("-", "−"))
    axes.locator_params("x", nbins=5)
