"""The figures about the paper's results that the paper itself lacks."""

from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from triadic.replication.control import Effects, Reading
from triadic.replication.printed import WORDS, agreeing_range, in_words
from triadic.replication.samples import Sample
from triadic.results.saved import NotRun
from triadic.views.figures.style import COLOURS, COLUMN, GREY, PAGE, literal, styled
from triadic.views.sentences.ratios import times

MARKS = {"consistent": ("o", 0, "agrees"), "differs": ("X", 5, "differs")}
SHORTER = WORDS | {"unweighted": "unweighted", "replicates": "replicates"}  # for a narrow figure
FARTHEST = 1e6  # half-widths of a range; no mark is drawn beyond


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
    """A row for each number that is not reproduced exactly, under a row for its network."""
    labels: list[str] = []
    headings: dict[str, int] = {}
    points: dict[str, list[tuple[float, int]]] = {verdict: [] for verdict in MARKS}
    for row in verdicts:
        if row["verdict"] in MARKS:
            subject, _, key = row["id"].partition(".")
            if subject not in headings:
                headings[subject] = len(labels)
                labels.append(in_words(subject))
            points[row["verdict"]].append((place_in_range(row), len(labels)))
            labels.append(in_words(key, SHORTER))

    figure = Figure(figsize=(COLUMN, 1 + 0.115 * len(labels)))
    axes = figure.add_subplot()
    axes.axvspan(-1, 1, color=COLOURS[4], alpha=0.4, linewidth=0, label="range")
    for verdict, (marker, colour, words) in MARKS.items():
        places, rows = [point[0] for point in points[verdict]], [y for _, y in points[verdict]]
        axes.plot(places, rows, marker, color=COLOURS[colour], label=f"{words} ({len(rows)})")
    axes.set_xscale("symlog", linthresh=1, linscale=2)
    axes.set_xticks([-1e4, -1, 1, 1e4], ["\N{MINUS SIGN}10⁴", "\N{MINUS SIGN}1", "1", "10⁴"])
    axes.set(xlim=(-2 * FARTHEST, 2 * FARTHEST), ylim=(len(labels), -1))
    axes.set_xlabel("published number against\nits range, from \N{MINUS SIGN}1 to 1")
    axes.set_yticks(range(len(labels)), labels, fontsize=7)
    for position in headings.values():
        axes.get_yticklabels()[position].set_fontweight("bold")
    axes.tick_params(axis="y", length=0)
    axes.minorticks_off()
    axes.grid(axis="y", color="#e4e4e4", linewidth=0.4)
    figure.legend(loc="outside upper center", ncols=3, columnspacing=1, handletextpad=0.4)
    return figure


def place_in_range(row: Mapping[str, str]) -> float:
    """Of a published number. It agrees with ours from -1 to 1."""
    low, high = agreeing_range(row)
    place = (2 * float(row["published"]) - low - high) / (high - low)
    return max(-FARTHEST, min(place, FARTHEST))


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
