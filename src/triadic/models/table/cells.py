"""The cells into which a model's groups divide the dyads.

A dyad's cell is the class of its target and its pattern of matches. A class is one combination
of the groups in `Held.between`; bit k of a pattern says whether the ends share a group in the
k-th grouping of `Held.within`.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array
from triadic.models.table.urn import Urn
from triadic.models.terms.base import Held

# The columns of `Cells.nodes`; the groups to match follow them.
RECEIVER, SPREAD, CLASS, GROUPS = range(4)
# The last axis of `Cells.totals` has RECEIVER, SPREAD and then this.
DYADS = 2
MOST_TOTALS = 4e7  # nodes × cells, which keeps `totals` below 1 GB


class Cells(NamedTuple):
    nodes: Array  # what the walk needs of a dyad's target, side by side so that it is one read
    totals: Array  # per source and cell: the sums over its dyads' targets, and their number
    examples: Array  # one node of each class

    @classmethod
    def of(cls, held: Held, urn: Urn, directed: bool) -> "Cells":
        n, groupings = len(urn.sender), list(held.within.values())
        classes = crossed(held.between.values(), n)
        nodes = np.empty((n, GROUPS + len(groupings)))
        for column, values in enumerate([urn.receiver, urn.spread, classes, *groupings]):
            nodes[:, column] = values
        examples = np.empty(classes.max() + 1, np.int64)
        examples[classes] = np.arange(n)

        joint = joint_groups(held, n)
        totals = np.zeros((n, len(examples) * len(joint), 3))
        running = np.empty((joint.max() + 1, len(examples), 3))
        _add_totals(joint, nodes, not directed, running, totals)
        return cls(nodes, totals, examples)


def crossed(groupings: Iterable[Array], n: int) -> Array:
    """Number the combinations of groups that occur, from 0."""
    classes = np.zeros(n, np.int64)
    for groups in groupings:
        classes = np.unique(classes * (groups.max() + 1) + groups, return_inverse=True)[1]
    return classes


def joint_groups(held: Held, n: int) -> Array:
    """Nodes have the same number in row p if they match on at least the bits of pattern p."""
    groupings = list(held.within.values())
    joint = np.zeros((2 ** len(groupings), n), np.int64)
    for pattern in range(1, len(joint)):
        last = pattern.bit_length() - 1
        others = pattern - 2**last
        joint[pattern] = groupings[last]
        if others:
            joint[pattern] = crossed([joint[others], groupings[last]], n)
    return joint


def exactly(at_least: Array) -> Array:
    """By inclusion and exclusion, from sums over the dyads that match on at least these bits.

    The first axis is the pattern.

    >>> exactly(np.array([10, 4, 3, 1])).tolist()
    [4, 3, 2, 1]
    """
    sums = at_least.copy()
    for bit in range(len(sums).bit_length() - 1):
        without = np.flatnonzero(~np.arange(len(sums)) >> bit & 1)
        sums[without] -= sums[without | 1 << bit]
    return sums


def in_parts(weights: Array) -> Array:
    """Parts that add up to each pattern's weight, over the patterns whose bits it includes.

    >>> in_parts(np.array([1, 2, 3, 6])).tolist()
    [1, 1, 2, 2]
    """
    return exactly(weights[::-1])[::-1]


def fits_in_memory(n: int, held: Held) -> bool:
    """Whether there are few enough cells for collapsing to beat listing."""
    return cells_per_node(n, held) <= min(n, max(4, MOST_TOTALS / n))


def cells_per_node(n: int, held: Held) -> int:
    return 2 ** len(held.within) * (int(crossed(held.between.values(), n).max()) + 1)


@kernel
def _add_totals(joint: Array, nodes: Array, upper: bool, running: Array, totals: Array) -> None:
    """`running` is scratch space, per group and class."""
    (patterns, n), classes = joint.shape, running.shape[1]
    for pattern in range(patterns):
        # First the targets that match on at least these bits: the later nodes, then the earlier.
        for sweep in range(1 if upper else 2):
            running[:] = 0
            for step in range(n):
                i = step if sweep else n - 1 - step
                group, own = joint[pattern, i], int(nodes[i, CLASS])
                for target in range(classes):
                    for c in range(3):
                        totals[i, target * patterns + pattern, c] += running[group, target, c]
                running[group, own, RECEIVER] += nodes[i, RECEIVER]
                running[group, own, SPREAD] += nodes[i, SPREAD]
                running[group, own, DYADS] += 1
    # Inclusion and exclusion turns "at least these" into "exactly these".
    bit = 1
    while bit < patterns:
        for i in range(n):
            for cell in range(classes * patterns):
                if not cell & bit:
                    for c in range(3):
                        totals[i, cell, c] -= totals[i, cell | bit, c]
        bit *= 2
