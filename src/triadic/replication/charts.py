"""Two figures that the paper lacks, both of which set its numbers against ours."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from triadic.replication.samples import Sample
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled

MARKS = {"reproduced": ("o", 0), "consistent": ("s", 6), "differs": ("X", 1)}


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
            axes.set(title=f"{literal(family)}, {name}", xlabel="closure (gHypEG)")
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
