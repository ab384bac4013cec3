"""Whether a null is rejected by no more than its chain can err.

Where very active nodes meet nearly all their like, bursty counts give them more or fewer ties to
each other than the chain does. The closed share then differs a little from the null's, and with
enough ties the test detects that.
"""

from typing import Protocol

from triadic.models.spec import Spec
from triadic.results.verdicts import Outcome

# In simulations, that difference stayed below both of these: so much of the two-paths, and this
# part of the null's share. A tilt follows the nodes' activity, and leaves a fraction of it.
WIDEST, WIDEST_PART, LEFT_BY_TILT = 0.05, 0.5, 0.2


class Shares(Protocol):
    @property
    def expected_closed(self) -> float | None: ...

    @property
    def excess(self) -> float | None: ...


class Tested(Shares, Protocol):
    @property
    def verdict(self) -> Outcome: ...


def is_narrow(null: Shares, spec: Spec) -> bool:
    """An exposure does not count as a tilt here, since an equal one brings none."""
    expected, excess = null.expected_closed, null.excess
    if excess is None or expected is None:
        return False
    widest = min(WIDEST, WIDEST_PART * expected)
    if spec.covariates or spec.absdiff:
        widest *= LEFT_BY_TILT
    return abs(excess) * (1 - expected) < widest


def is_in_doubt(first: Tested, is_below: bool, space: Tested | None, spec: Spec) -> bool:
    """Of a claim in either direction. Closure is beyond this doubt if `space` is rejected too."""
    is_confirmed = space is not None and space.verdict == "significant"
    is_above = first.verdict == "significant" and not is_confirmed
    return (is_above or is_below) and is_narrow(first, spec)
