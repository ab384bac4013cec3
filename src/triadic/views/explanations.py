"""Tables of explanations."""

from collections.abc import Mapping
from typing import Any

from triadic.results.explanation import ExplanationData, NullNotRun, NullResult
from triadic.results.saved import NotRun
from triadic.views.advice import Advised
from triadic.views.fits import not_run_notes, scope_notes
from triadic.views.layout.table import Number, Table, number, ranked_p, share
from triadic.views.sentences.explanations import (
    EXCESS,
    READING,
    SD_OUT,
    SHARES,
    VERY_SMALL,
    answer,
    caveats,
    concluded,
    has_very_small_excess,
    label,
    what_stands,
)
from triadic.views.sentences.nulls import CAUSES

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


def explanation_table(
    explanation: ExplanationData | NotRun, title: str = "What accounts for the closure"
) -> Table:
    if isinstance(explanation, NotRun):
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
            number(null.null_mean, 2),
            _out(null),
            _left(null),
            p_cell(null),
        ]
        for name, null in explanation.nulls.items()
    ]
    has_excess = any(row[3] for row in rows)
    notes = [f"{READING} {SD_OUT}" + f" {EXCESS}" * has_excess, *caveats(explanation)]
    if explanation.closed is not None:
        header += ["closed", "excess"]
        notes[0] += f" {SHARES}"
        for row, (name, null) in zip(rows, explanation.nulls.items(), strict=True):
            tested = name not in explanation.decision.untested
            row += [share(each if tested else None) for each in (null.expected_closed, null.excess)]
    return Table(title, header, rows, _records(explanation), notes, answer(explanation))


def overview(explanations: Mapping[str, ExplanationData | NotRun], title: str) -> Table:
    """One row per network."""
    rows: list[list[str]] = []
    flat: list[dict[str, Any]] = []
    conclusions, standing = [], []
    done = {name: each for name, each in explanations.items() if isinstance(each, ExplanationData)}
    nulls = list(next((found.nulls for found in done.values()), CAUSES))  # one run made them all
    for name, found in explanations.items():
        if isinstance(found, NotRun):
            rows.append([name, *[""] * (2 + len(nulls)), "not run"])
            flat.append({"network": name, "note": f"not run: {found.reason}"})
            continue
        cells = [
            Number(f"{number(null.null_mean, 2)} ({p_cell(null)})")
            if key not in found.decision.untested
            else p_cell(null)
            for key, null in found.nulls.items()
        ]
        verdict = found.decision.explained_by and f"{found.decision.explained_by} could explain it"
        sizes = [share(found.closed), number(observed(found), 2)]
        rows.append([name, *sizes, *cells, verdict or found.decision.name])
        flat += [{"network": name, **record} for record in _records(found)]
        if found.decision.name == "stands":
            standing.append(name)
            if has_very_small_excess(found.nulls["terms"]):
                conclusions.append(f"{name}: {VERY_SMALL}")
        else:
            conclusions.append(Advised(f"{name}:", concluded(found)))
    if standing:
        conclusions.insert(0, what_stands(f"Closure stands in {', '.join(standing)}", nulls))
    notes = [
        "Closed is the share of the weighted two-paths that are closed. "
        "A null's cell is the closure that it expects, with its p in brackets. The nulls hold "
        f"fixed any given terms{''.join(f', then {CAUSES[null]} too' for null in nulls[1:])}.",
        *scope_notes({name: found.fit for name, found in done.items()}),
        *not_run_notes(explanations),
    ]
    header = ["network", "closed", "closure", *nulls, "verdict"]
    return Table(title, header, rows, flat, notes, Advised(*conclusions))


def observed(explanation: ExplanationData) -> float:
    """The coefficient that was tested."""
    first = explanation.nulls["terms"]
    if isinstance(first, NullResult) and first.observed is not None:
        return first.observed
    return explanation.fit.coefficients["closure"].estimate


def p_cell(null: NullResult | NullNotRun) -> str:
    if isinstance(null, NullNotRun) or null.verdict == "no power":
        return null.verdict
    return ranked_p(null.p, null.resamples)


def _out(null: NullResult | NullNotRun) -> Number:
    out = null.sd_out
    if out is None or null.verdict == "no power":
        return Number("")
    return Number(f"{out:z,.{int(abs(out) < 10)}f}")


def _left(null: NullResult | NullNotRun) -> Number:
    left = null.excess_left
    return Number("" if left is None or null.verdict == "no power" else f"{max(left, 0):.0%}")


def _records(explanation: ExplanationData) -> list[dict[str, Any]]:
    note = " ".join([concluded(explanation), *caveats(explanation)])
    return [
        {"null": name, **{key: null.get(key) for key in SAVED}}
        | {"closure_verdict": explanation.decision.name, "note": note}
        | {"observed_closed": explanation.closed}
        for name, null in explanation.nulls.items()
    ]
