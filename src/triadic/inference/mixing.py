"""How long a chain must run.

The test is valid only if the length is the same for every network that the chain can reach. So
it comes from the degrees and the groups' totals, which no swap changes, and not from a trial run.
A tilted chain is the exception: it is fitted to the network, and so is its length.
"""

import math

import numpy as np

from triadic.core.network import Array
from triadic.inference.swaps import Stubs

# Steps per tie. Where nothing is refused, the fewest move each tie a dozen times.
FEWEST, MOST = 6, 100
FEWEST_TILTED = 2  # in a large network; each end of each tie then proposes once
SWAPS = 2  # accepted per tie, where the edges are
TILTED_SWAPS = 0.75  # the same in a tilted chain, on the way out and again on the way back
# A few heavy ties among a few nodes can be slower than any average says, and on a network that
# small, a long chain costs next to nothing. So up to this many ties, it gets the most steps.
FEW_TIES = 1_200


def steps_per_tie(stubs: Stubs, far: Array, classes: Array) -> int:
    """A swap needs two dyads that are free or alike, and a crowded network has fewer of those."""
    degree = np.diff(stubs.start).astype(float)
    sides = len(degree) // stubs.nodes  # 2 where senders and receivers have ports of their own

    # If ties fell by degree within each pair of classes, this share of the proposed dyads is tied.
    total = np.maximum(np.bincount(classes, degree), 1)
    clash = np.bincount(classes, degree**2) / total**2  # the chance that two stubs share a port
    key = (classes[stubs.owner] * len(total) + classes[far]) * len(stubs.counts) + stubs.state
    key, ties = np.unique(key, return_counts=True)
    pair, state = np.divmod(key, len(stubs.counts))
    pairs, cell = np.unique(pair, return_inverse=True)
    crowding = np.bincount(cell, ties) * clash[pairs // len(total)] * clash[pairs % len(total)]
    edges = np.bincount(cell, ties * stubs.counts[state].sum(axis=1))
    proposals = np.average(_proposals(crowding, cell, ties), weights=edges)

    # The same for the ties inside the groups of each matched attribute.
    for groups in stubs.within.T:
        ties = np.bincount(stubs.state[groups[stubs.owner] == groups[far]], minlength=1)
        total, squares = np.bincount(groups, degree), np.bincount(groups, degree**2)
        crowding = sides * ties.sum() * (squares**2).sum() / (total**2).sum() ** 2
        (inside,) = _proposals(np.array([crowding]), np.zeros(len(ties), int), ties, sides)
        proposals = max(proposals, inside)
    if_small = int(MOST * (2 * FEW_TIES / len(far)) ** 2)
    return min(max(math.ceil(SWAPS * proposals), if_small, FEWEST), MOST)


def tilted_steps_per_tie(acceptance: float, ties: int) -> int:
    """Enough for `TILTED_SWAPS`.

    What is wrong with a fitted tilt adds up along the chain. A longer one gives more false
    positives, and finds real closure no more often.
    """
    fewest = min(max(MOST * FEW_TIES // ties, FEWEST_TILTED), FEWEST)
    return max(math.ceil(TILTED_SWAPS / max(acceptance, 1 / MOST)), fewest)


def _proposals(crowding: Array, cell: Array, ties: Array, sides: int = 1) -> Array:
    """For each accepted swap in each cell. `ties` are those of one state in one `cell`."""
    crowding = np.minimum(crowding, 1)
    share = sides * ties / np.maximum(np.bincount(cell, ties), 1)[cell]
    alike = np.bincount(cell, share**2 * (1 - share)) / sides  # and unlike the tie that moves
    return 1 / np.maximum((1 - crowding) ** 2 + crowding**2 * alike, SWAPS / MOST)
