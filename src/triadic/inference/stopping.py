"""Drawing resamples until more would hardly change the verdict.

Given the hub, the observed value and the resamples are independent and alike under the null. They
come in rounds of 25 values, and the observed one is in the first. Both rules keep p valid:

- If one value of the first round lies far above the others, the test stops. That rule does not ask
  which value is the observed one, so its rank is still uniform. A later round that has such a value
  is left out, so that all the rounds that count are alike.
- The test stops after a round that brings the resamples at or above the observed value to ten, as
  in Besag and Clifford (1991). Then p could no longer come down to 5%.

A tilted chain has no hub, so neither rule is exact there. The calibration study measures them.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

import numpy as np

from triadic.results.swaptest import FAR_OUT, Resample

ROUND = 25  # with 20, the clearest case would end at p = 0.05, and read as a borderline one
ENOUGH_ABOVE = 10
CHEAP = 900_000  # swaps for one resample, and steps for its fit; all 199 then take some seconds


def until_clear(
    observed: float, draw: Callable[[range], Iterator[Resample]], rounds: int
) -> list[Resample]:
    """`draw` gives the resamples with these indices. The first model's closure decides."""
    rows = list(draw(range(ROUND - 1)))
    if has_outlier([observed, *_closures(rows)]):
        return rows
    later = draw(range(ROUND - 1, ROUND * rounds - 1))
    while sum(value >= observed for value in _closures(rows)) < ENOUGH_ABOVE:
        if not (more := list(islice(later, ROUND))):
            break
        if not has_outlier(_closures(more)):
            rows += more
    return rows


def has_outlier(values: Sequence[float]) -> bool:
    """
    >>> has_outlier([9, 0, 1, 0, 1]), has_outlier([2, 0, 1, 0, 1]), has_outlier([1, 0, 0, 0, 0])
    (True, False, False)
    """
    *others, top = sorted(values)
    finite = np.array([value for value in others if np.isfinite(value)])
    if not np.isfinite(top) or 2 * len(finite) < len(others):
        return False
    spread = finite.std(ddof=1)
    return bool(spread > 1e-9 and top - finite.mean() >= FAR_OUT * spread)


def _closures(rows: Sequence[Resample]) -> list[float]:
    return [row.closure[0] for row in rows]
