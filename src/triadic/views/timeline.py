"""The tables of a saved timeline."""

from typing import Any

from triadic.results.arrow import Arrow, Side
from triadic.results.saved import NotRun
from triadic.results.timeline import TimelineData, Window
from triadic.views.layout.stacked import Stacked
from triadic.views.layout.table import Number, Table, number, p_value, ranked_p, share
from triadic.views.sentences import timeline as say

MOST_WINDOWS = 40  # in print, so that the table fits on a page


def timeline_table(timeline: TimelineData | NotRun, name: str = "") -> Stacked:
    """The answer, then the arrow, the windows and the lagged model. `name` opens the titles."""
    prefix = f"{name}: " if name else ""
    if isinstance(timeline, NotRun):
        note = f"Not run. {timeline.reason}"
        title = f"{prefix}Closure over time"
        return Stacked(title, ["window"], [["not run"]], [{"note": note}], [note], below=[])
    model = say.describe(timeline)
    tables = [
        _windows_table(timeline, f"{prefix}Closure in each window ({model})"),
        _lagged_table(timeline, f"{prefix}Lagged model ({model})"),
    ]
    if timeline.arrow:
        tables.insert(
            0, _arrow_table(timeline, timeline.arrow, f"{prefix}The arrow of time ({model})")
        )
    top, *below = tables
    notes = [say.extent(timeline), *say.warnings(timeline), *top.notes]
    answer = prefix + say.answer(timeline)
    return Stacked(top.title, top.header, top.rows, _records(timeline), notes, answer, below=below)


def _arrow_table(timeline: TimelineData, arrow: Arrow, title: str) -> Table:
    def row(label: str, of: Arrow | Side, p: float | None = None) -> list[str]:
        interval = Number(f"[{', '.join(map(number, arrow.interval(of)))}]")
        return [label, number(of.estimate), number(of.se), interval, p_value(p)]

    before, _, after = say.sides(timeline)
    rows = [
        row(before, arrow.before),
        row(after, arrow.after),
        row("the arrow: their difference", arrow, arrow.p),
    ]
    return Table(title, ["shared partners", "coefficient", "SE", "95%", "p"], rows, [])


def _lagged_table(timeline: TimelineData, title: str) -> Table:
    rows = [
        [term, number(value), number(timeline.se[term])]
        for term, value in timeline.estimate.items()
    ]
    tested = [say.permutation_sentence(timeline.test)] if timeline.test else []
    header = ["term", "estimate", "Wald SE"]
    return Table(title, header, rows, [], [*tested, *say.lagged_notes(timeline)])


def _windows_table(timeline: TimelineData, title: str) -> Table:
    windows, notes = timeline.windows, say.window_notes(timeline)
    header = ["start", "nodes", "edges", "ties", "closed", "closure"]
    tested = any(window.verdict for window in windows)
    if tested:
        header += ["rounded", "null mean (sd)", "swap p"]
    rows = [_window_row(window)[: len(header)] for window in windows]
    if len(rows) > MOST_WINDOWS:
        half = MOST_WINDOWS // 2
        rows[half:-half] = [["...", *[""] * (len(header) - 1)]]
        notes.append(f"These are the first and last {half} windows. CSV and JSON have them all.")
    return Table(title, header, rows, [], notes)


def _window_row(window: Window) -> list[str]:
    sizes = [number(size, 0) for size in (window.nodes, window.edges, window.ties)]
    null = number(window.null_mean)
    if window.null_sd is not None:
        null = Number(f"{null} ({number(window.null_sd)})")
    p: str = ranked_p(window.p, window.resamples)
    if window.verdict == "no power":  # a frozen chain's mean is the window's own coefficient
        null, p = Number(""), "no power"
    closure = [share(window.closed), number(window.closure), number(window.observed)]
    return [window.start, *sizes, *closure, null, p]


def _records(timeline: TimelineData) -> list[dict[str, Any]]:
    """A row per window, per term, for the arrow and for the test. Each p has its own column."""
    flat = []
    for window in timeline.windows:
        swap = {"p": "swap_p", "verdict": "swap_verdict"}
        flat.append({"row": "window"} | {swap.get(key, key): v for key, v in vars(window).items()})
    for term, values in timeline.terms.items():
        named = {"wald_p" if key == "p" else key: value for key, value in values.items()}
        flat.append({"row": "term", "term": term, **named, "note": say.WALD})
    arrow = timeline.arrow.to_dict() if timeline.arrow else {}
    flat.append(
        {"row": "arrow", "term": "closure"}
        | {key: arrow.get(key) for key in ("estimate", "se", "ci_low", "ci_high")}
        | {"arrow_p": arrow.get("p"), "verdict": timeline.verdict, "note": say.answer(timeline)}
    )
    test = timeline.test.to_dict() if timeline.test else {}
    flat.append(
        {"row": "test", "term": "closure"}
        | {key: test.get(key) for key in ("null_mean", "null_sd", "resamples", "seed")}
        | {"permutation_p": test.get("p"), "permutation_verdict": test.get("verdict")}
        | {"note": " ".join([say.answer(timeline), *say.warnings(timeline)])}
    )
    return flat
