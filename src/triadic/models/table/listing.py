"""Dyads one by one, for where they cannot share the rows of a table."""

from functools import cached_property

import numpy as np

from triadic.core.network import Array, Network, Rows
from triadic.models.table.block import Block
from triadic.models.table.design import Design
from triadic.models.terms.base import Dyads
from triadic.statistics import cost
from triadic.statistics.partners import Walk

Run = tuple[int, int]  # the sources from the first of these to the last, which is not included


class Listing:
    """The dyads in scope: those with an exposure, or else all that are not left out."""

    def __init__(self, net: Network, design: Design, walk: Walk) -> None:
        self.net, self.design, self.walk = net, design, walk

    @cached_property
    def _exposed(self) -> Rows:
        return self.design.scope.once(self.net.directed)

    def runs(self, size: int) -> list[Run]:
        """Each takes the work of about `size` dyads."""
        n = self.net.n
        if not self.design.scope.has_exposure:
            return cost.split(np.full(n, n), size)
        # Each run clears O(n) scratch space, so it must be long enough to pay for that.
        return cost.split(np.diff(self._exposed.start), max(size, n))

    def ends(self, run: Run, active_only: bool = False) -> tuple[Array, Array]:
        """Source and target of the run's dyads. `active_only` may skip the nodes without edges."""
        scope = self.design.scope
        if scope.has_exposure:
            return self._exposed.pairs(*run)
        source, target = np.arange(*run), np.arange(self.net.n)
        if active_only:
            urn = self.design.urn
            source, target = source[urn.sender[source] > 0], target[urn.receiver > 0]
        compare = np.not_equal if self.net.directed else np.less
        row, column = np.nonzero(compare.outer(source, target))
        return self.in_scope(source[row], target[column])

    def in_scope(self, source: Array, target: Array) -> tuple[Array, Array]:
        if not self.design.scope.is_partial:
            return source, target
        inside = self.design.scope.holds(source, target)
        return source[inside], target[inside]

    def dyads(self, source: Array, target: Array) -> Dyads:
        """As the terms see them. They must be sorted by source."""
        dyads = self.unrelated(source, target)._replace(partners=self.walk.at(source, target))
        if self.design.held.reciprocity:
            return dyads._replace(returned=self.net.columns.at(source, target))
        return dyads

    def unrelated(self, source: Array, target: Array) -> Dyads:
        """As if they had no shared partner, and no edge in the other direction."""
        within, none = self.design.held.within, np.zeros(len(source), np.int64)
        same = {name: groups[source] == groups[target] for name, groups in within.items()}
        return Dyads(source, target, none, none, same)

    def block(self, source: Array, target: Array, plain: bool = False) -> Block:
        """A row for each of these dyads. `plain` is as in `Design.matrix`."""
        design, rows = self.design, self.dyads(source, target)
        edges, offset = 1.0 * self.net.rows.at(source, target), design.scope.offset(source, target)
        dyads = np.ones(len(edges)) * design.possible(rows)
        xi = design.urn.at(source, target) * (dyads * np.exp(offset) if len(offset) else dyads)
        x, no_sums = design.matrix(rows, plain), np.empty((len(edges), 0))
        return Block(x, xi, edges, dyads, 1.0 * (edges > 0), no_sums, offset)
