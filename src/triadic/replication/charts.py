"""The figures about the paper's results that the paper itself lacks."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from triadic.replication.control import Effects, Reading
from triadic.replication.samples import Sample
from triadic.results.saved import NotRun
from triadic.views.figures.style import COLOURS, COLUMN, GREY, PAGE, literal, styled
from triadic.views.sentences.ratios import times

MARKS = {"reproduced": ("o", 0), "consistent": ("s", 4), "differs": ("X", 5)}


@styled
def replicates_figure(samples: Mapping[str, Sample], published: Mapping[str, str]) -> Figure:
    figure = Figure(figsize=(PAGE, 4.2))
    grid = figure.subplots(2, len(samples), squeeze=False)
    for column, (family, sample) in enumerate(samples.items()):
        for row, (model, name) in enumerate(
            {"ghype": "weighted", "unweighted": "unweighted"}.items()
        ):
            axes = grid[row, column]
            axes.hist(sample[f"{model}.closure"], 35, color=COLOURS[4], label="our replicates")
            marks = [(f"{model}.closure", "published: one network", COLOURS[5], "-")]
            if model == "ghype":
                marks.append(("replicates.mean", "published: mean", "black", "--"))
                marks += [
                    (f"replicates.{end}", "published: min, max", GREY, ":")
                    for end in ("min", "max")
                ]
            for key, label, colour, dashes in marks:
                if value := published.get(f"{family}.{key}"):
                    axes.axvline(float(value), color=colour, linestyle=dashes, label=label)
            axes.set(title=f"{literal(family)}, {name}", xlabel="closure coefficient")
            axes.set_ylabel("" if column else "replicates")
    handles, labels = grid[0, 0].get_legend_handles_labels()
    figure.legend(handles[:4], labels[:4], loc="outside upper center", ncols=4)
    return figure


@styled
def agreement_figure(verdicts: Sequence[Mapping[str, str]]) -> Figure:
    figure = Figure(figsize=(PAGE, 3.9))
    panels = {"(a) estimates and standard errors": False, "(b) counts and AICs": True}
    for axes, (title, large) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        rows = [row for row in verdicts if _is_large(row["id"]) == large]
        for verdict, (marker, colour) in MARKS.items():
            points = [
                (float(r["published"]), float(r["ours"])) for r in rows if r["verdict"] == verdict
            ]
            total = sum(row["verdict"] == verdict for row in verdicts)
            style = {"color": COLOURS[colour], "markersize": 6, "mec": "white", "mew": 0.4}
            axes.plot(*np.reshape(points, (-1, 2)).T, marker, label=f"{verdict} ({total})", **style)
        linear, reach, ticks = (1, 1e7, [1e2, 1e4, 1e6]) if large else (0.01, 40, [0.1, 10])
        axes.plot([-reach, reach], [-reach, reach], color=GREY, linewidth=0.6, zorder=0)
        axes.set_xscale("symlog", linthresh=linear)
        axes.set_yscale("symlog", linthresh=linear)
        ticks = [*(-tick for tick in ticks), 0, *ticks]
        axes.set(xticks=ticks, yticks=ticks, xlim=(-reach, reach), ylim=(-reach, reach))
        axes.set(title=title, xlabel="published", ylabel="ours", box_aspect=1)
        axes.minorticks_off()
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def _is_large(name: str) -> bool:
    return name.endswith(("aic", "nodes", "edges")) or "sp." in name


@styled
def control_figure(effects: Effects) -> Figure:
    figure = Figure(figsize=(COLUMN, 1 + 0.8 * len(effects)))
    axes = figure.add_subplot(xscale="log")
    ratio = Line2D([], [], marker="o", color=COLOURS[0], label="ratio")
    beside = Line2D([], [], marker="s", color=COLOURS[1], markerfacecolor="white")
    beside.set_label("coefficient beside closure, read as a ratio")
    names = []
    for row, (title, effect) in enumerate(effects.items()):
        if isinstance(effect, NotRun):
            names.append(literal(title, 16))
            axes.text(0.5, row, "not run", ha="center", transform=axes.get_yaxis_transform())
            continue
        names.append(f"{literal(title, 16)},\n{literal(f'same {effect.attribute}', 16)}")
        _draw_reading(axes, effect.ratio, row - 0.14, ratio)
        _draw_reading(axes, effect.beside_closure, row + 0.24, beside)
    axes.axvline(1, color=GREY, linewidth=0.6)
    axes.set_yticks(range(len(names)), names)
    axes.set(ylim=(len(names) - 0.5, -0.5), xlabel="times as often (1 is no effect)")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    figure.legend(handles=[ratio, beside], loc="outside upper center")
    return figure


def _draw_reading(axes: Axes, reading: Reading, height: float, like: Line2D) -> None:
    colour, face = like.get_color(), like.get_markerfacecolor()
    if reading.interval:
        axes.plot(reading.interval, [height, height], color=colour)
    axes.plot(reading.value, height, marker=like.get_marker(), color=colour, markerfacecolor=face)
    axes.text(reading.value, height - 0.06, times(reading.value), ha="center", va="bottom")
