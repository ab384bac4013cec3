"""The tables of a saved timeline."""

from typing import Any

from triadic.views.sentences import timeline as say
from triadic.views.sentences.fits import Record
from triadic.views.stacked import Stacked
from triadic.views.tabular import Number, Table, number, p_value, ranked_p, share

MOST_WINDOWS = 40  # in print, so that the table fits on a page


def timeline_table(record: Record, name: str = "") -> Table:
    """The answer, then the arrow, the windows and the lagged model. `name` opens the titles."""
    prefix = f"{name}: " if name else ""
    if "not_run" in record:
        note = say.answer(record)
        return Table(
            f"{prefix}Closure over time", ["window"], [["not run"]], [{"note": note}], [note]
        )
    model = say.describe(record)
    tables = [
        _windows_table(record, f"{prefix}Closure in each window ({model})"),
        _lagged_table(record, f"{prefix}Lagged model ({model})"),
    ]
    if record["arrow"]:
        tables.insert(0, _arrow_table(record, f"{prefix}The arrow of time ({model})"))
    top, *below = tables
    notes = [say.extent(record), *say.warnings(record), *top.notes]
    answer = prefix + say.answer(record)
    return Stacked(top.title, top.header, top.rows, _records(record), notes, answer, below=below)


def _arrow_table(record: Record, title: str) -> Table:
    def row(label: str, values: Record) -> list[str]:
        interval = Number(f"[{number(values['ci_low'])}, {number(values['ci_high'])}]")
        cells = [number(values["estimate"]), number(values["se"]), interval]
        return [label, *cells, p_value(values.get("p"))]

    arrow, (before, _, after) = record["arrow"], say.sides(record)
    rows = [
        row(before, arrow["before"]),
        row(after, arrow["after"]),
        row("the arrow: their difference", arrow),
    ]
    return Table(title, ["shared partners", "coefficient", "SE", "95%", "p"], rows, [])


def _lagged_table(record: Record, title: str) -> Table:
    rows = [
        [term, number(values["estimate"]), number(values["se"])]
        for term, values in record["terms"].items()
    ]
    tested = [say.permutation_sentence(record["test"])] if record["test"] else []
    header = ["term", "estimate", "Wald SE"]
    return Table(title, header, rows, [], [*tested, *say.lagged_notes(record)])


def _windows_table(record: Record, title: str) -> Table:
    windows, notes = record["windows"], say.window_notes(record)
    header = ["start", "nodes", "edges", "ties", "closed", "closure"]
    tested = any(window["verdict"] for window in windows)
    if tested:
        header += ["rounded", "null mean (sd)", "swap p"]
    rows = [_window_row(window)[: len(header)] for window in windows]
    if len(rows) > MOST_WINDOWS:
        half = MOST_WINDOWS // 2
        rows[half:-half] = [["...", *[""] * (len(header) - 1)]]
        notes.append(f"These are the first and last {half} windows. CSV and JSON have them all.")
    return Table(title, header, rows, [], notes)


def _window_row(window: Record) -> list[str]:
    sizes = [number(window[key], 0) for key in ("nodes", "edges", "ties")]
    null = number(window["null_mean"])
    if window["null_sd"] is not None:
        null = Number(f"{null} ({number(window['null_sd'])})")
    p: str = ranked_p(window)
    if window["verdict"] == "no power":  # a frozen chain's mean is the window's own coefficient
        null, p = Number(""), "no power"
    closure = [share(window.get("closed")), number(window["closure"]), number(window["observed"])]
    return [window["start"], *sizes, *closure, null, p]


def _records(record: Record) -> list[dict[str, Any]]:
    """A row per window, per term, for the arrow and for the test. Each p has its own column."""
    flat = []
    for window in record["windows"]:
        swap = {"p": "swap_p", "verdict": "swap_verdict"}
        flat.append({"row": "window"} | {swap.get(key, key): v for key, v in window.items()})
    for term, values in record["terms"].items():
        named = {"wald_p" if key == "p" else key: value for key, value in values.items()}
        flat.append({"row": "term", "term": term, **named, "note": say.WALD})
    arrow = record["arrow"] or {}
    flat.append(
        {"row": "arrow", "term": "closure"}
        | {key: arrow.get(key) for key in ("estimate", "se", "ci_low", "ci_high")}
        | {"arrow_p": arrow.get("p"), "verdict": record["verdict"], "note": say.answer(record)}
    )
    test = record["test"] or {}
    flat.append(
        {"row": "test", "term": "closure"}
        | {key: test.get(key) for key in ("null_mean", "null_sd", "resamples", "seed")}
        | {"permutation_p": test.get("p"), "permutation_verdict": test.get("verdict")}
        | {"note": " ".join([say.answer(record), *say.warnings(record)])}
    )
    return flat
