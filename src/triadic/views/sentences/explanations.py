"""The sentences about what accounts for closure."""

from collections.abc import Sequence
from typing import Any

from triadic.core.nulls import CAUSES
from triadic.results.caveats import MEETINGS, NO_RECIPROCITY
from triadic.results.swaptest import FAR_OUT, LEVEL
from triadic.views.sentences.fits import describe
from triadic.views.sentences.swaps import Record, cause, rounding
from triadic.views.tabular import share

READING = "Each null also holds what those above it hold. Expected is its mean closure."
SD_OUT = "Sd out is how far the observed lies from that, in standard deviations."
EXCESS = "Excess left is the share that a null leaves of the excess over the first."
SHARES = (
    "Closed is the share of the two-paths that a null closes, and excess the share of the rest "
    "that is closed all the same."
)
PICTURE = (
    "Each row shows the closure of networks that were shuffled while some structure was held "
    "fixed. Where the line of the observed value lies beyond a row, that structure falls short."
)
WHY_UNTESTED = {
    "no power": "its chain is frozen or nearly so, or its resamples cannot be fitted.",
    "too few resamples": "there were too few resamples to reach 5%; use at least 19.",
}


def sentences(explanation: Record) -> dict[str, Any]:
    verdict = conclusion(explanation, given_terms(explanation["fit"]))
    return {"conclusion": verdict, "notes": caveats(explanation)}


def label(explanation: Record, null: str) -> str:
    """Of one null's row."""
    if null == "terms":
        return given_terms(explanation["fit"])
    return f"+ {cause(null, explanation['nulls'][null])}"


def given_terms(fit: Record) -> str:
    """What the first null holds fixed, as in "activity and class"."""
    labels = [label for label in fit["coefficients"] if label not in ("sum", "degree", "closure")]
    names = [label.partition(":")[2] or label for label in labels]
    return listed(list(dict.fromkeys(["activity", *names])))


def conclusion(explanation: Record, terms: str) -> str:
    """A null that is not rejected could explain closure; it never shows that there is none."""
    names = CAUSES | {"terms": terms}
    untested = listed([names[null] for null in explanation["untested"]])
    if explanation["verdict"] == "stands":
        return f"Closure stands: {what_stands(names['terms'])}"
    if first := explanation["explained_by"]:
        subject = names[first][0].upper() + names[first][1:]
        left = f" Left untested: {untested}." if untested else ""
        return f"{subject} could explain the closure. That does not rule closure out.{left}"
    rejected = [names[null] for null in explanation["nulls"] if null not in explanation["untested"]]
    if not rejected:
        return "The test has no power here: it says nothing for or against closure."
    return (
        f"Closure goes beyond {listed(rejected)}, but is not settled. Left untested, and so "
        f"still a possible cause: {untested}. So are overlapping circles, such as teams."
    )


def size(explanation: Record) -> str:
    """How much closure there is. Empty for an explanation that was saved without it."""
    if explanation.get("closed") is None:
        return ""
    fit, expected = explanation["fit"], explanation["nulls"]["terms"]["closed"]
    words = f"{share(explanation['closed'])} of the {two_paths(fit['settings'])} are closed"
    if "terms" in explanation["untested"] or expected is None:
        return f"{words}."
    return f"{words}; {given_terms(fit)} alone would close {share(expected)}."


def answer(explanation: Record) -> str:
    return f"{explanation['conclusion']} {size(explanation)}".strip()


def two_paths(settings: Record) -> str:
    return "two-paths" if settings["unweighted"] else "weighted two-paths"


def what_stands(terms: str = "activity and the given terms") -> str:
    """Wherever closure is said to stand, this says how far that goes."""
    causes = [terms, *list(CAUSES.values())[1:]]
    return (
        f"it goes beyond {listed(causes)}, though overlapping circles such as households or teams "
        "remain possible, and known circles as terms, --meetings or triadic timeline would settle "
        "that."
    )


def caveats(explanation: Record) -> list[str]:
    fit, nulls = explanation["fit"], explanation["nulls"]
    notes = []
    if run := [null for null in nulls.values() if "resamples" in null]:
        drawn = [f"{null['resamples']:,}" for null in run]
        each = f"{drawn[0]} resamples for each null"
        if len(set(drawn)) > 1:
            each = f"{listed(drawn)} resamples"
        notes.append(
            f"{describe(fit)}; {each}, seed "
            f"{run[0]['seed']}. {rounding({**fit, 'test': run[0]})}".strip()
        )
    if any(null["p"] == LEVEL and (null.get("sd_out") or 0) >= FAR_OUT for null in run):
        notes.append(
            "So far out, more resamples would only lower the bound on p; --test N draws them."
        )
    for name in explanation["untested"]:
        why = nulls[name].get("reason") or WHY_UNTESTED[nulls[name]["verdict"]]
        notes.append(f"Not tested against {CAUSES[name]}: {why[0].lower()}{why[1:]}")
    notes += [note for note in fit["notes"] if note == MEETINGS or "swap test leaves" in note]
    if fit["directed"] and not fit["settings"]["reciprocity"]:
        notes.append(NO_RECIPROCITY)
    return notes


def listed(names: Sequence[str]) -> str:
    """
    >>> listed(["a"]), listed(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
