"""The sentences about what accounts for closure."""

from collections.abc import Mapping, Sequence
from typing import Any

from triadic.core.nulls import DEFAULT_RESAMPLES
from triadic.models.spec import Spec
from triadic.models.terms import optional_terms
from triadic.results.explanation import ExplanationData, NullNotRun, NullResult
from triadic.results.fit import FitData
from triadic.results.pool import PooledNull
from triadic.results.swaptest import FAR_OUT, FROZEN
from triadic.results.verdicts import Outcome, Verdict, is_very_small
from triadic.views.advice import Advised
from triadic.views.layout.table import share
from triadic.views.sentences import fits
from triadic.views.sentences.notes import NO_RECIPROCITY, ON_DATA, sentences
from triadic.views.sentences.nulls import CAUSES, FOR_CIRCLES
from triadic.views.sentences.scope import Gaps
from triadic.views.sentences.swaps import cause, rounding

READING = "Each null also holds what those above it hold. Expected is its mean closure."
SD_OUT = "Sd out is how far the observed lies from that, in standard deviations."
EXCESS = "Excess left is the share that a null leaves of the excess over the first."
SHARES = (
    "Closed is the share of the two-paths that a null closes, and excess the share of the rest "
    "that is closed all the same."
)
VERY_SMALL = "The excess of closed two-paths is detectable but very small."
WHY_UNTESTED = {
    "no power": "its chain is frozen or nearly so, or its resamples cannot be fitted.",
    "too few resamples": "there were too few resamples to reach 5%; use at least 19.",
}


def saved_form(found: ExplanationData) -> dict[str, Any]:
    """The numbers, with the sentences that are saved beside them."""
    record = ExplanationData.to_dict(found) | {"fit": fits.saved_form(found.fit)}
    nodes = record.pop("nodes")  # the longest part comes last
    notes = list(map(str, caveats(found)))
    return record | {"conclusion": str(concluded(found)), "notes": notes, "nodes": nodes}


def label(found: ExplanationData, name: str) -> str:
    """Of one null's row."""
    if name == "terms":
        return given_terms(found.fit.spec)
    null = found.nulls[name]
    return f"+ {CAUSES[name] if isinstance(null, NullNotRun) else cause(name, null)}"


def given_terms(spec: Spec) -> str:
    """What the first null holds fixed, as in "activity and class"."""
    exposure = ["exposure"] if spec.exposure else []
    names = [name or field for field, name in optional_terms(spec) if field != "closure"]
    return listed(list(dict.fromkeys(["activity", *exposure, *names])))


def concluded(found: ExplanationData) -> str:
    first = found.nulls["terms"]
    is_below = isinstance(first, NullResult) and first.is_below
    words = [conclusion(found.decision, found.fit.spec, is_below)]
    if has_very_small_excess(first):
        words.append(VERY_SMALL)
    if len(found.decision.untested) == len(found.nulls) and first.verdict == "no power":
        assert isinstance(first, NullResult)
        words.append(_why_no_power(first, found.fit))
    return Advised(*words)


def has_very_small_excess(null: NullResult | NullNotRun | PooledNull) -> bool:
    return null.verdict == "significant" and is_very_small(null.excess, null.expected_closed)


def _why_no_power(null: NullResult, fit: FitData) -> str:
    if null.moved_edges is None or null.moved_edges >= FROZEN:
        return Advised(
            "The shuffled networks have too few triangles to be ranked against the real one. More "
            "interactions would help.",
            advice="If you have several such networks, triadic pool tests them together.",
        )
    why = (
        f"Shuffling moved only {null.moved_edges:.0%} of the edges, because a tie can trade places "
        "only with one that has the same count and joins similar nodes."
    )
    gaps = Gaps.of(fit.caveats)
    if gaps.unexposed or gaps.left_out:
        why += " No tie may move to a pair that could not meet, or that is left out."
    return f"{why} More nodes would help. More interactions among the same nodes seldom do."


def conclusion(verdict: Verdict, spec: Spec, is_below: bool) -> str:
    """A null that is not rejected could explain closure; it never shows that there is none.

    `is_below` says that there are clearly fewer triangles than the first null expects.
    """
    names = {null: CAUSES[null] for null in verdict.nulls} | {"terms": given_terms(spec)}
    untested = listed([names[null] for null in verdict.untested])
    if verdict.name == "stands":
        return what_stands("Closure stands", verdict.nulls, names["terms"])
    if is_below and verdict.explained_by == "terms":
        return (
            f"Triangles are rarer than chance: fewer are closed than {names['terms']} alone would "
            "close, so there is no closure to explain. That is usual where ties run between two "
            "kinds of node."
        )
    if first := verdict.explained_by:
        subject = names[first][0].upper() + names[first][1:]
        left = f" Left untested: {untested}." if untested else ""
        return f"{subject} could explain the closure. That does not rule closure out.{left}"
    rejected = [name for null, name in names.items() if null not in verdict.untested]
    if not rejected:
        return "The test has no power here: it says nothing for or against closure."
    return (
        f"Closure goes beyond {listed(rejected)}, but is not settled. Left untested, and so "
        f"still a possible cause: {untested}. So are overlapping circles, such as teams."
    )


def size(found: ExplanationData) -> str:
    """How much closure there is. Empty for an explanation that was saved without it."""
    if found.closed is None:
        return ""
    spec, expected = found.fit.spec, found.nulls["terms"].expected_closed
    words = f"{share(found.closed)} of the {two_paths(spec)} are closed"
    if "terms" in found.decision.untested or expected is None:
        return f"{words}."
    return f"{words}; {given_terms(spec)} alone would close {share(expected)}."


def answer(found: ExplanationData) -> str:
    return Advised(concluded(found), size(found))


def two_paths(spec: Spec) -> str:
    return "two-paths" if spec.unweighted else "weighted two-paths"


def what_stands(
    opening: str, nulls: Sequence[str], terms: str = "activity and any given terms"
) -> str:
    """Wherever closure is said to stand, this says how far that goes."""
    causes = [terms, *(CAUSES[null] for null in nulls[1:])]
    return Advised(
        f"{opening}: it goes beyond {listed(causes)}. It could still come from overlapping "
        "circles, such as households or teams. Known circles as terms, declared meetings or a "
        "timeline can help to tell.",
        advice=FOR_CIRCLES,
    )


def caveats(found: ExplanationData) -> list[str]:
    fit, nulls = found.fit, found.nulls
    notes = []
    if run := [null for null in nulls.values() if isinstance(null, NullResult)]:
        drawn = [f"{null.resamples:,}" for null in run]
        each = f"{drawn[0]} resamples for each null"
        if len(set(drawn)) > 1:
            each = f"{listed(drawn)} resamples"
        notes.append(
            f"{fits.describe(fit)}; {each}, seed {run[0].seed}. {rounding(fit, run[0])}".strip()
        )
    if any(null.resamples < DEFAULT_RESAMPLES and (null.sd_out or 0) >= FAR_OUT for null in run):
        far_out = "So far out, more resamples would only lower the bound on p."
        notes.append(Advised(far_out, advice="To draw them, give --test N."))
    notes += out_of_order(found.decision, {name: null.verdict for name, null in nulls.items()})
    for name in found.decision.untested:
        null = nulls[name]
        why = null.reason if isinstance(null, NullNotRun) else WHY_UNTESTED[null.verdict]
        notes.append(f"Not tested against {CAUSES[name]}: {why[0].lower()}{why[1:]}")
    notes += found.saved_warnings
    notes += sentences(note for note in fit.caveats if note.kind in ON_DATA)
    if fit.directed and not fit.spec.reciprocity:
        notes.append(NO_RECIPROCITY)
    return notes


def out_of_order(verdict: Verdict, outcomes: Mapping[str, Outcome]) -> list[str]:
    """How to read a null that is rejected after one that is not."""
    if not verdict.explained_by:
        return []
    names = list(outcomes)
    after = names[names.index(verdict.explained_by) + 1 :]
    later = [CAUSES[n] for n in after if outcomes[n] == "significant" and n not in verdict.untested]
    return [
        f"The test against {listed(later)} rejects, although an earlier one does not. A null that "
        "holds more can expect less closure, and any test errs now and then. One null that is not "
        "rejected is enough to leave closure unproven, so do not quote the later p alone."
    ] * bool(later)


def listed(names: Sequence[str]) -> str:
    """
    >>> listed(["a"]), listed(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
