"""Tables of saved explanations."""

from collections.abc import Mapping
from typing import Any

from triadic.core.nulls import CAUSES
from triadic.views.sentences.explanations import (
    EXCESS,
    READING,
    SD_OUT,
    SHARES,
    answer,
    label,
    what_stands,
)
from triadic.views.sentences.swaps import Record
from triadic.views.tables import not_run_notes
from triadic.views.tabular import Number, Table, number, ranked_p, share

SAVED = (
    "observed",
    "null_mean",
    "null_sd",
    "excess_left",
    "p",
    "verdict",
    "resamples",
    "steps",
    "seed",
    "closed",
    "excess",
    "sd_out",
)


def summarise(explanation: Record, title: str = "What accounts for the closure") -> Table:
    if "not_run" in explanation:
        return overview({title: explanation}, title)
    header = [
        f"closure {number(observed(explanation), 2)}",
        "expected",
        "sd out",
        "excess left",
        "p",
    ]
    rows = [
        [
            label(explanation, name),
            number(null["null_mean"], 2),
            _out(null),
            _left(null),
            p_cell(null),
        ]
        for name, null in explanation["nulls"].items()
    ]
    has_excess = any(row[3] for row in rows)
    notes = [f"{READING} {SD_OUT}" + f" {EXCESS}" * has_excess, *explanation["notes"]]
    if explanation.get("closed") is not None:
        header += ["closed", "excess"]
        notes[0] += f" {SHARES}"
        for row, (name, null) in zip(rows, explanation["nulls"].items(), strict=True):
            tested = name not in explanation["untested"]
            row += [share(null[key] if tested else None) for key in ("closed", "excess")]
    return Table(title, header, rows, _records(explanation), notes, answer(explanation))


def overview(explanations: Mapping[str, Record], title: str) -> Table:
    """One row per network."""
    rows: list[list[str]] = []
    flat: list[dict[str, Any]] = []
    conclusions, standing = [], []
    for name, found in explanations.items():
        if "not_run" in found:
            rows.append([name, *[""] * (2 + len(CAUSES)), "not run"])
            flat.append({"network": name, "note": f"not run: {found['not_run']}"})
            continue
        cells = [
            Number(f"{number(null['null_mean'], 2)} ({ranked_p(null)})")
            if key not in found["untested"]
            else p_cell(null)
            for key, null in found["nulls"].items()
        ]
        verdict = found["explained_by"] and f"{found['explained_by']} could explain it"
        sizes = [share(found.get("closed")), number(observed(found), 2)]
        rows.append([name, *sizes, *cells, verdict or found["verdict"]])
        flat += [{"network": name, **record} for record in _records(found)]
        if found["verdict"] == "stands":
            standing.append(name)
        else:
            conclusions.append(f"{name}: {found['conclusion']}")
    if standing:
        conclusions.insert(0, f"Closure stands in {', '.join(standing)}: {what_stands()}")
    notes = [
        "Closed is the share of the weighted two-paths that are closed. "
        "A null's cell is the closure that it expects, with its p in brackets. The nulls hold "
        "fixed the given terms, then hidden groups too, then social distance too.",
        *not_run_notes(explanations),
    ]
    header = ["network", "closed", "closure", *CAUSES, "verdict"]
    return Table(title, header, rows, flat, notes, " ".join(conclusions))


def observed(explanation: Record) -> float:
    """The coefficient that was tested."""
    estimate = explanation["fit"]["terms"]["closure"]["estimate"]
    return float(explanation["nulls"]["terms"].get("observed", estimate))


def p_cell(null: Record) -> str:
    return null["verdict"] if null["verdict"] in ("no power", "not run") else ranked_p(null)


def _out(null: Record) -> Number:
    out = null.get("sd_out")
    if out is None or null["verdict"] == "no power":
        return Number("")
    return Number(f"{out:z,.{int(abs(out) < 10)}f}")


def _left(null: Record) -> Number:
    left = null["excess_left"]
    return Number("" if left is None or null["verdict"] == "no power" else f"{max(left, 0):.0%}")


def _records(explanation: Record) -> list[dict[str, Any]]:
    note = " ".join([explanation["conclusion"], *explanation["notes"]])
    return [
        {"null": name, **{key: null.get(key) for key in SAVED}}
        | {"closure_verdict": explanation["verdict"], "note": note}
        | {"observed_closed": explanation.get("closed")}
        for name, null in explanation["nulls"].items()
    ]
