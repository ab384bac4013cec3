"""The arrow of time, beside each window's size and its closure against its null."""

import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from triadic.core.network import Array
from triadic.results.arrow import Arrow, Side
from triadic.results.saved import NotRun
from triadic.results.timeline import TimelineData, Window
from triadic.views.figures.style import COLOURS, GREY, PAGE, not_run_figure, styled
from triadic.views.sentences.timeline import sides

AXIS_CHARACTERS = 95  # of tick labels, which fit side by side across the page
MOST_TICKS = 12
BAR = 0.7  # of a window's width
CROWDED = 60  # windows, beyond which full-size marks would overlap


@styled
def timeline_figure(timeline: TimelineData | NotRun) -> Figure:
    if isinstance(timeline, NotRun):
        return not_run_figure(timeline.reason)
    windows = timeline.windows
    rows = [(w.position, w.edges, w.closure, w.observed, w.null_mean, w.null_sd) for w in windows]
    position, edges, closure, observed, mean, sd = np.array(rows, float).T
    figure = Figure(figsize=(PAGE, 4.8))
    width = 0.66 if timeline.arrow else 1  # of the page, for the windows
    grid = figure.add_gridspec(
        3, 2, height_ratios=[2.5, 1.3, 1], width_ratios=[1.001 - width, width]
    )
    if timeline.arrow:
        _draw_arrow(figure.add_subplot(grid[:, 0]), timeline, timeline.arrow)
    top = figure.add_subplot(grid[0, 1])
    bottom = figure.add_subplot(grid[2, 1], sharex=top)
    top.tick_params(labelbottom=False)
    top.use_sticky_edges = False

    size = 2 if position[-1] > CROWDED else 4
    tested = np.isfinite(sd) & [window.verdict != "no power" for window in windows]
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
    top.plot(
        *line,
        "o-",
        color=COLOURS[0],
        markersize=size,
        linewidth=size / 4,
        label="a window's estimate",
    )
    _draw_shares(figure.add_subplot(grid[1, 1], sharex=top), windows, gaps, size)
    if not tested.any():
        top.set_title(
            "No null is drawn, and without closure the coefficient is not 0.", size=7, loc="right"
        )
    top.set(ylabel="closure coefficient")
    figure.legend(loc="outside lower center", ncols=3)

    bottom.bar(position, edges, BAR, color=GREY, edgecolor=GREY, linewidth=0.3)
    bottom.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    bottom.locator_params("y", integer=True)
    starts = [window.start.replace("T", "\n") for window in windows]
    ticks = _spaced(position, max(len(start.split("\n")[0]) for start in starts), width)
    bottom.set_xticks(position[ticks], [starts[tick] for tick in ticks])
    unit = ", in seconds" if timeline.times == "number" and timeline.window_seconds else ""
    label = f"start of the window of {timeline.window}{unit}" if timeline.window else "wave"
    bottom.set(ylabel="edges", xlabel=label)
    figure.align_ylabels()
    return figure


def _draw_shares(axes: Axes, windows: Sequence[Window], gaps: Array, size: float) -> None:
    rows = [(window.position, window.closed, window.null_closed) for window in windows]
    position, closed, expected = np.array(rows, float).T
    line = (np.insert(values, gaps, np.nan) for values in (position, closed))
    axes.plot(*line, "o-", color=COLOURS[0], markersize=size, linewidth=size / 4)
    expected[[window.verdict == "no power" for window in windows]] = np.nan
    axes.hlines(expected, position - BAR / 2, position + BAR / 2, GREY)
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.set(ylabel="closed share", ylim=(0, 1.1 * np.nanmax([*closed, *expected, 0.01])))
    axes.tick_params(labelbottom=False)


def _draw_arrow(axes: Axes, timeline: TimelineData, arrow: Arrow) -> None:
    before, _, after = sides(timeline)
    shown: dict[str, Arrow | Side] = {before: arrow.before, after: arrow.after, "the arrow": arrow}
    for place, values in enumerate(shown.values()):
        colour = COLOURS[0] if values is arrow else GREY
        axes.vlines(place, *arrow.interval(values), colors=colour)
        axes.plot(place, values.estimate, "o", color=colour)
    axes.axhline(0, color=GREY, linewidth=0.5)
    axes.set_xticks(range(len(shown)), [textwrap.fill(label, 11) for label in shown], fontsize=7)
    axes.set(xlim=(-0.5, len(shown) - 0.5), ylabel="coefficient of shared partners")


def _spaced(position: Array, characters: int, width: float) -> list[int]:
    """The windows to label, far enough apart that their labels do not touch."""
    least = (position[-1] + 1) / min(MOST_TICKS, width * AXIS_CHARACTERS // (characters + 2))
    ticks = [0]
    for index, place in enumerate(position):
        if place - position[ticks[-1]] >= least:
            ticks.append(index)
    return ticks
