"""Closure as a control: a group's coefficient beside closure, against the group's ratio."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.views.sentences.ratios import ratio_note, times

QUESTION = (
    "The paper offers its statistic as a control: a term that one adds to a model so that the "
    "other effects come out right. To check that, we read a group's effect in two ways. One is its "
    "coefficient in the paper's gHypEG, which has closure beside it. The other is its ratio, which "
    "comes from a model without closure, and so includes whatever closure adds."
)
FINDING = (
    "So the coefficient beside closure does not say how much more often the members of a group "
    "meet. They also share partners, and closure can take over much of the group's effect. One "
    "might hope that what is left is their preference for each other, cleared of closure. Real "
    "data cannot show that, so the calibration study tests it on simulated networks, whose true "
    "preference is known. Quote the ratio, and do not say that closure was controlled for."
)


@dataclass(frozen=True)
class Reading:
    """How many times as often two members of one group meet, with any robust 95% interval."""

    value: float
    interval: tuple[float, float] | None


@dataclass(frozen=True)
class GroupEffect:
    """The two readings of one matched attribute."""

    attribute: str
    beside_closure: Reading
    ratio: Reading

    @property
    def agrees(self) -> bool | None:
        """Whether the ratio's interval holds the other reading. None if it has no interval."""
        if self.ratio.interval is None:
            return None
        low, high = self.ratio.interval
        return low <= self.beside_closure.value <= high


Effects = Mapping[str, GroupEffect | NotRun]  # by the datasets' titles


def group_effect(fit: FitData | NotRun) -> GroupEffect | NotRun:
    """Of the first attribute that a gHypEG matches on."""
    if isinstance(fit, NotRun):
        return fit
    if not (fit.spec.closure and fit.spec.match):
        return NotRun("The configured model does not have both closure and a matched attribute.")
    attribute = fit.spec.match[0]
    term = f"match:{attribute}"
    ratio = next((each for each in fit.known_ratios or () if each.term == term), None)
    if ratio is None or ratio.ratio is None:
        why = ratio_note(ratio) if ratio else ""
        return NotRun(f"There is no ratio for {attribute}. {why}".strip())

    def as_ratio(coefficient: float) -> float:
        return math.exp(coefficient * math.log(fit.spec.match_base))

    match = fit.coefficients[term]
    ends = _interval(match.robust_ci_low, match.robust_ci_high)
    return GroupEffect(
        attribute,
        Reading(as_ratio(match.estimate), ends and (as_ratio(ends[0]), as_ratio(ends[1]))),
        Reading(ratio.ratio, _interval(ratio.ci_low, ratio.ci_high)),
    )


def _interval(low: float | None, high: float | None) -> tuple[float, float] | None:
    return None if low is None or high is None else (low, high)


def has_gap(effects: Effects) -> bool:
    """Whether, in any dataset, the coefficient reads as a value that the ratio rules out."""
    return any(isinstance(each, GroupEffect) and each.agrees is False for each in effects.values())


def control_paragraphs(effects: Effects) -> list[str]:
    """The question, each dataset's two readings, and the finding if these show it."""
    readings = [effect_sentences(title, effect) for title, effect in effects.items()]
    return [QUESTION, *readings, *([FINDING] if has_gap(effects) else [])]


def effect_sentences(title: str, effect: GroupEffect | NotRun) -> str:
    if isinstance(effect, NotRun):
        return f"{title}: not run. {effect.reason}"
    ratio, beside = effect.ratio, times(effect.beside_closure.value)
    interval = (
        f" (95% interval {' to '.join(map(times, ratio.interval))})" if ratio.interval else ""
    )
    place = {
        True: ", which is inside that interval",
        False: ", which is outside that interval",
        None: "",
    }[effect.agrees]
    return (
        f"{title}: two people of the same {effect.attribute} meet {times(ratio.value)} times as "
        f"often as two equally active people who differ in {effect.attribute}{interval}. Read as "
        f"such a ratio, the coefficient beside closure gives {beside}{place}."
    )
