"""Sums over all the dyads, as they would be without shared partners or the user's covariates.

A dyad's covariates then follow from its cell (see `table/cells.py`) and from one distance, so the
sums come from `table/sweep.py`.
"""

import numpy as np

from triadic.core.network import Array
from triadic.models.effects.moments import Moments, Point
from triadic.models.table.cells import exactly, in_parts
from triadic.models.table.design import Design
from triadic.models.table.sweep import POWERS, Line, Sweep
from triadic.models.terms.base import Dyads


class Background:
    def __init__(self, design: Design, threads: int | None) -> None:
        self.n, self.directed, self.threads = design.n, design.directed, threads
        self.sweep, within, swept = Sweep(design), design.held.within, design.swept
        examples = self.sweep.examples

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

    def moments(self, point: Point) -> Moments:
        n, slope = self.n, float(self.of_distance @ point.theta)
        weights, factors = np.exp(self.x @ point.theta) * self.possible, np.exp(point.effects)
        senders, receivers = slice(0, n), slice(-n, None)
        # Per side: the dyads' own effects, their other ends', and the cells as seen from there.
        sides = [(senders, receivers, weights, self.x)]
        if self.directed:
            sides.append((receivers, senders, weights.swapaxes(1, 2), self.x.swapaxes(1, 2)))

        found = [self._side(slope, factors[us], factors[them], *cell) for us, them, *cell in sides]
        sums = np.concatenate([of_nodes for of_nodes, _ in found]) * factors[:, None]
        second = np.sum([of_all for _, of_all in found], axis=0) / 2  # a dyad has two ends
        parts = [(them, in_parts(weight)) for _, them, weight, _ in sides]

        def across(columns: Array) -> Array:
            scaled = columns * factors[:, None]
            sums = np.concatenate([self._across(slope, part, scaled[them]) for them, part in parts])
            sums *= factors[:, None]
            return sums

        return Moments(sums[:, 0], sums[:, 1:], second, across)

    def _side(
        self, slope: float, ours: Array, theirs: Array, weights: Array, x: Array
    ) -> tuple[Array, Array]:
        """Per node, Σ μ and Σ μ x without its own factor; and Σ μ x xᵀ over all their dyads."""
        of_weights, of_x = in_parts(weights), in_parts(weights[..., None] * x)

        def along(pattern: int, line: Line) -> tuple[Array, Array]:
            powers, sums = line.powers(slope, theirs), np.empty((self.n, 1 + x.shape[-1]))
            with np.errstate(all="ignore"):  # which holds only for the thread that sets it
                for kind, nodes in enumerate(self.sweep.members):
                    # What each class's sum of each power adds to Σ μ and to Σ μ x.
                    adds = np.zeros((line.classes, POWERS, sums.shape[1]))
                    adds[:, 0, 0], adds[:, 0, 1:] = of_weights[pattern, kind], of_x[pattern, kind]
                    adds[:, 1, 1:] = np.outer(of_weights[pattern, kind], self.of_distance)
                    sums[nodes] = np.tensordot(powers[nodes], adds)
                return sums, self.sweep.totals(powers, ours)

        sums, totals = np.zeros((self.n, 1 + x.shape[-1])), []
        for of_nodes, of_classes in self.sweep.each(along, self.threads):
            sums += of_nodes
            totals.append(of_classes)
        means = (exactly(np.array(totals)) * weights[..., None]).reshape(-1, POWERS)
        rows = x.reshape(len(means), x.shape[-1])
        mixed = np.outer(means[:, 1] @ rows, self.of_distance)
        squared = means[:, 2].sum() * np.outer(self.of_distance, self.of_distance)
        return sums, (rows.T * means[:, 0]) @ rows + mixed + mixed.T + squared

    def _across(self, slope: float, parts: Array, columns: Array) -> Array:
        def along(pattern: int, line: Line) -> Array:
            return line.across(slope, parts[pattern], columns)

        return np.asarray(sum(self.sweep.each(along, self.threads)))
