"""How long a chain must run.

The test is valid only if the length is the same for every network that the chain can reach. So
it comes from the degrees and the groups' totals, which no swap changes, and not from a trial run.
"""

import math

import numpy as np

from triadic.core.network import Array
from triadic.inference.swaps import Stubs

# Steps per tie. Where nothing is refused, the fewest move each tie a dozen times.
FEWEST, MOST = 6, 100
SWAPS = 2.5  # per tie, in the most crowded part of the network


def steps_per_tie(stubs: Stubs, far: Array, classes: Array, tilted: bool) -> int:
    """A swap needs two dyads that are free or alike, and a crowded network has fewer of those."""
    if tilted:
        return MOST
    degree = np.diff(stubs.start).astype(float)
    crowding = _between(degree, classes, classes[stubs.owner], classes[far])
    sides = len(degree) // stubs.nodes  # 2 where senders and receivers have ports of their own
    for groups in stubs.within.T:
        inside = np.count_nonzero(groups[stubs.owner] == groups[far])
        crowding = max(crowding, sides * inside * _within(degree, groups))
    crowding = min(crowding, 1)
    shares = np.bincount(stubs.state) / len(far) * sides
    alike = float((shares**2 * (1 - shares)).sum()) / sides  # and unlike the tie that moves
    accepted = (1 - crowding) ** 2 + crowding**2 * alike
    return MOST if accepted * MOST < SWAPS else max(FEWEST, math.ceil(SWAPS / accepted))


def _between(degree: Array, classes: Array, near: Array, far: Array) -> float:
    """The chance that a proposed dyad is tied, if ties fell by degree in each pair of classes."""
    total = np.maximum(np.bincount(classes, degree), 1)
    clash = np.bincount(classes, degree**2) / total**2  # of two stubs sharing their port
    pairs, ties = np.unique(near * len(total) + far, return_counts=True)
    g, h = np.divmod(pairs, len(total))
    return float(np.average(np.minimum(ties * clash[g] * clash[h], 1), weights=ties))


def _within(degree: Array, groups: Array) -> float:
    """The chance that two ties inside these groups fall on the same dyad."""
    total, squares = np.bincount(groups, degree), np.bincount(groups, degree**2)
    return float((squares**2).sum() / (total**2).sum() ** 2)
