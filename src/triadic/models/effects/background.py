"""Sums over all the dyads, as they would be without shared partners or the user's covariates.

A dyad's covariates then follow from its cell (see `table/cells.py`), and from the distance between
its ends in one number. So each node's sums are running totals: over the nodes of each crossed
group, sorted by that number, once upwards and once downwards.
"""

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array
from triadic.models.effects.moments import Moments, Point
from triadic.models.table.cells import crossed
from triadic.models.table.design import Design
from triadic.models.terms.base import Dyads

POWERS = 3  # of the distance: 0, 1 and 2


class Background:
    def __init__(self, design: Design) -> None:
        n, within, swept = design.n, design.held.within, design.swept
        self.n, self.directed = n, design.directed
        self.kind = crossed(design.unswept.between.values(), n)
        examples = np.unique(self.kind, return_index=True)[1]
        self.members = [np.flatnonzero(self.kind == kind) for kind in range(len(examples))]

        # The cells' axes are the pattern of matches, the source's class and the target's.
        shape = 2 ** len(within), len(examples), len(examples)
        pattern, source, target = np.indices(shape).reshape(3, -1)
        same = {name: pattern >> bit & 1 for bit, name in enumerate(within)}
        cells = Dyads(examples[source], examples[target], 0 * pattern, 0 * pattern, same)
        self.x = design.matrix(cells, plain=True).reshape(*shape, len(design.columns))
        self.possible = np.broadcast_to(design.possible(cells), len(pattern)).reshape(shape)
        # This has a 1 for the distance's column, if there is one.
        self.of_distance = np.array(
            [1.0 * (swept is not None and name == swept.label) for name in design.columns]
        )
        self.x *= 1 - self.of_distance

        # Row p goes through the nodes by the groups that match on at least the bits of pattern p.
        numbers = np.zeros(n) if swept is None or swept.numbers is None else swept.numbers
        self.order, self.gap = np.empty((shape[0], n), np.int64), np.zeros((shape[0], n + 1))
        self.joins = np.zeros((shape[0], n + 1), bool)  # whether a node shares the last one's group
        for p in range(shape[0]):
            group = crossed([each for bit, each in enumerate(within.values()) if p >> bit & 1], n)
            self.order[p] = order = np.lexsort([numbers, group])
            self.joins[p, 1:n] = np.diff(group[order]) == 0
            self.gap[p, 1:n] = np.diff(numbers[order]) * self.joins[p, 1:n]

    def moments(self, point: Point) -> Moments:
        n, width = self.n, len(point.theta)
        weights = np.exp(self.x @ point.theta) * self.possible
        decay = np.exp(self.of_distance @ point.theta * self.gap) * self.joins
        factors = np.exp(point.effects)
        # Per side: the dyads' own effects, their other ends', and the cells as seen from there.
        sides = [(slice(0, n), slice(-n, None), weights, self.x)]
        if self.directed:
            sides.append(
                (slice(n, None), slice(0, n), weights.swapaxes(1, 2), self.x.swapaxes(1, 2))
            )

        own, first = np.zeros(len(factors)), np.zeros((len(factors), width))
        second = np.zeros((width, width))
        for ours, theirs, weight, x in sides:
            sums = self._by_cell(decay, factors[theirs])
            for kind, nodes in enumerate(self.members):
                means = sums[nodes] * weight[:, kind, :, None]
                means = means.reshape(len(nodes), -1, POWERS) * factors[ours][nodes, None, None]
                rows = x[:, kind].reshape(means.shape[1], width)
                own[ours][nodes] = means[..., 0].sum(axis=1)
                first[ours][nodes] = means[..., 0] @ rows
                first[ours][nodes] += np.outer(means[..., 1].sum(axis=1), self.of_distance)
                second += self._second(rows, means.sum(axis=0)) / 2

        at_least = [np.ascontiguousarray(_at_least(weight)) for _, _, weight, _ in sides]

        def across(columns: Array) -> Array:
            scaled, sums = np.ascontiguousarray(columns * factors[:, None]), np.zeros(columns.shape)
            running = np.empty((len(self.members), columns.shape[1]))
            for (ours, theirs, _, _), weight in zip(sides, at_least, strict=True):
                _spread(self.order, decay, self.kind, weight, scaled[theirs], running, sums[ours])
            return sums * factors[:, None]

        return Moments(own, first, second, across)

    def _by_cell(self, decay: Array, factors: Array) -> Array:
        """Per node, pattern, class and power r: Σ factor × exp(θ × distance) × distance^r."""
        sums = np.zeros((self.n, len(self.order), len(self.members), POWERS))
        running = np.empty((len(self.members), POWERS))
        _sum_powers(self.order, self.gap, decay, self.kind, factors, running, sums)
        # Inclusion and exclusion turns "at least these matches" into "exactly these".
        for bit in range(len(self.order).bit_length() - 1):
            for pattern in range(len(self.order)):
                if not pattern >> bit & 1:
                    sums[:, pattern] -= sums[:, pattern | 1 << bit]
        return sums

    def _second(self, rows: Array, totals: Array) -> Array:
        """Σ μ x xᵀ over cells with these rows of covariates, and these totals for each power."""
        mixed = np.outer(totals[:, 1] @ rows, self.of_distance)
        squared = totals[:, 2].sum() * np.outer(self.of_distance, self.of_distance)
        return (rows.T * totals[:, 0]) @ rows + mixed + mixed.T + squared


def _at_least(weights: Array) -> Array:
    """Parts that add up to each pattern's weight, over the patterns whose matches it includes."""
    parts = weights.copy()
    for bit in range(len(parts).bit_length() - 1):
        for pattern in range(len(parts)):
            if pattern >> bit & 1:
                parts[pattern] -= parts[pattern ^ 1 << bit]
    return parts


@kernel
def _sum_powers(
    order: Array, gap: Array, decay: Array, kind: Array, factors: Array, running: Array, sums: Array
) -> None:
    """`running` holds the sums over the nodes that were passed, as seen from the present one."""
    patterns, n = order.shape
    for pattern in range(patterns):
        for downwards in range(2):
            running[:] = 0
            for step in range(n):
                place = n - 1 - step if downwards else step
                i = order[pattern, place]
                moved, kept = gap[pattern, place + downwards], decay[pattern, place + downwards]
                for other in range(len(running)):
                    plain, once, twice = running[other, 0], running[other, 1], running[other, 2]
                    running[other, 0] = kept * plain
                    running[other, 1] = kept * (once + moved * plain)
                    running[other, 2] = kept * (twice + moved * (2 * once + moved * plain))
                    for power in range(POWERS):
                        sums[i, pattern, other, power] += running[other, power]
                running[kind[i], 0] += factors[i]


@kernel
def _spread(
    order: Array,
    decay: Array,
    kind: Array,
    weights: Array,
    columns: Array,
    running: Array,
    sums: Array,
) -> None:
    """The same walk for several columns, which it adds up over the cells with these weights."""
    patterns, n = order.shape
    for pattern in range(patterns):
        for downwards in range(2):
            running[:] = 0
            for step in range(n):
                place = n - 1 - step if downwards else step
                i, kept = order[pattern, place], decay[pattern, place + downwards]
                for other in range(len(running)):
                    weight = weights[pattern, kind[i], other]
                    for k in range(columns.shape[1]):
                        running[other, k] *= kept
                        sums[i, k] += weight * running[other, k]
                for k in range(columns.shape[1]):
                    running[kind[i], k] += columns[i, k]
