"""The paper's drawings: triads, the example and the synthetic networks."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from triadic.core.network import Network
from triadic.replication.networks import example
from triadic.views.figures.networks import draw_nodes, draw_ties, layout, width_legend
from triadic.views.figures.style import COLOURS, COLUMN, GREY, PAGE, literal, styled

Places = Mapping[str, tuple[float, float]]
LEG: dict[str, Any] = {"color": GREY, "linewidth": 1}
CLOSING: dict[str, Any] = {"color": COLOURS[5], "linewidth": 2.8}


@styled
def triad_figure() -> Figure:
    base = {"a": (0.0, 0.0), "b": (1.0, 0.0)}
    panels = {
        "(a) triangle": (base | {"c": (0.5, 0.85)}, "-"),
        "(b) transitive triplet": (base | {"c": (0.5, 0.85)}, "-|>"),
        "(c) shared partners": (base | {"c": (0.5, 0.3), "d": (0.5, 0.65), "e": (0.5, 1.0)}, "-"),
    }
    figure = Figure(figsize=(PAGE, 2.5))
    for axes, (title, (places, tip)) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        legs = [leg for h in list(places)[2:] for leg in (("a", h), (h, "b"))]
        for start, end in [*legs, ("a", "b")]:
            stroke = CLOSING if (start, end) == ("a", "b") else LEG
            line = stroke | {"arrowstyle": tip, "shrinkA": 9, "shrinkB": 9}
            axes.annotate("", places[end], places[start], arrowprops=line | {"mutation_scale": 14})
        _named_nodes(axes, places)
        axes.set_title(title, loc="center")
    lines = [Line2D([], [], **stroke) for stroke in (LEG, CLOSING)]
    labels = ["tie to a shared partner", "tie that closes the triangle"]
    figure.legend(lines, labels, loc="outside lower center", ncols=2)
    return figure


@styled
def example_figure() -> Figure:
    net = example()
    places = dict(zip(net.nodes, [(0.0, 0.5), (1.0, 0.5), (0.5, 1.0), (0.5, 0.0)], strict=True))
    points = np.array(list(places.values()))
    figure = Figure(figsize=(COLUMN, 2.6))
    axes = figure.add_subplot()
    for i, j, count in zip(*net.edges(), strict=True):
        axes.plot(*points[[i, j]].T, color=GREY, linewidth=0.5 * count)
        box = {"facecolor": "white", "edgecolor": "none", "pad": 2}
        x, y = points[[i, j]].mean(axis=0)
        axes.text(x, y, str(count), ha="center", va="center", bbox=box)
    _named_nodes(axes, places)
    return figure


@styled
def synthetic_figure(networks: Mapping[str, Network], seed: int) -> Figure:
    figure = Figure(figsize=(PAGE, 2.9))
    most = max(int(net.rows.value.max()) for net in networks.values())
    for index, (name, net) in enumerate(networks.items()):
        axes = figure.add_subplot(1, len(networks), index + 1)
        draw_ties(axes, net, places := layout(net, seed), most)
        draw_nodes(axes, places, 2 * net.n)
        axes.set(xlim=(-1.08, 1.08), ylim=(-1.22, 1.08))
        axes.set_title(f"({chr(97 + index)}) {literal(name)}", loc="center")
    width_legend(figure, most, "outside lower center", columns=3)
    return figure


def _named_nodes(axes: Axes, places: Places) -> None:
    for name, (x, y) in places.items():
        axes.plot(x, y, "o", markersize=16, color=COLOURS[0])
        axes.text(x, y, name, color="white", ha="center", va="center_baseline", style="italic")
    axes.set(xlim=(-0.15, 1.15), ylim=(-0.12, 1.12), aspect="equal")
    axes.set_axis_off()
