"""The dyad table: all that the likelihoods need to know of a network."""

from collections.abc import Iterator

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Network
from triadic.models.table.block import Block, exchanged, joined
from triadic.models.table.design import Design
from triadic.models.table.distances import Distances
from triadic.models.table.levels import Levels
from triadic.models.table.listing import Listing, Run
from triadic.models.table.plan import Plan
from triadic.models.table.route import route_of
from triadic.models.table.walker import Walker
from triadic.statistics import cost
from triadic.statistics.closed import Closed, share_of
from triadic.statistics.partners import HUB_REMEDY, Walk, no_ties

KEPT_ROWS = 8_000_000  # a longer table is built anew on each pass
RUN_PATHS = 1_000_000
RUN_DYADS = 500_000
SHORTER = (
    "Round each --absdiff to a few dozen values, and use only a few matches and covariates that "
    "are mostly 0"
)


class DyadTable:
    """Iterate over this for its blocks. With `listed`, each dyad in scope has a row of its own."""

    def __init__(
        self,
        net: Network,
        design: Design,
        threads: int | None = None,
        max_work: float = cost.MAX_WORK,
        *,
        listed: bool = False,
        quiet: bool = False,
    ) -> None:
        spec = design.spec
        self.net, self.design, self.threads = net, design, threads
        self.counted = design.scope.counted(net)  # the edges that the rows hold
        self.max_work = max_work
        self.label = None if quiet else "dyad table"
        self.walk = Walk.of(net, spec.closure, not spec.unweighted)
        self.back = net.columns if design.held.reciprocity else no_ties(net)
        paths = self.walk.two_paths()
        self.work = float(paths.sum())
        cost.require(self.work, max_work, f"{self.work:,.0f} two-paths", HUB_REMEDY)
        self.route, self.levels = ("listed", None) if listed else route_of(net, design, self.work)
        self.listing = Listing(net, design, self.walk)
        self.plan = Plan(False, design.scope.dyads, design.scope.dyads)
        if spec.node_effects:  # their solver lists dyads of its own, and never passes over these
            self.plan = Plan.of(net, design, paths, max_work)
        self.work += self._work_on_rows()
        if self.route == "listed":
            remedy = "Use --xi degree" if self.plan.has_short_form else SHORTER
            cost.require(self.work, max_work, f"{self.plan.dyads:,} dyads, one by one", remedy)
            self.runs = self.listing.runs(RUN_DYADS // design.widening)
        elif design.widening > 1:
            self.runs = [(0, net.n)]  # every run would repeat most of the wide rows
        else:
            # Each run clears O(n) scratch space, so it must be long enough to pay for that.
            self.runs = cost.split(paths + 8, max(RUN_PATHS, 4 * net.n))
        self._kept: list[Block] | None = None  # empty if too long to keep
        resources = cost.Resources(max_work, threads, quiet)
        self.walker = Walker(net, design, self.walk, self.back, self.runs, resources)
        self.distances = Distances(self.walker, self.listing) if self.route == "stand-ins" else None

    def _work_on_rows(self) -> float:
        design = self.design
        if self.route == "listed":
            return cost.LISTED_DYAD * design.widening * self.plan.rows
        exceptions = len(design.exceptions.node) if design.has_exceptions else 0
        if self.route == "stand-ins":
            return cost.KEPT_DYAD * design.widening * (self.net.ties + exceptions)
        sorting = cost.LEVEL * self.levels.kinds if self.levels else 0
        return sorting + cost.LISTED_DYAD * design.widening * exceptions

    def count_shared_partners(self) -> None:
        """Walk the two-paths, and keep the rows that result. Too many are rebuilt on each pass."""
        if self._kept is None:
            self._kept = self._keep()

    def closed_share(self) -> float | None:
        """From the walk that built the table, if it has been built by collapsing."""
        spec, two_paths = self.design.spec, self.walker.two_paths
        # Unweighted, that walk cannot tell whether a tie has meetings without the third node.
        if len(two_paths) < len(self.runs) or (self.net.meetings and spec.unweighted):
            return Closed.of(self.net, spec.closure or "otp", not spec.unweighted).share
        return share_of(*np.sum([two_paths[run] for run in self.runs], axis=0))

    def total_offset(self) -> float:
        """Σ A log exposure."""
        scope = self.design.scope
        if not scope.has_exposure:
            return 0.0
        source, target, count = self.counted.edges()
        return float(count @ scope.offset(source, target))

    def __iter__(self) -> Iterator[Block]:
        self.count_shared_partners()
        return iter(self._kept) if self._kept else self._blocks()

    def at(self, theta: Array) -> "DyadTable":
        """With any stand-ins made for these coefficients. All other rows serve for any."""
        if self.distances:
            self._kept = self.distances.blocks(theta[self.distances.column])
        return self

    def _blocks(self) -> Iterator[Block]:
        build = self._list if self.route == "listed" else self._collapse
        return in_parallel(build, self.runs, self.threads, self.label)

    def _keep(self) -> list[Block]:
        if self.route == "listed" and self.design.scope.dyads * self.design.widening > KEPT_ROWS:
            return []
        if self.levels:
            return [self._by_level(self.levels)]
        if self.distances:
            return self.distances.blocks(0)
        blocks, rows = [], 0
        for block in self._blocks():
            blocks.append(block)
            rows += len(block.xi)
            if rows > KEPT_ROWS:
                return []
        return [joined(blocks)]

    def _collapse(self, run: Run) -> Block:
        keys, sums = self.walker.sums(run)
        return self._corrected(self.walker.block(keys, sums, *self.walker.examples(keys)), run)

    def _by_level(self, levels: Levels) -> Block:
        block = self.walker.block(*levels.complete(*self.walker.all_sums(levels.parts)))
        return self._corrected(block, (0, self.net.n))

    def _corrected(self, block: Block, run: Run) -> Block:
        """Give each exception among the run's dyads a row of its own, unless it is left out."""
        if not self.design.has_exceptions:
            return block
        listing, ends = self.listing, self.design.exceptions.pairs(*run)
        new = listing.block(*listing.in_scope(*ends))
        return exchanged(block, listing.block(*ends, plain=True), new)

    def _list(self, run: Run) -> Block:
        return self.listing.block(*self.listing.ends(run))

    def squared(self, theta: Array) -> Iterator[tuple[Array, Array]]:
        """Rows of covariates, with Σ Ξ² over their dyads. They serve for twice this `theta`."""
        if self.route == "listed":
            yield from ((block.x, block.xi**2) for block in self)
            return
        designs = [self.design.with_urn(urn) for urn in self.design.urn.squared()]
        if self.distances:
            yield from self.distances.squared(designs, theta[self.distances.column])
            return
        for design in designs:
            table = DyadTable(self.net, design, self.threads, self.max_work)
            yield from ((block.x, block.xi) for block in table)
