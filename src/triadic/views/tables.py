"""Tables of saved fits. A `Record` is what `Fit.to_dict` gives, or {"not_run": reason}."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from triadic.errors import TriadicError
from triadic.views.sentences.fits import PAIRED, WALD, Record, describe, measures, swap_sentence
from triadic.views.tabular import Number, Table, number, p_value, share

Stars = Sequence[tuple[float, str]]
STARS: Stars = ((0.001, "***"), (0.01, "**"), (0.05, "*"), (0.1, "."))
MOST_ROWS = 15  # for one term; five groups have that many pairs
EXTREMES = 5


def summarise(fit: Record) -> Table:
    shown, left_out = _shown(fit)
    rows = [
        [
            term,
            *(
                number(values[key], _digits(values))
                for key in ("estimate", "se", "ci_low", "ci_high")
            ),
            number(values["z"], 2),
            p_value(values["p"]),
        ]
        for term, values in shown.items()
    ]
    notes = [measures(fit), *([swap_sentence(fit["test"])] if fit["test"] else []), *fit["notes"]]
    notes += left_out
    header = ["term", "estimate", "SE", "2.5%", "97.5%", "z", "Wald p"]
    if fit["test"] and fit["settings"]["reciprocity"]:
        notes.insert(2, PAIRED)
    return Table(describe(fit), header, rows, records({describe(fit): fit}), notes)


def coefficient(values: Record | None, stars: Stars = STARS) -> Number:
    if values is None:
        return Number("")
    mark = next((mark for level, mark in stars if values["p"] < level), "")
    estimate, se = (number(values[key], _digits(values)) for key in ("estimate", "se"))
    return Number(f"{estimate}{mark} ({se})")


def side_by_side(fits: Mapping[str, Record], title: str, stars: Stars = STARS) -> Table:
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
        term: {name: coefficient(fit["terms"].get(term), stars) for name, fit in done.items()}
        for term in terms
    }
    for label, key, digits in (("AIC", "aic", 1), ("Null AIC", "null_aic", 1)):
        cells[label] = {name: number(fit[key], digits) for name, fit in done.items()}
    tests = {name: fit["test"] for name, fit in done.items() if fit["test"]}
    if tests:
        cells["Swap test p"] = {name: _test_cell(test) for name, test in tests.items()}
    rows = [
        [label, *(row.get(name, "" if name in done else "not run") for name in fits)]
        for label, row in cells.items()
    ]
    legend = ", ".join(f"{mark} p < {level}" for level, mark in stars)
    models: dict[str, list[str]] = {}
    for name, fit in done.items():
        models.setdefault(describe(fit), []).append(name)
    notes = [f"Standard errors in brackets. Wald test: {legend}."] * bool(done)
    notes += [
        f"{model}."
        if names in (["ERGM"], ["gHypEG"]) and names[0] in model
        else f"{', '.join(names)}: {model}."
        for model, names in models.items()
    ]
    if len({fit["model"] for fit in done.values()}) > 1:
        notes.append("The two models' AICs have different baselines and cannot be compared.")
    notes += [f"{name}: {swap_sentence(test)}" for name, test in tests.items()]
    notes += dict.fromkeys(note for fit in done.values() for note in fit["notes"])
    return Table(
        title, ["term", *fits], rows, records(fits), [*notes, *left_out, *not_run_notes(fits)]
    )


def swap_table(fits: Mapping[str, Record], title: str) -> Table:
    """The closure coefficient of several fits, with the Wald test beside the swap test."""
    header = ["network", "closure (SE)", "Wald p", "swap p", "null mean (sd)", "moved", "verdict"]
    rows, flat = [], []
    for name, fit in fits.items():
        closure, test = fit.get("terms", {}).get("closure"), fit.get("test")
        row: list[str] = [name, coefficient(closure, ()), p_value(closure and closure["p"])]
        if test:
            null = Number(f"{number(test['null_mean'])} ({number(test['null_sd'])})")
            row += [_test_cell(test), null, share(test["moved"]), test["verdict"]]
        rows.append(row if test else [*row, "", "", "", "not run"])
        wald = (
            {"closure": closure["estimate"], "se": closure["se"], "wald_p": closure["p"]}
            if closure
            else {}
        )
        note = fit.get("not_run") or f"{describe(fit)}. {WALD}"
        flat.append({"network": name, **wald, **(test or {"verdict": "not run"}), "note": note})
    counts = sorted({fit["test"]["resamples"] for fit in fits.values() if fit.get("test")})
    notes = [
        f"Upper-tail test at 5% with {' or '.join(map(str, counts)) or 'no'} resamples. Moved: the "
        "share of ties whose count differs in a resample.",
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
                {"fit": name, "term": term, **values}
                | {key: fit[key] for key in ("nodes", "edges", "loglik", "aic", "null_aic")}
                | {"swap_p": test.get("p"), "swap_verdict": test.get("verdict")}
                | {"note": " ".join(n for n in fit["notes"] if n != WALD or term == "closure")}
            )
    return flat


def not_run_notes(fits: Mapping[str, Record]) -> list[str]:
    reasons: dict[str, list[str]] = {}
    for name, fit in fits.items():
        if "not_run" in fit:
            reasons.setdefault(fit["not_run"], []).append(name)
    return [f"Not run ({', '.join(names)}): {reason}" for reason, names in reasons.items()]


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
    return "no power" if test["verdict"] == "no power" else number(test["p"])


def _digits(values: Record) -> int:
    """Three decimals, or as many as reach the standard error's first digit."""
    return min(7, max(3, -math.floor(math.log10(values["se"]))))
