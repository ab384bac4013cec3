"""Knowing the size of a job before it starts.

Work is counted in steps. A two-path is one step, which takes some nanoseconds.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array
from triadic.errors import LimitError

MAX_WORK = 5e10
LISTED_DYAD = 200  # a dyad that is built anew for each Newton step
KEPT_DYAD = 30  # one that is built once
LEVEL = 30  # a pair of strengths, when the dyads are collapsed by them
STORED_DYAD = 1000  # a dyad that is held in memory; this weight caps them at 50 million
STORED_CELL = 300  # one covariate of one row; this weight caps a table at 1.3 GB


class Resources(NamedTuple):
    """What a job may use."""

    max_work: float = MAX_WORK
    threads: int | None = None
    quiet: bool = False  # whether it must show no progress

    def label(self, text: str) -> str | None:
        return None if self.quiet else text


def require(work: float, limit: float, size: str, remedy: str) -> None:
    if work > limit:
        raise LimitError(
            f"This needs about {work:.2g} steps ({size}), above the limit of {limit:.2g}. "
            f"{remedy}, or raise the limit with --max-work {2 * work:.0e} "
            "(max_work in Python and in the config)."
        )


def split(work: Array, size: float) -> list[tuple[int, int]]:
    """Cut the nodes into runs of about `size` work each, so that hubs get short runs."""
    total = work.sum()
    if total <= size:
        return [(0, len(work))]
    cuts = np.searchsorted(np.cumsum(work), np.arange(size, total, size)) + 1
    bounds = np.unique(np.r_[0, cuts, len(work)]).tolist()
    return list(pairwise(bounds))
