"""The paper's claims, each with a verdict that follows from our results."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from scipy.stats import binomtest

from triadic.replication.control import Effects, GroupEffect, has_gap
from triadic.results.explanation import ExplanationData
from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.results.verdicts import LEVEL
from triadic.views.sentences.nulls import CAUSES
from triadic.views.sentences.ratios import times
from triadic.views.sentences.swaps import p_of

TOLERABLE = 2 * LEVEL  # with too few networks to rule out this error rate, a test is not cleared
Verdict = Literal[
    "holds",
    "holds in part",
    "depends on the model",
    "not supported",
    "not settled",
    "not judged",
    "not run",
]
Tested = Mapping[str, FitData | NotRun]  # one network's fits with their swap tests, by model
NEAR = 2.5  # other widths of the strata moved Karate's p by about this factor


@dataclass(frozen=True)
class Claim:
    words: str
    verdict: Verdict
    evidence: str


@dataclass(frozen=True)
class WaldRate:
    """How often the paper's own test finds an effect in the replicates of one family."""

    networks: int
    positive: float
    negative: float


def planted_triangles(
    tested: Tested, weighted: WaldRate | None, unweighted: WaldRate | None
) -> Claim:
    """`tested` is of the first network that has both random edges and triangles."""
    words = (
        "In a dense network, weighted shared partners find planted triangles that unweighted ones "
        "miss."
    )
    fits = {"weighted": tested["ghype"], "unweighted": tested["unweighted"]}
    found = {name: _finds_closure(fit) for name, fit in fits.items()}
    if None in found.values():
        return _undecided(words, tested)
    verdict: Verdict = "not supported"
    if found["weighted"]:
        verdict = "holds in part" if found["unweighted"] else "holds"
    outcomes = [f"{_outcome(fit)} with the {name} statistic" for name, fit in fits.items()]
    evidence = f"On our first such network, the swap test finds {', and '.join(outcomes)}."
    if weighted and unweighted:
        evidence += (
            f" Over {weighted.networks:,} such networks, the paper's own test finds closure in "
            f"{weighted.positive:.0%} with weights, and in {unweighted.positive:.0%} without."
        )
    return Claim(words, verdict, evidence)


def random_networks(rate: WaldRate | None) -> Claim:
    """It holds in part if the test errs more often than its level, yet is right on most."""
    words = "In a random network, the paper's test finds no effect of closure."
    if rate is None:
        return Claim(words, "not run", "Too few random networks could be fitted.")
    wrong = rate.positive + rate.negative
    interval = binomtest(round(wrong * rate.networks), rate.networks).proportion_ci()
    verdict: Verdict
    if interval.low > LEVEL:
        verdict = "holds in part" if wrong < 0.5 else "not supported"
    else:
        verdict = "holds" if interval.high <= TOLERABLE else "not settled"
    evidence = (
        f"It finds an effect in {wrong:.1%} of {rate.networks:,} random networks, where a valid "
        f"test would find one in {LEVEL:.0%}. The effect is positive in {rate.positive:.1%} and "
        f"negative in {rate.negative:.1%}."
    )
    return Claim(words, verdict, evidence)


def karate(tested: Tested) -> Claim:
    return _case_study("The Karate club shows no sign of closure.", tested, claimed=False)


def high_school(tested: Tested, explanation: ExplanationData | NotRun | None) -> Claim:
    claim = _case_study("The high school shows closure.", tested, claimed=True)
    if claim.verdict != "holds" or not isinstance(explanation, ExplanationData):
        return claim
    decision = explanation.decision
    if decision.explained_by:
        doubt = f"But {CAUSES[decision.explained_by]} could explain it."
        return Claim(claim.words, "holds in part", f"{claim.evidence} {doubt}")
    scope = "Not every other cause could be tested."
    if decision.name == "stands":
        scope = (
            "Hidden groups and social distance do not account for it. Small overlapping circles, "
            "such as teams, still could."
        )
    return Claim(claim.words, "holds", f"{claim.evidence} {scope}")


def control(effects: Effects) -> Claim:
    """Real data have no known truth, so two readings that agree do not confirm this claim."""
    words = "With the statistic as a control, a model gives the other effects correctly."
    found = {title: each for title, each in effects.items() if isinstance(each, GroupEffect)}
    if not found:
        return Claim(words, "not run", "No case study has a ratio to compare with.")
    evidence = [
        f"{title}: people of the same {each.attribute} meet {times(each.ratio.value)} times as "
        f"often, and the coefficient beside closure reads as {times(each.beside_closure.value)}."
        for title, each in found.items()
    ]
    evidence += [f"{title}: not run." for title in effects if title not in found]
    return Claim(words, "not supported" if has_gap(effects) else "not settled", " ".join(evidence))


def _case_study(words: str, tested: Tested, claimed: bool) -> Claim:
    """`claimed` is whether the paper finds closure there."""
    decided = [
        fit
        for fit in tested.values()
        if isinstance(fit, FitData) and _finds_closure(fit) is not None
    ]
    if not decided:
        return _undecided(words, tested)
    agreeing = [_finds_closure(fit) == claimed for fit in decided]
    verdict: Verdict = "not supported"
    if any(agreeing):
        verdict = "holds" if all(agreeing) else "depends on the model"
    outcomes = [f"{_outcome(fit)} in the {fit.spec.kind.label}" for fit in decided]
    evidence = f"The swap test finds {', and '.join(outcomes)}."
    if any(fit.test and LEVEL / NEAR < fit.test.p < LEVEL * NEAR for fit in decided):
        evidence += (
            " That is near 5%. The shuffles trade ties between nodes of like activity, and a "
            "stricter or looser rule for that could change the verdict."
        )
    if len(decided) < len(tested):
        evidence += " The test of another model gave no answer."
    return Claim(words, verdict, evidence)


def _finds_closure(fit: FitData | NotRun) -> bool | None:
    """None where the swap test says nothing either way."""
    if isinstance(fit, NotRun) or fit.test is None:
        return None
    return {"significant": True, "not significant": False}.get(fit.test.verdict)


def _outcome(fit: FitData | NotRun) -> str:
    assert isinstance(fit, FitData) and fit.test
    return f"{'closure' if _finds_closure(fit) else 'no evidence of closure'} ({p_of(fit.test)})"


def _undecided(words: str, tested: Tested) -> Claim:
    if all(isinstance(fit, FitData) and fit.test for fit in tested.values()):
        return Claim(words, "not settled", "The swap test had no power, or too few resamples.")
    return Claim(words, "not run", "The swap test was not run on this network.")
