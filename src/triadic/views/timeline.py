"""The tables of a saved timeline."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from triadic.views.sentences import timeline as say
from triadic.views.sentences.fits import Record
from triadic.views.tabular import Number, Table, number

MOST_WINDOWS = 40  # in print, so that the table fits on a page


@dataclass(frozen=True, repr=False)
class Stacked(Table):
    """A table under another. Its `records` are those of both, as a CSV file has one header."""

    above: Table = field(kw_only=True)

    @property
    def parts(self) -> tuple[Table, Table]:
        return self.above, Table(self.title, self.header, self.rows, self.records, self.notes)

    def to_text(self, clean: Callable[[str], str] = str) -> str:
        return "\n\n".join(part.to_text(clean) for part in self.parts)

    def to_markdown(self) -> str:
        return "\n".join(part.to_markdown() for part in self.parts)

    def to_latex(self) -> str:
        return "\n".join(part.to_latex() for part in self.parts)

    def to_html(self) -> str:
        return "".join(part.to_html() for part in self.parts)

    _repr_html_ = to_html


def timeline_table(record: Record, name: str = "") -> Table:
    """The windows, then the lagged model, and the answer last. `name` opens the titles."""
    prefix = f"{name}: " if name else ""
    if "not_run" in record:
        note = say.answer(record)
        return Table(
            f"{prefix}Closure over time", ["window"], [["not run"]], [{"note": note}], [note]
        )
    rows = [
        [term, number(values["estimate"]), number(values["se"])]
        for term, values in record["terms"].items()
    ]
    tested = [say.permutation_sentence(record["test"])] if record["test"] else []
    return Stacked(
        f"{prefix}Lagged model ({say.describe(record)})",
        ["term", "estimate", "Wald SE"],
        rows,
        _records(record),
        [*tested, *say.notes(record), say.answer(record)],
        above=_windows_table(record, f"{prefix}Closure in each window ({say.describe(record)})"),
    )


def _windows_table(record: Record, title: str) -> Table:
    windows, notes = record["windows"], [say.extent(record), *say.window_notes(record)]
    header = ["start", "nodes", "edges", "ties", "closure"]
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
    p: str = number(window["p"])
    if window["verdict"] == "no power":  # a frozen chain's mean is the window's own coefficient
        null, p = Number(""), "no power"
    return [window["start"], *sizes, number(window["closure"]), number(window["observed"]), null, p]


def _records(record: Record) -> list[dict[str, Any]]:
    """A row per window, per term and for the test. Each kind of p has a column of its own."""
    flat = []
    for window in record["windows"]:
        swap = {"p": "swap_p", "verdict": "swap_verdict"}
        flat.append({"row": "window"} | {swap.get(key, key): v for key, v in window.items()})
    for term, values in record["terms"].items():
        named = {"wald_p" if key == "p" else key: value for key, value in values.items()}
        flat.append({"row": "term", "term": term, **named, "note": say.WALD})
    test = record["test"] or {}
    flat.append(
        {"row": "test", "term": "closure"}
        | {key: test.get(key) for key in ("null_mean", "null_sd", "resamples", "seed")}
        | {"permutation_p": test.get("p"), "permutation_verdict": test.get("verdict")}
        | {"note": " ".join([say.answer(record), *say.warnings(record), say.LIMIT])}
    )
    return flat
