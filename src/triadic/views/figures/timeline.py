"""Each window's closure against its null, and its size, over time."""

import textwrap

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from triadic.core.network import Array
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, not_run_figure, styled
from triadic.views.sentences.fits import Record
from triadic.views.sentences.timeline import answer

AXIS_CHARACTERS = 95  # of tick labels, which fit side by side across the page
MOST_TICKS = 12
BAR = 0.7  # of a window's width
CROWDED = 60  # windows, beyond which full-size marks would overlap
CAPTION = "Each window's closure coefficient against the null of its swap test, and its edges."


@styled
def timeline_figure(record: Record, title: str = "") -> Figure:
    if "not_run" in record:
        return not_run_figure(record["not_run"])
    windows = record["windows"]
    position, edges, closure, observed, mean, sd = (
        np.array([window[key] for window in windows], float)
        for key in ("position", "edges", "closure", "observed", "null_mean", "null_sd")
    )
    figure = Figure(figsize=(PAGE, 4))
    top, bottom = figure.subplots(2, sharex=True, height_ratios=[2.5, 1])
    top.use_sticky_edges = False

    size = 2 if position[-1] > CROWDED else 4
    tested = np.isfinite(sd) & [window["verdict"] != "no power" for window in windows]
    if tested.any():
        centre, reach = mean[tested], 2 * sd[tested]
        label = "swap test's null: mean ± 2 sd"
        top.bar(position[tested], 2 * reach, BAR, centre - reach, color=COLOURS[4], label=label)
        top.hlines(centre, position[tested] - BAR / 2, position[tested] + BAR / 2, GREY)
        label = "as tested, with large counts rounded"
        top.plot(
            position[tested],
            observed[tested],
            "x",
            color=COLOURS[1],
            ms=size,
            zorder=3,
            mew=size / 5,
            label=label,
        )
    # The line breaks where windows are empty.
    gaps = np.flatnonzero(np.diff(position) > 1) + 1
    line = (np.insert(values, gaps, np.nan) for values in (position, closure))
    top.plot(*line, "o-", color=COLOURS[0], markersize=size, linewidth=size / 4, label="estimate")
    if not tested.any():
        top.set_title(
            "No null is drawn, and without closure the coefficient is not 0.", size=7, loc="right"
        )
    top.set(ylabel="closure coefficient", title=literal(title))
    figure.legend(loc="outside upper center", ncols=3)

    bottom.bar(position, edges, BAR, color=GREY, edgecolor=GREY, linewidth=0.3)
    bottom.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    bottom.yaxis.get_major_locator().set_params(integer=True)
    starts = [window["start"].replace("T", "\n") for window in windows]
    ticks = _spaced(position, max(len(start.split("\n")[0]) for start in starts))
    bottom.set_xticks(position[ticks], [starts[tick] for tick in ticks])
    unit = ", in seconds" if record["times"] == "number" and record["window_seconds"] else ""
    label = f"start of the window of {record['window']}{unit}" if record["window"] else "wave"
    bottom.set(ylabel="edges", xlabel=label)
    figure.align_ylabels()
    figure.supxlabel(textwrap.fill(f"Across windows: {answer(record)}", 125), fontsize=7)
    return figure


def _spaced(position: Array, characters: int) -> list[int]:
    """The windows to label, far enough apart that their labels do not touch."""
    least = (position[-1] + 1) / min(MOST_TICKS, AXIS_CHARACTERS // (characters + 2))
    ticks = [0]
    for index, place in enumerate(position):
        if place - position[ticks[-1]] >= least:
            ticks.append(index)
    return ticks
