"""Drawing a network: node by node if it is small, and group by group if not."""

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure, FigureBase
from matplotlib.lines import Line2D

from triadic.core.network import Array, Network
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled

MOST_NODES, MOST_TIES, MOST_GROUPS = 499, 20_000, 18
MARKERS = "os^DvPX<>*"  # a shape for each group, since the colours are lost in grey


@styled
def network_figure(net: Network, attribute: str | None, seed: int) -> Figure:
    figure = Figure(figsize=(PAGE, 4.6))
    draw_network(figure, net, attribute, seed)
    return figure


def draw_network(
    figure: FigureBase, net: Network, attribute: str | None, seed: int, widths: bool = True
) -> None:
    """Fill a figure, or a part of one. `widths` adds the legend of the lines' widths."""
    axes = figure.add_subplot()
    if is_large(net):
        _draw_groups(figure, axes, net, attribute)
        return
    most = int(net.rows.value.max(initial=1))
    draw_ties(axes, net, places := layout(net, seed), most)
    group, labels = _groups(net, attribute) if attribute else (np.zeros(net.n), [""])
    marks = [draw_nodes(axes, places[group == g], net.n, g) for g in range(len(labels))]
    if attribute:
        figure.legend(marks, labels, title=literal(attribute, 22), loc="outside right upper")
    if widths:
        width_legend(figure, most, "outside right lower")


def is_large(net: Network) -> bool:
    """Whether it is drawn group by group."""
    return net.n > MOST_NODES or net.ties > MOST_TIES


def layout(net: Network, seed: int) -> Array:
    """A seeded spring layout, with isolated nodes in a row beneath it."""
    weights = np.log1p(net.rows.dense(0, net.n) + net.columns.dense(0, net.n))
    tied = weights.any(axis=0)
    places, n = np.zeros((net.n, 2)), int(tied.sum())
    places[~tied, 0], places[~tied, 1] = np.linspace(-1, 1, net.n - n + 2)[1:-1], -1.15
    if n:
        # A weak pull between all nodes keeps loose parts in view.
        pull = 4 * n * weights[tied][:, tied] / weights.sum() + 0.15 / n * (1 - np.eye(n))
        found = nx.spring_layout(nx.from_numpy_array(pull), seed=seed, iterations=100)
        places[tied] = [found[node] for node in range(n)]
    return places


def draw_ties(axes: Axes, net: Network, places: Array, most: int) -> None:
    source, target, count = net.edges()
    order = np.argsort(count, kind="stable")
    faint = min(0.6, 12 / np.sqrt(max(net.ties, 1)))
    colours = np.full((len(order), 4), 0.35)
    colours[:, 3] = faint + (0.8 - faint) * np.sqrt(count[order] / most)
    segments = np.stack([places[source[order]], places[target[order]]], axis=1)
    widths = _width(count[order], most)
    axes.add_collection(LineCollection(list(segments), linewidths=widths, colors=colours, zorder=1))
    axes.set_aspect("equal")
    axes.set_axis_off()


def draw_nodes(axes: Axes, places: Array, n: int, group: int = 0) -> Line2D:
    (marks,) = axes.plot(
        *places.T,
        MARKERS[group % len(MARKERS)],
        color=COLOURS[group % len(COLOURS)],
        markersize=float(np.clip(45 / np.sqrt(n), 4.5, 8)),
        markeredgecolor="black",
        markeredgewidth=0.3,
    )
    return marks


def width_legend(figure: FigureBase, most: int, place: str, columns: int = 1) -> None:
    counts = sorted({1, max(1, most // 2), most})
    lines = [Line2D([], [], color=GREY, linewidth=float(_width(np.array(c), most))) for c in counts]
    figure.legend(lines, [f"{c:,}" for c in counts], title="edges", loc=place, ncols=columns)  # type: ignore[call-overload]


def _width(count: Array, most: int) -> Array:
    return 0.15 + 2.6 * count / max(most, 3)


def _groups(net: Network, attribute: str | None) -> tuple[Array, list[str]]:
    """Each node's group and the groups' labels: by attribute, or else by strength."""
    if attribute is None:
        strength = net.rows.sums() + net.columns.sums() * net.directed
        bounds = np.unique(np.quantile(strength, np.linspace(0, 1, 11)[:-1], method="lower"))
        labels = [f"from {bound:,}" for bound in bounds]
        return np.searchsorted(bounds, strength, side="right") - 1, labels
    codes, levels = net.attribute(attribute)
    sizes = np.bincount(codes[codes >= 0], minlength=len(levels))
    shown = np.sort(np.argsort(-sizes, kind="stable")[: min(MOST_GROUPS, (sizes > 0).sum())])
    position = np.full(len(levels) + 1, len(shown))
    position[shown] = np.arange(len(shown))
    labels = [literal(levels[code], 22) for code in shown]
    group = position[codes]
    return group, labels + ["(other or missing)"] * bool((group == len(shown)).any())


def _draw_groups(figure: FigureBase, axes: Axes, net: Network, attribute: str | None) -> None:
    group, labels = _groups(net, attribute)
    k, sizes = len(labels), np.bincount(group, minlength=len(labels)).astype(float)
    cell = group[net.rows.owners()] * k + group[net.rows.node]
    edges = np.bincount(cell, net.rows.value, k * k).reshape(k, k)
    density = edges / np.maximum(np.outer(sizes, sizes) - np.diag(sizes), 1)
    image = axes.imshow(np.ma.masked_equal(density, 0), norm=LogNorm())
    figure.colorbar(image, label="edges per dyad (white: none)", shrink=0.8)
    axes.set_xticks(range(k), labels, rotation=60, ha="right", rotation_mode="anchor")
    axes.set_yticks(range(k), labels)
    axes.set_title(f"{net.n:,} nodes, by {literal(attribute or 'strength')}")
    if net.directed:
        axes.set(xlabel="receiver", ylabel="sender")
