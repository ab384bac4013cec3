"""Tables of fits."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from triadic.core.notes import Note
from triadic.errors import TriadicError
from triadic.models.terms import SCOPE
from triadic.results.caveats import is_from_counts
from triadic.results.coefficient import ROBUST_COLUMNS, Coefficient
from triadic.results.fit import FitData
from triadic.results.ratio import Ratio
from triadic.results.saved import NotRun
from triadic.results.swaptest import SwapTest
from triadic.views.advice import Advised
from triadic.views.layout.table import Number, Table, number, p_value, ranked_p, share
from triadic.views.ratios import (
    TO_QUOTE,
    named,
    ratio_cell,
    ratios_by_term,
    traits_in,
    with_ratio_column,
)
from triadic.views.sentences.fits import describe, measures
from triadic.views.sentences.notes import WALD, sentences
from triadic.views.sentences.ratios import ratio_advice, ratio_note, ratio_sentences
from triadic.views.sentences.scope import Gaps, scope_phrases
from triadic.views.sentences.swaps import PAIRED, answer, omitted, swap_sentence

Stars = Sequence[tuple[float, str]]
STARS: Stars = ((0.001, "***"), (0.01, "**"), (0.05, "*"), (0.1, "."))
MOST_ROWS = 15  # for one term; five groups have that many pairs
EXTREMES = 5
Fits = Mapping[str, FitData | NotRun]


def fit_table(fit: FitData) -> Table:
    shown, _ = shown_terms(fit)
    if fit.robust:
        header = ["term", "estimate", "robust SE", "robust 95%", "robust p", "SE", "Wald p"]
        rows = [_robust_row(term, values) for term, values in shown.items()]
    else:
        header = ["term", "estimate", "SE", "2.5%", "97.5%", "z", "Wald p"]
        rows = [_wald_row(term, values) for term, values in shown.items()]
    header, rows = with_ratio_column(fit, header, rows)
    notes = [*ratio_sentences(fit), *fit_notes(fit, caveats_of(fit))]
    return answering(Table(describe(fit), header, rows, records({describe(fit): fit}), notes), fit)


def fit_notes(fit: FitData, caveats: Iterable[Note]) -> list[str]:
    """What stands under the coefficients: the measures of fit, the test, and these caveats."""
    notes = [measures(fit)]
    if fit.test:
        notes.append(swap_sentence(fit, fit.test))
    notes += sentences(caveats) + shown_terms(fit)[1]
    if fit.test and fit.spec.reciprocity:
        notes.append(PAIRED)
    return notes


def answering(table: Table, fit: FitData) -> Table:
    """The table under this fit's answer, without the notes that repeat it or do not bear on it."""
    if "closure" not in fit.names:
        return table
    # What a null leaves out can only pass for closure. If it may have, the answer says so.
    said = sentences(note for note in caveats_of(fit) if note.kind == "omitted by null")
    notes = [note for note in table.notes if note not in said]
    return replace(table, notes=notes, answer=answer(fit))


def _wald_row(term: str, values: Coefficient) -> list[str]:
    cells = to_precision(values.se, values.estimate, values.se, values.ci_low, values.ci_high)
    return [term, *cells, number(values.z, 2), p_value(values.p)]


def _robust_row(term: str, values: Coefficient) -> list[str]:
    estimate, robust, se = to_precision(values.se, values.estimate, values.robust_se, values.se)
    low, high = to_precision(values.se, values.robust_ci_low, values.robust_ci_high)
    interval = Number(f"[{low}, {high}]" if robust else "")
    return [
        term,
        estimate,
        robust,
        interval,
        p_value(_robust_p(term, values)),
        se,
        p_value(values.p),
    ]


def coefficient(fit: FitData, term: str) -> Number:
    """The estimate, its robust error in square brackets and its plain one in round brackets.

    The robust error leads and gives the stars.
    """
    values = printed(fit).get(term)
    if values is None:
        return Number("")
    estimate, se, robust = to_precision(values.se, values.estimate, values.se, values.robust_se)
    errors = [f"({se})", *([f"[{robust}]"] if robust else [])]
    p: float | None = values.p
    if fit.robust:
        errors, p = errors[::-1], _robust_p(term, values)
    mark = next((mark for level, mark in STARS if p is not None and p < level), "")
    return Number(" ".join([estimate + mark, *errors]))


def legend(fits: Iterable[FitData | NotRun]) -> str:
    """How to read the cells that `coefficient` makes."""
    levels = ", ".join(f"{mark} p < {level}" for level, mark in STARS)
    if not any(isinstance(fit, FitData) and fit.robust for fit in fits):
        return f"Standard errors in brackets. Wald test: {levels}."
    test = "Stars, by the robust error where there is one"
    return f"Robust errors in square brackets, plain ones in round brackets. {test}: {levels}."


def side_by_side(fits: Fits, title: str) -> Table:
    """One column per fit. A fit that is missing keeps its column, and a note gives the reason."""
    if not fits:
        raise TriadicError("There is no fit to show. Give at least one.")
    done = {name: fit for name, fit in fits.items() if isinstance(fit, FitData)}
    widest = sorted(done.values(), key=lambda fit: -len(fit.names))
    terms: dict[str, Coefficient] = {}
    left_out: dict[str, None] = {}
    for fit in widest:
        if not set(fit.names) <= set(widest[0].names) or fit is widest[0]:
            shown, remarks = shown_terms(fit)
            terms |= shown
            left_out |= dict.fromkeys(remarks)
    cells: dict[str, dict[str, str]] = {
        named(term): {name: coefficient(fit, term) for name, fit in done.items()} for term in terms
    }
    cells |= _ratio_rows(done, [*terms, *traits_in(done.values())])
    cells["AIC"] = {name: number(fit.aic, 1) for name, fit in done.items()}
    cells["Null AIC"] = {name: number(fit.null_aic, 1) or "undefined" for name, fit in done.items()}
    cells["Dispersion"] = {name: number(fit.dispersion, 2) for name, fit in done.items()}
    tests = {name: fit.test for name, fit in done.items() if fit.test}
    if tests:
        cells["Swap test p"] = {name: swap_p(test) for name, test in tests.items()}
    rows = [
        [label, *(row.get(name, "" if name in done else "not run") for name in fits)]
        for label, row in cells.items()
    ]
    models: dict[str, list[str]] = {}
    for name, fit in done.items():
        models.setdefault(describe(fit), []).append(name)
    notes = [*_ratio_notes(done), *[legend(done.values())] * bool(done)]
    notes += [
        f"{model}."
        if names == [done[names[0]].spec.kind.label]
        else f"{', '.join(names)}: {model}."
        for model, names in models.items()
    ]
    if len({fit.spec.model for fit in done.values()}) > 1:
        notes.append("The two models' AICs have different baselines and cannot be compared.")
    if len({fit.term_checksums.get(SCOPE) for fit in done.values()}) > 1:
        notes.append(
            "These fits differ in their exposure or in the pairs that they leave out, so their "
            "AICs cannot be compared."
        )
    notes += [f"{name}: {swap_sentence(done[name], test)}" for name, test in tests.items()]
    notes += dict.fromkeys(note for fit in done.values() for note in sentences(caveats_of(fit)))
    return Table(
        title, ["term", *fits], rows, records(fits), [*notes, *left_out, *not_run_notes(fits)]
    )


def _ratio_rows(fits: Mapping[str, FitData], terms: Iterable[str]) -> dict[str, dict[str, str]]:
    """For each of these terms that has a ratio, its cell under each fit that has it."""
    ratios = {name: ratios_by_term(fit) for name, fit in fits.items()}
    rows: dict[str, dict[str, str]] = {}
    for term in terms:
        for name, of_fit in ratios.items():
            if term in of_fit and not of_fit[term].is_reference:
                rows.setdefault(named(term, f": {TO_QUOTE}"), {})[name] = ratio_cell(of_fit[term])
    return rows


def _ratio_notes(fits: Mapping[str, FitData]) -> list[str]:
    """Fits with the same given terms have the same ratios, which are then said once."""
    distinct: dict[str, FitData] = {}
    for name, fit in sorted(fits.items(), key=lambda item: not item[1].spec.closure):
        if fit.known_ratios and all(fit.known_ratios != f.known_ratios for f in distinct.values()):
            distinct[name] = fit
    return [
        Advised(f"{name}:" if len(distinct) > 1 else "", *ratio_sentences(fit))
        for name, fit in distinct.items()
    ]


def swap_table(fits: Fits, title: str) -> Table:
    """The closure coefficient of several fits, with the Wald test beside the swap test."""
    header = ["network", "closure", "Wald p", "swap p", "null mean (sd)", "moved", "verdict"]
    rows, flat, tests = [], [], []
    for name, fit in fits.items():
        cells: list[str] = [""] * 5
        record: dict[str, Any] = {"network": name}
        note, test = fit.reason if isinstance(fit, NotRun) else f"{describe(fit)}. {WALD}", None
        if isinstance(fit, FitData) and (closure := fit.coefficients.get("closure")):
            cells[:2], test = [number(closure.estimate), p_value(closure.p)], fit.test
            record |= {"closure": closure.estimate, "se": closure.se, "wald_p": closure.p}
        if test:
            null = Number(f"{number(test.null_mean)} ({number(test.null_sd)})")
            cells[2:] = [swap_p(test), null, share(test.moved_edges)]
            note += f" {omitted(test)}"
            tests.append(test)
        rows.append([name, *cells, test.verdict if test else "not run"])
        flat.append(record | (test or {"verdict": "not run"}) | {"note": note})
    counts = sorted({test.resamples for test in tests})
    notes = [
        f"Upper-tail test at 5% with {' or '.join(map(str, counts)) or 'no'} resamples. Moved: the "
        "share of the edges that lie on ties which a resample changes.",
        *scope_notes(fits),
        *dict.fromkeys(map(omitted, tests)),
        WALD,
    ]
    return Table(title, header, rows, flat, notes + not_run_notes(fits))


def records(fits: Fits) -> list[dict[str, Any]]:
    """One flat row per fit and term."""
    flat: list[dict[str, Any]] = []
    for name, fit in fits.items():
        if isinstance(fit, NotRun):
            flat.append({"fit": name, "term": "", "note": f"not run: {fit.reason}"})
            continue
        ratios = {each.term: each for each in fit.known_ratios or ()} | ratios_by_term(fit)
        rows: dict[str, Any] = fit.terms | {term: {} for term in traits_in([fit])}
        for term, values in (rows or {"": {}}).items():
            test, ratio = fit.test if term == "closure" else None, ratios.get(term)
            flat.append(
                {"fit": name, "term": term}
                | {key: value for key, value in values.items() if key not in ROBUST_COLUMNS}
                | {"nodes": fit.nodes, "edges": fit.edges, "loglik": fit.loglik}
                | {"aic": fit.aic, "null_aic": fit.null_aic}
                | {"swap_p": test and test.p, "swap_verdict": test and test.verdict}
                | {"note": _row_note(fit, term, ratio)}
                | {key: values.get(key) for key in ROBUST_COLUMNS}
                | {"dispersion": fit.dispersion}
                | _ratio_record(ratio)
            )
    return flat


def scope_notes(fits: Fits) -> list[str]:
    """For a table with a row for each network, which has no line that describes their models."""
    notes = []
    for name, fit in fits.items():
        if isinstance(fit, FitData):
            phrases = scope_phrases(fit.spec.exposure, Gaps.of(fit.caveats))
            if phrases:
                notes.append(f"{name}: {', '.join(phrases)}.")
    return notes


def not_run_notes(results: Mapping[str, object]) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for name, result in results.items():
        if isinstance(result, NotRun):
            reasons.setdefault(result.reason, []).append(name)
    return [f"Not run ({', '.join(names)}): {reason}" for reason, names in reasons.items()]


def caveats_of(fit: FitData) -> list[Note]:
    """A fit that an earlier release saved may lack the caveat on its test."""
    if fit.test and all(note.kind != "omitted by null" for note in fit.caveats):
        return [*fit.caveats, Note("omitted by null", {"null": fit.test.null or "terms"})]
    return fit.caveats


def _row_note(fit: FitData, term: str, ratio: Ratio | None) -> str:
    """A row of CSV has no footnotes, so it carries all that bears on it."""
    caveats = [n for n in caveats_of(fit) if n.kind != "closure from counts" or term == "closure"]
    words = sentences(caveats)
    if ratio and ratio.caveats:
        words.append(f"On the ratio: {ratio_note(ratio)}")
    if ratio and ratio.ratio and not ratio.is_reference:
        words += ratio_advice(fit)
    return " ".join(words)


def _ratio_record(ratio: Ratio | None) -> dict[str, float | None]:
    if ratio is None:
        return {}
    return {"ratio": ratio.ratio, "ratio_ci_low": ratio.ci_low, "ratio_ci_high": ratio.ci_high}


def printed(fit: FitData) -> dict[str, Coefficient]:
    """The coefficients, without a p for one that the nodes' activity has absorbed."""
    terms, spec = dict(fit.coefficients), fit.spec
    has_activity = spec.xi != "regular" if spec.kind.has_urn else spec.degree
    for note in fit.caveats:
        if note.kind == "value of a node" and has_activity:
            terms[note.facts["term"]] = terms[note.facts["term"]]._replace(
                p=math.nan, robust_p=None
            )
    return terms


def shown_terms(fit: FitData) -> tuple[dict[str, Coefficient], list[str]]:
    """The coefficients to print, and a note on each term that has too many to print them all."""
    terms, notes = printed(fit), []
    for label, names in fit.labels.items():
        if len(names) > MOST_ROWS:
            ranked = sorted(names, key=lambda name: -fit.coefficients[name].estimate)
            for name in names:
                del terms[name]
            terms |= {
                name: fit.coefficients[name] for name in ranked[:EXTREMES] + ranked[-EXTREMES:]
            }
            notes.append(
                f"Of the {len(names):,} coefficients of {label}, these are the {EXTREMES} highest "
                f"and the {EXTREMES} lowest. CSV and JSON have them all."
            )
    return terms, notes


def swap_p(test: SwapTest) -> str:
    return "no power" if test.verdict == "no power" else ranked_p(test.p, test.resamples)


def _robust_p(term: str, values: Coefficient) -> float | None:
    """None for a term that is built from the counts, since 0 is not its value without an effect."""
    return None if is_from_counts(term) else values.robust_p


def to_precision(se: float, *values: float | None) -> list[Number]:
    """To three decimals, or as many as reach the standard error's first digit."""
    digits = min(7, max(3, -math.floor(math.log10(se))))
    return [number(value, digits) for value in values]
