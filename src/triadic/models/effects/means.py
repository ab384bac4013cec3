"""All the dyads of one model: the ties, and the parts whose moments add up to those of them all."""

from functools import partial
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Rows, union
from triadic.models.effects.background import Background
from triadic.models.effects.listed import Listed, Pairs
from triadic.models.effects.moments import Moments, Point
from triadic.models.table.dyads import DyadTable
from triadic.models.table.listing import Run
from triadic.statistics import cost
from triadic.statistics.partners import partner_rows

RUN_DYADS = 500_000
KEPT_CELLS = 100_000_000  # with more covariates than this in all, they are built for each pass


class Observed(NamedTuple):
    """What the likelihood needs of the counts."""

    strength: Array  # per effect
    x: Array  # Σ A x


class Means:
    """Where the terms have a short form, only the dyads that differ from it are listed."""

    def __init__(self, table: DyadTable) -> None:
        self.table, self.names = table, table.design.names
        net, width = table.counted, len(table.design.columns)
        self.size = net.n * (1 + net.directed)
        source, target, count = net.edges()
        self.count, self.centre = 1.0 * count, np.zeros(width)
        self.ties = self._pairs(source, target)
        if not table.plan.has_short_form:  # sums around the mean over the edges do not cancel
            # A column of dummies keeps its zeros, which cost nothing.
            x = self.ties.x
            self.centre = np.where((x == 0).any(axis=0), 0, self.count @ x / net.m)
            x -= self.centre

        keep = table.plan.dyads * (width + 2) <= KEPT_CELLS
        size = max(RUN_DYADS // table.design.widening, 4 * self.size)
        self.parts: list[Background | Listed] = []
        if table.plan.has_short_form:
            self.parts.append(Background(table.design, table.threads))
            builders = self._corrections(size)
        else:
            builders = [(partial(self._all_of, run), 1) for run in table.listing.runs(size)]
        self.threads = table.threads if table.plan.dyads > RUN_DYADS else 1
        self.parts += in_parallel(lambda each: Listed(*each, keep), builders, self.threads)

    def observed(self, count: Array) -> Observed:
        """For these counts on the ties."""
        return Observed(self.per_effect(count), count @ self.ties.x)

    def per_effect(self, values: Array) -> Array:
        """The sums of a value that each tie has."""
        ends = self.ties.first, self.ties.second
        return np.asarray(sum(np.bincount(end, values, self.size) for end in ends))

    def moments(self, point: Point) -> Moments:
        own = first = second = np.zeros(())
        sums = []
        with np.errstate(all="ignore"):  # too long a step overflows, and is then shortened
            for part in in_parallel(lambda each: each.moments(point), self.parts, self.threads):
                own, first, second = own + part.own, first + part.first, second + part.second
                sums.append(part.across)

        def across(columns: Array) -> Array:
            return np.asarray(sum(in_parallel(lambda each: each(columns), sums, self.threads)))

        return Moments(own, first, second, across)

    def _corrections(self, size: int) -> list[tuple[partial[Pairs], int]]:
        """For each dyad that differs from the background: less its mean there, plus its own."""
        table, design = self.table, self.table.design
        differing = [design.exceptions, table.back, partner_rows(table.walk, table.threads)]
        rows = union(differing, once=not design.directed)
        runs = cost.split(np.diff(rows.start), size) if len(rows.node) else []
        ways = ((self._plain, -1), (self._own, 1))
        return [(partial(build, rows, run), sign) for run in runs for build, sign in ways]

    def _all_of(self, run: Run) -> Pairs:
        counts_idle = bool(self.table.design.spec.trait)  # a trait's ratio needs every node
        return self._pairs(*self.table.listing.ends(run, active_only=not counts_idle))

    def _own(self, rows: Rows, run: Run) -> Pairs:
        return self._pairs(*self.table.listing.in_scope(*rows.pairs(*run)))

    def _plain(self, rows: Rows, run: Run) -> Pairs:
        return self._pairs(*rows.pairs(*run), plain=True)

    def _pairs(self, source: Array, target: Array, plain: bool = False) -> Pairs:
        design, listing = self.table.design, self.table.listing
        dyads = listing.unrelated(source, target) if plain else listing.dyads(source, target)
        x = design.matrix(dyads, plain)
        x -= self.centre
        if (possible := design.possible(dyads)) is not True:
            source, target, x = source[possible], target[possible], x[possible]
        first, second = source, target + design.n * design.directed
        offset = design.scope.offset(source, target)
        return Pairs(first.astype(np.uint32), second.astype(np.uint32), x, offset)
