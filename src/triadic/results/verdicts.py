"""From what became of each null to the verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

LEVEL = 0.05
FAR_BELOW = 2  # standard deviations, as in a two-sided test at 5%
# An excess is very small if it is below the first of these, and the closed share is also less than
# the second times the null's. A sparse network can close ten times as much with a smaller excess.
SMALL_EXCESS, SMALL_RATIO = 0.02, 1.05
# What became of one test.
Outcome = Literal[
    "significant", "not significant", "no power", "too few resamples", "too few windows", "not run"
]
DECIDING = ("significant", "not significant")  # only these say anything about closure
VerdictName = Literal["stands", "explained", "no power"]


@dataclass(frozen=True)
class Verdict:
    name: VerdictName
    explained_by: str | None  # the first null that is not rejected
    untested: list[str]
    rests_on: int  # networks
    nulls: Sequence[str]  # all that it takes for closure to stand


def decide(
    nulls: Sequence[str], outcomes: Mapping[str, Outcome], networks: Mapping[str, int], tested: int
) -> Verdict:
    """`nulls` are those that existed when the result was made, so a new one changes no old verdict.

    `networks` says on how many each null ran, of the `tested` ones on which any did.
    """
    deciding = {
        null: outcome
        for null, outcome in outcomes.items()
        if outcome in DECIDING and not is_minority(networks[null], tested)
    }
    untested = [null for null in nulls if null not in deciding]
    for null, outcome in deciding.items():
        if outcome == "not significant":
            return Verdict("explained", null, untested, networks[null], nulls)
    rests_on = min((networks[null] for null in deciding), default=0)
    return Verdict("no power" if untested else "stands", None, untested, rests_on, nulls)


def is_very_small(excess: float | None, expected: float | None) -> bool:
    """With enough edges, a test detects a difference that is of no consequence.

    >>> is_very_small(0.004, expected=0.472), is_very_small(0.004, expected=0.001)
    (True, False)
    >>> is_very_small(-0.2, expected=0.472)  # as where the same people meet again and again
    False
    """
    if excess is None or expected is None:
        return False
    closed = expected + excess * (1 - expected)
    return 0 < excess < SMALL_EXCESS and closed < SMALL_RATIO * expected


def is_minority(networks: int, tested: int) -> bool:
    """A null that ran on so few cannot decide, since those few may be unlike the others."""
    return 2 * networks < tested
