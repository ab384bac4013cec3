"""The sentences about a timeline. A `Record` is what `Timeline.to_dict` gives."""

import math
import statistics
from collections.abc import Sequence
from typing import Any

from triadic.core.messages import counted
from triadic.views.sentences.fits import Record
from triadic.views.tabular import number

DAY = 86_400
FEWEST_WINDOWS = 4  # their 24 orders are the first to allow a p below 5%
THIN = 0.25  # of the median window's edges; ordinary working days differ by less than this
LISTED = 4  # names in one sentence
WALD = (
    "The standard errors assume independent edges, and are not calibrated: on bursty data they "
    "are far too small. Nor is the closure coefficient 0 without closure: judge it by the "
    "permutation test alone."
)
LIMIT = (
    "No fixed group or space can fool the permutation test, but groups that change over time "
    "look like closure."
)
MEETINGS = (
    "Every meeting of three is a triangle. Unlike that of `fit`, a window's coefficient counts "
    "these, so it gets no swap test. The permutation test holds with meetings."
)


def sentences(record: Record) -> dict[str, Any]:
    return {"notes": notes(record), "answer": answer(record)}


def describe(record: Record) -> str:
    """The lagged model in words, with each setting that a coefficient's meaning depends on."""
    settings = record["settings"]
    kind = f" {settings['closure']}" if record["directed"] else ""
    parts = [f"{'un' * settings['unweighted']}weighted{kind} closure"]
    if settings["match"]:
        base = settings["match_base"]
        parts.append(f"match base {'e' if base == math.e else f'{base:g}'}")
    return ", ".join(parts)


def extent(record: Record) -> str:
    """The data and their windows."""
    windows, direction = record["windows"], "directed" if record["directed"] else "undirected"
    length = f" of {record['window']}" if record["window"] else ", one per wave"
    words = (
        f"{record['nodes']:,} nodes, {record['edges']:,} edges, {direction}, in "
        f"{len(windows):,} windows{length}."
    )
    if record["times"] == "number" and record["window_seconds"]:
        words += " The times are plain numbers, and were taken as seconds."
    if empty := windows[-1]["position"] + 1 - len(windows):
        words += (
            f" Left out: {counted(empty, 'empty window')}; the window before is the last one "
            "with an event."
        )
    return words


def window_notes(record: Record) -> list[str]:
    """How to read the windows' own coefficients, and why any are missing."""
    windows = record["windows"]
    resamples = max(window["resamples"] or 0 for window in windows)
    found = ["A window's closure coefficient is not 0 without closure; --test adds its null mean."]
    if record["meetings"]:
        found = [MEETINGS]
    elif resamples:
        found = [
            f"Each window is fitted alone, with a swap test of {resamples:,} resamples (seed "
            f"{record['test']['seed']}). That test rounds large counts, so read the rounded "
            "coefficient against its null. A group that the model leaves out looks like closure."
        ]
    elif record["test"]:
        found = ["A window's closure coefficient is not 0 without closure."]
    reasons: dict[str, list[str]] = {}
    for window in windows:
        if window["note"]:
            reasons.setdefault(window["note"], []).append(window["start"])
    found += [f"In {_some(starts)}: {why}" for why, starts in list(reasons.items())[:LISTED]]
    return found + ["CSV and JSON give the reason for each other gap."] * (len(reasons) > LISTED)


def warnings(record: Record) -> list[str]:
    """What could mislead in these data or settings."""
    windows, found = record["windows"], []
    if len(windows) < FEWEST_WINDOWS:
        orders = math.factorial(len(windows))
        found.append(
            f"Too few windows to reach 5%: {len(windows)} have only {orders} orders, so p cannot "
            f"fall below {1 / orders:.2f}. The test needs at least {FEWEST_WINDOWS}."
        )
    if len(windows) == 2:
        found.append(
            "Two windows leave none to measure a pair's habits, so the lagged closure coefficient "
            "also reflects fixed groups."
        )
    if (seconds := record["window_seconds"]) and seconds % DAY:
        short = "shorter than a day" if seconds < DAY else "that are not whole days"
        found.append(
            f"Windows {short} mix different times of day, such as lunch and lessons. The test "
            "takes the windows as exchangeable, so a daily rhythm can pass for closure. Use whole "
            "days or weeks."
        )
    median = statistics.median(window["edges"] for window in windows)
    if thin := [window["start"] for window in windows if window["edges"] < THIN * median]:
        found.append(
            f"Under {THIN:.0%} of the median window's edges: {_some(thin)}. The test takes the "
            "windows as exchangeable; if these are cut short or days off, use --since, --until, "
            "--origin or longer windows."
        )
    test = record["test"]
    if test and test["verdict"] == "significant" and record["terms"]["closure"]["estimate"] <= 0:
        found.append(
            "The lagged closure coefficient is above that of other orders, but not above 0. Take "
            "this as weak evidence, and see whether it holds with another --origin or --window."
        )
    if record["redundant"]:
        found.append(
            "Left out of the lagged model, as constant or implied by the other terms: "
            f"{_some(record['redundant'])}."
        )
    if missing := sum(window["note"] is not None for window in windows):
        found.append(f"{missing:,} of {len(windows):,} windows lack their own fit or swap test.")
    if test and record["directed"] and not record["settings"]["reciprocity"]:
        found.append(
            "The model has no reciprocity, which can pass for closure. If ties are returned, add "
            "--reciprocity."
        )
    found += [
        f"{name!r} is missing for {nodes:,} of the nodes; they match nobody."
        for name, nodes in record["unlabelled"].items()
        if nodes
    ]
    return found


def notes(record: Record) -> list[str]:
    """All that goes with the lagged model's numbers."""
    meanings = {"reference": "Set to 0, as the reference", "empty": "No edges, so no coefficient"}
    fixed = [
        f"{meaning}: {_some(names)}."
        for kind, meaning in meanings.items()
        if (names := [name for name, why in record["fixed_terms"].items() if why == kind])
    ]
    return [WALD, *fixed, *warnings(record), LIMIT]


def permutation_sentence(test: Record) -> str:
    """The test's outcome, as it may be quoted."""
    orders = f"{counted(test['resamples'], 'other order')} of the windows"
    orders += ", which is all of them" if test["every_order"] else f", seed {test['seed']}"
    if test["failed"]:
        orders += f"; {test['failed']:,} had no finite maximum and are not in the null mean"
    null = f"null mean {number(test['null_mean']) or 'unknown'}"
    if test["null_sd"] is not None:
        null += f", sd {number(test['null_sd'])}"
    verdict = test["verdict"] + " at 5%" * test["verdict"].endswith("significant")
    return (
        f"Permutation test of closure, upper tail: p = {number(test['p'])} ({verdict}); {null}; "
        f"{orders}."
    )


def answer(record: Record) -> str:
    """Only the permutation test can say yes or no; a coefficient alone cannot."""
    if "not_run" in record:
        return f"Not run. {record['not_run']}"
    claim = "shared partners in one window predict interaction in the next"
    if record["window_seconds"] == DAY:
        claim = "yesterday's shared partners predict today's interaction"
    claim += ", beyond the pair's habits"
    test = record["test"]
    if len(record["windows"]) < FEWEST_WINDOWS:
        return f"There are too few windows to tell whether {claim}."
    if not test:
        return f"Not tested: to learn whether {claim}, run the permutation test (--test 999)."
    against = (
        f"closure {number(record['terms']['closure']['estimate'])}, against "
        f"{number(test['null_mean']) or 'no finite value'} in other orders; p = {number(test['p'])}"
    )
    return {
        "significant": f"{claim.capitalize()} ({against}), unless groups changed over time.",
        "not significant": f"There is no evidence that {claim} ({against}).",
        "too few resamples": f"It takes at least 19 permutations to tell whether {claim}.",
        "no power": f"Too many other orders tie or cannot be fitted to tell whether {claim}.",
    }[test["verdict"]]


def _some(names: Sequence[str]) -> str:
    rest = len(names) - LISTED
    return ", ".join(names[:LISTED]) + (f" and {rest:,} more" if rest > 0 else "")
