"""Tables of saved fits. A `Record` is what `Fit.to_dict` gives, or {"not_run": reason}."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from triadic.errors import TriadicError
from triadic.results.caveats import WALD, is_from_counts
from triadic.results.robust import COLUMNS as ROBUST_COLUMNS
from triadic.views.sentences.fits import Record, describe, measures
from triadic.views.sentences.swaps import PAIRED, answer, omitted, swap_sentence
from triadic.views.tabular import Number, Table, number, p_value, ranked_p, share

Stars = Sequence[tuple[float, str]]
STARS: Stars = ((0.001, "***"), (0.01, "**"), (0.05, "*"), (0.1, "."))
MOST_ROWS = 15  # for one term; five groups have that many pairs
EXTREMES = 5
MEASURES = (("AIC", "aic", 1), ("Null AIC", "null_aic", 1), ("Dispersion", "dispersion", 2))


def summarise(fit: Record) -> Table:
    shown, left_out = _shown(fit)
    if fit.get("robust"):
        header = ["term", "estimate", "robust SE", "robust 95%", "robust p", "SE", "Wald p"]
        rows = [_robust_row(term, values) for term, values in shown.items()]
    else:
        header = ["term", "estimate", "SE", "2.5%", "97.5%", "z", "Wald p"]
        rows = [_wald_row(term, values) for term, values in shown.items()]
    notes = [measures(fit), *([swap_sentence(fit)] if fit["test"] else []), *_notes(fit)]
    notes += left_out
    if fit["test"] and fit["settings"]["reciprocity"]:
        notes.insert(2, PAIRED)
    return answering(Table(describe(fit), header, rows, records({describe(fit): fit}), notes), fit)


def answering(table: Table, fit: Record) -> Table:
    """The table under this fit's answer, without the notes that repeat it or do not bear on it."""
    if "closure" not in fit["terms"]:
        return table
    # What a null leaves out can only pass for closure. If it may have, the answer says so.
    said = {omitted(fit["test"])} if fit["test"] else set()
    notes = [note for note in table.notes if note not in said]
    return replace(table, notes=notes, answer=answer(fit))


def _wald_row(term: str, values: Record) -> list[str]:
    cells = _numbers(values, "estimate", "se", "ci_low", "ci_high")
    return [term, *cells, number(values["z"], 2), p_value(values["p"])]


def _robust_row(term: str, values: Record) -> list[str]:
    keys = ("estimate", "robust_se", "robust_ci_low", "robust_ci_high", "se")
    estimate, robust, low, high, se = _numbers(values, *keys)
    interval = Number(f"[{low}, {high}]" if robust else "")
    return [
        term,
        estimate,
        robust,
        interval,
        p_value(_robust_p(term, values)),
        se,
        p_value(values["p"]),
    ]


def coefficient(fit: Record, term: str, stars: Stars = STARS, paper: bool = False) -> Number:
    """The estimate, its robust error in square brackets and its plain one in round brackets.

    The robust error leads and gives the stars, except in the `paper`'s own tables.
    """
    values = fit.get("terms", {}).get(term)
    if values is None:
        return Number("")
    estimate, se, robust = _numbers(values, "estimate", "se", "robust_se")
    errors, p = [f"({se})", *([f"[{robust}]"] if robust else [])], values["p"]
    if fit.get("robust") and not paper:
        errors, p = errors[::-1], _robust_p(term, values)
    mark = next((mark for level, mark in stars if p is not None and p < level), "")
    return Number(" ".join([estimate + mark, *errors]))


def legend(fits: Iterable[Record], stars: Stars, paper: bool = False) -> str:
    """How to read the cells that `coefficient` makes."""
    levels = ", ".join(f"{mark} p < {level}" for level, mark in stars)
    if not any(fit.get("robust") for fit in fits):
        return f"Standard errors in brackets. Wald test: {levels}."
    test = "Wald test" if paper else "Stars, by the robust error where there is one"
    return f"Robust errors in square brackets, plain ones in round brackets. {test}: {levels}."


def side_by_side(fits: Mapping[str, Record], title: str, paper: bool = False) -> Table:
    """One column per fit. A fit that is missing keeps its column, and a note gives the reason."""
    if not fits:
        raise TriadicError("There is no fit to show. Give at least one.")
    done = {name: fit for name, fit in fits.items() if "not_run" not in fit}
    widest = sorted(done.values(), key=lambda fit: -len(fit["terms"]))
    terms: dict[str, Any] = {}
    left_out: dict[str, None] = {}
    for fit in widest:
        if not fit["terms"].keys() <= widest[0]["terms"].keys() or fit is widest[0]:
            shown, remarks = _shown(fit)
            terms |= shown
            left_out |= dict.fromkeys(remarks)
    cells: dict[str, dict[str, str]] = {
        term: {name: coefficient(fit, term, paper=paper) for name, fit in done.items()}
        for term in terms
    }
    for label, key, digits in MEASURES:
        cells[label] = {name: number(fit.get(key), digits) for name, fit in done.items()}
    tests = {name: fit["test"] for name, fit in done.items() if fit["test"]}
    if tests:
        cells["Swap test p"] = {name: _test_cell(test) for name, test in tests.items()}
    rows = [
        [label, *(row.get(name, "" if name in done else "not run") for name in fits)]
        for label, row in cells.items()
    ]
    models: dict[str, list[str]] = {}
    for name, fit in done.items():
        models.setdefault(describe(fit), []).append(name)
    notes = [legend(done.values(), STARS, paper)] * bool(done)
    notes += [
        f"{model}."
        if names in (["ERGM"], ["gHypEG"]) and names[0] in model
        else f"{', '.join(names)}: {model}."
        for model, names in models.items()
    ]
    if len({fit["model"] for fit in done.values()}) > 1:
        notes.append("The two models' AICs have different baselines and cannot be compared.")
    notes += [f"{name}: {swap_sentence(done[name])}" for name in tests]
    notes += dict.fromkeys(note for fit in done.values() for note in _notes(fit))
    return Table(
        title, ["term", *fits], rows, records(fits), [*notes, *left_out, *not_run_notes(fits)]
    )


def swap_table(fits: Mapping[str, Record], title: str) -> Table:
    """The closure coefficient of several fits, with the Wald test beside the swap test."""
    header = ["network", "closure", "Wald p", "swap p", "null mean (sd)", "moved", "verdict"]
    rows, flat = [], []
    for name, fit in fits.items():
        closure, test = fit.get("terms", {}).get("closure"), fit.get("test")
        row: list[str] = [
            name,
            number(closure and closure["estimate"]),
            p_value(closure and closure["p"]),
        ]
        if test:
            null = Number(f"{number(test['null_mean'])} ({number(test['null_sd'])})")
            row += [_test_cell(test), null, share(test["moved_edges"]), test["verdict"]]
        rows.append(row if test else [*row, "", "", "", "not run"])
        wald = (
            {"closure": closure["estimate"], "se": closure["se"], "wald_p": closure["p"]}
            if closure
            else {}
        )
        note = fit.get("not_run") or f"{describe(fit)}. {WALD}"
        note += f" {omitted(test)}" if test else ""
        flat.append({"network": name, **wald, **(test or {"verdict": "not run"}), "note": note})
    counts = sorted({fit["test"]["resamples"] for fit in fits.values() if fit.get("test")})
    notes = [
        f"Upper-tail test at 5% with {' or '.join(map(str, counts)) or 'no'} resamples. Moved: the "
        "share of the edges that lie on ties which a resample changes.",
        *dict.fromkeys(omitted(fit["test"]) for fit in fits.values() if fit.get("test")),
        WALD,
    ]
    return Table(title, header, rows, flat, notes + not_run_notes(fits))


def records(fits: Mapping[str, Record]) -> list[dict[str, Any]]:
    """One flat row per fit and term."""
    flat: list[dict[str, Any]] = []
    for name, fit in fits.items():
        if "not_run" in fit:
            flat.append({"fit": name, "term": "", "note": f"not run: {fit['not_run']}"})
            continue
        for term, values in (fit["terms"] or {"": {}}).items():
            test = fit["test"] if term == "closure" and fit["test"] else {}
            flat.append(
                {"fit": name, "term": term}
                | {key: value for key, value in values.items() if key not in ROBUST_COLUMNS}
                | {key: fit[key] for key in ("nodes", "edges", "loglik", "aic", "null_aic")}
                | {"swap_p": test.get("p"), "swap_verdict": test.get("verdict")}
                | {"note": " ".join(n for n in _notes(fit) if n != WALD or term == "closure")}
                | {key: values.get(key) for key in ROBUST_COLUMNS}
                | {"dispersion": fit.get("dispersion")}
            )
    return flat


def not_run_notes(fits: Mapping[str, Record]) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for name, fit in fits.items():
        if "not_run" in fit:
            reasons.setdefault(fit["not_run"], []).append(name)
    return [f"Not run ({', '.join(names)}): {reason}" for reason, names in reasons.items()]


def _notes(fit: Record) -> list[str]:
    """A fit that an earlier release saved may lack the caveat on its test."""
    return list(dict.fromkeys([*fit["notes"], *([omitted(fit["test"])] if fit["test"] else [])]))


def _shown(fit: Record) -> tuple[dict[str, Record], list[str]]:
    """The coefficients to print, and a note on each term that has too many to print them all."""
    terms, notes = dict(fit["terms"]), []
    for label, names in fit.get("coefficients", {}).items():
        if len(names) > MOST_ROWS:
            ranked = sorted(names, key=lambda name: -fit["terms"][name]["estimate"])
            for name in names:
                del terms[name]
            terms |= {name: fit["terms"][name] for name in ranked[:EXTREMES] + ranked[-EXTREMES:]}
            notes.append(
                f"Of the {len(names):,} coefficients of {label}, these are the {EXTREMES} highest "
                f"and the {EXTREMES} lowest. CSV and JSON have them all."
            )
    return terms, notes


def _test_cell(test: Record) -> str:
    return "no power" if test["verdict"] == "no power" else ranked_p(test)


def _robust_p(term: str, values: Record) -> float | None:
    """None for a term that is built from the counts, since 0 is not its value without an effect."""
    return None if is_from_counts(term) else values["robust_p"]


def _numbers(values: Record, *keys: str) -> list[Number]:
    """To three decimals, or as many as reach the standard error's first digit."""
    digits = min(7, max(3, -math.floor(math.log10(values["se"]))))
    return [number(values.get(key), digits) for key in keys]
