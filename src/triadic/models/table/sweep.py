"""Each node's sums over all its dyads, where those differ by their cell and by one distance.

The distance is that between the ends in one number, and a dyad counts exp(slope × distance) times.
So the sums are running totals: over the nodes of each crossed group, sorted by that number, once
upwards and once downwards.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from triadic.core.compiled import in_parallel, kernel
from triadic.core.network import Array
from triadic.core.prefetch import prefetch
from triadic.models.table.cells import crossed, joint_groups
from triadic.models.table.design import Design

R = TypeVar("R")
POWERS = 3  # of the distance: 0, 1 and 2
AHEAD = 24  # nodes to request from memory before they are needed
THREADED_NODES = 10_000  # with fewer, a line takes less time than a thread does to start


class Line(NamedTuple):
    """The nodes in a row, for the dyads that match on at least the bits of one pattern."""

    order: Array  # by the crossed groups of those matches, and within each by the number
    kind: Array  # the class of the node at each place
    gap: Array  # before each place, and after the last one: the distance between the neighbours
    joins: Array  # there too: whether those are of one group
    classes: int

    @classmethod
    def of(cls, group: Array, numbers: Array, kind: Array) -> "Line":
        order = np.lexsort([numbers, group])
        joins = np.pad(np.diff(group[order]) == 0, 1)
        gap = np.pad(np.diff(numbers[order]), 1) * joins
        classes = int(kind.max()) + 1
        return cls(order.astype(np.uint32), kind[order].astype(np.uint32), gap, joins, classes)

    def powers(self, slope: float, factors: Array) -> Array:
        """Per node, class of the other end and power r: Σ its factor × distance^r."""
        sums = np.zeros((len(self.order), self.classes, POWERS))
        _sum_powers(self, self._decay(slope), factors, sums)
        return sums

    def across(self, slope: float, weights: Array, columns: Array) -> Array:
        """Per node and column: Σ the other end's value × the weight of their two classes."""
        sums, running = np.zeros(columns.shape), np.empty((self.classes, columns.shape[1]))
        weights, columns = np.ascontiguousarray(weights), np.ascontiguousarray(columns)
        _sum_across(self, self._decay(slope), weights, columns, running, sums)
        return sums

    def _decay(self, slope: float) -> Array:
        with np.errstate(all="ignore"):  # too long a step overflows, and is then shortened
            return np.exp(slope * self.gap) * self.joins


class Sweep:
    """A line for each pattern of matches. Without a numeric term, every distance is 0."""

    def __init__(self, design: Design) -> None:
        n, swept = design.n, design.swept
        kind = crossed(design.unswept.between.values(), n)
        self.examples = np.unique(kind, return_index=True)[1]  # one node of each class
        self.members: list[Array | slice] = [slice(None)]  # with one class, this saves copies
        if kind.any():
            self.members = [np.flatnonzero(kind == each) for each in range(kind.max() + 1)]
        numbers = np.zeros(n) if swept is None or swept.numbers is None else swept.numbers
        self.lines = [Line.of(group, numbers, kind) for group in joint_groups(design.held, n)]

    def each(self, work: Callable[[int, Line], R], threads: int | None) -> Iterator[R]:
        """The result of `work(pattern, line)` for each pattern in turn."""
        threads = threads if len(self.lines[0].order) >= THREADED_NODES else 1
        return in_parallel(lambda pair: work(*pair), list(enumerate(self.lines)), threads)

    def totals(self, powers: Array, factors: Array) -> Array:
        """The sums of `Line.powers` over the nodes of each class, weighted by these factors."""
        return np.array([np.einsum("n,ncr->cr", factors[m], powers[m]) for m in self.members])


@kernel
def _sum_powers(line: Line, decay: Array, factors: Array, sums: Array) -> None:
    """`plain`, `once` and `twice` sum over the nodes that were passed, as seen from this one."""
    order, kind, gap, last = line.order, line.kind, line.gap, len(line.order) - 1
    for other in range(line.classes):
        for downwards in range(2):
            plain = once = twice = 0.0
            for step in range(last + 1):
                place = np.uint64(last - step if downwards else step)
                i, behind = order[place], place + np.uint64(downwards)
                moved, kept = gap[behind], decay[behind]
                twice = kept * (twice + moved * (2 * once + moved * plain))
                once = kept * (once + moved * plain)
                plain = kept * plain
                sums[i, other, 0] += plain
                sums[i, other, 1] += once
                sums[i, other, 2] += twice
                plain += factors[i] if kind[place] == other else 0.0


@kernel
def _sum_across(
    line: Line, decay: Array, weights: Array, columns: Array, running: Array, sums: Array
) -> None:
    """`running` holds the sums over the nodes that were passed, as seen from the present one."""
    order, kind, last = line.order, line.kind, len(line.order) - 1
    for downwards in range(2):
        running[:] = 0
        for step in range(last + 1):
            place = np.uint64(last - step if downwards else step)
            i, own, kept = order[place], kind[place], decay[place + np.uint64(downwards)]
            soon = order[max(last - step - AHEAD, 0) if downwards else min(step + AHEAD, last)]
            prefetch(columns, soon)
            prefetch(sums, soon)
            for other in range(line.classes):
                weight = weights[own, other]
                for k in range(columns.shape[1]):
                    running[other, k] *= kept
                    sums[i, k] += weight * running[other, k]
            for k in range(columns.shape[1]):
                running[own, k] += columns[i, k]
