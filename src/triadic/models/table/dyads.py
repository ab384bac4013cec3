"""The dyad table: all that the likelihoods need to know of a network."""

from collections.abc import Iterable, Iterator

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Network
from triadic.models.table.block import Block
from triadic.models.table.collapse import BLOCK, PARTNERS, SIZE, SQUARES, collapse
from triadic.models.table.design import Design
from triadic.models.table.levels import Levels
from triadic.models.terms.base import Dyads
from triadic.statistics import cost
from triadic.statistics.closed import Closed, share_of
from triadic.statistics.partners import HUB_REMEDY, Walk, no_ties

KEPT_ROWS = 8_000_000  # a longer table is built anew on each pass
RUN_PATHS = 1_000_000
RUN_DYADS = 500_000
# Below this many dyads for each two-path, or in all, listing them is as quick as sorting by level.
SPARSE, MANY_DYADS = 2, 100_000
NO_LEVELS = np.zeros((0, 2), np.int64)
NARROW = 8  # these sizes hold up to this many columns, and shrink in proportion above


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
        self.max_work, self.widening = max_work, max(1, len(design.columns) // NARROW)
        self.label = None if quiet else "dyad table"
        self.walk = Walk.of(net, spec.closure, not spec.unweighted)
        self.back = net.columns if design.held.reciprocity else no_ties(net)
        paths = self.walk.two_paths()
        self.work = float(paths.sum())
        cost.require(self.work, max_work, f"{self.work:,.0f} two-paths", HUB_REMEDY)
        self.listed, self.levels = listed or not design.collapses, None
        if design.strengths and not self.listed:
            if net.dyads > max(SPARSE * self.work, MANY_DYADS):
                self.levels = Levels.of(design)
            self.listed = self.levels is None
            self.work += cost.LEVEL * self.levels.kinds if self.levels else 0
        if self.listed:
            self.work += cost.LISTED_DYAD * self.widening * net.dyads
            remedy = "Use only closure, reciprocity and a few matches"
            cost.require(self.work, max_work, f"{net.dyads:,} dyads, one by one", remedy)
            self.runs = cost.split(np.full(net.n, net.n), RUN_DYADS // self.widening)
        elif self.widening > 1:
            self.runs = [(0, net.n)]  # every run would repeat most of the wide rows
        else:
            # Each run clears O(n) scratch space, so it must be long enough to pay for that.
            self.runs = cost.split(paths + 8, max(RUN_PATHS, 4 * net.n))
        self._kept: Block | tuple[()] | None = None  # empty if too long to keep
        self._two_paths: dict[tuple[int, int], tuple[float, float]] = {}  # closed and all, by run

    def closed_share(self) -> float | None:
        """From the walk that built the table, if it has been built by collapsing."""
        spec = self.design.spec
        # Unweighted, that walk cannot tell whether a tie has meetings without the third node.
        if len(self._two_paths) < len(self.runs) or (self.net.meetings and spec.unweighted):
            return Closed.of(self.net, spec.closure or "otp", not spec.unweighted).share
        return share_of(*np.sum([self._two_paths[run] for run in self.runs], axis=0))

    def total_offset(self) -> float:
        """Σ A log exposure."""
        scope = self.design.scope
        if not scope.has_exposure:
            return 0.0
        source, target, count = self.counted.edges()
        return float(count @ scope.offset(source, target))

    def __iter__(self) -> Iterator[Block]:
        if self._kept is None:
            self._kept = self._keep()
        return iter([self._kept]) if self._kept else self._blocks()

    def _blocks(self) -> Iterator[Block]:
        build = self.list_dyads if self.listed else self._collapse
        return in_parallel(build, self.runs, self.threads, self.label)

    def _keep(self) -> Block | tuple[()]:
        if self.listed and self.net.dyads * self.widening > KEPT_ROWS:
            return ()
        if self.levels:
            return self._by_level(self.levels)
        blocks, rows = [], 0
        for block in self._blocks():
            blocks.append(block)
            rows += len(block.xi)
            if rows > KEPT_ROWS:
                return ()
        if len(blocks) == 1:
            return blocks[0]
        return Block(*(np.concatenate(column) for column in zip(*blocks, strict=True)))

    def _collapse(self, run: tuple[int, int]) -> Block:
        keys, sums = self._sum_up(run)
        examples = self.design.cells.examples
        source, target = np.divmod(keys[:, BLOCK] >> len(self.design.held.within), len(examples))
        return self._collapsed(keys, sums, examples[source], examples[target])

    def _by_level(self, levels: Levels) -> Block:
        runs = in_parallel(self._sum_up, self.runs, self.threads, self.label)
        return self._collapsed(*levels.complete(*map(np.concatenate, zip(*runs, strict=True))))

    def _sum_up(self, run: tuple[int, int]) -> tuple[Array, Array]:
        design, found = self.design, None
        slots = 2**17 if self.levels else 512 if self.net.n < 50 else 4096
        levels = self.levels.parts if self.levels else NO_LEVELS
        while found is None:
            found = collapse(
                *run,
                self.walk,
                self.net.rows,
                self.back,
                design.urn.sender,
                design.cells,
                levels,
                slots,
            )
            slots *= 8
        keys, sums, closed = found
        self._two_paths[run] = closed, (keys[:, PARTNERS] * sums[:, SIZE]).sum()
        return keys, sums

    def _collapsed(self, keys: Array, sums: Array, source: Array, target: Array) -> Block:
        design, (partners, returned, block) = self.design, keys.T
        same = {name: block >> bit & 1 for bit, name in enumerate(design.held.within)}
        dyads = Dyads(source, target, partners, returned, same)
        if self.widening > 1:
            work = cost.STORED_CELL * len(keys) * len(design.columns)
            size = f"{len(design.columns):,} coefficients on {len(keys):,} kinds of dyad"
            cost.require(work, self.max_work, size, "Use fewer groups")
        return self._block(dyads, *sums[:, :SQUARES].T.copy(), summed=sums[:, SQUARES:].copy())

    def _block(self, rows: Dyads, *totals: Array, summed: Array) -> Block:
        xi, edges, dyads, ties = totals
        possible = self.design.possible(rows)
        if possible is not True:
            xi, dyads = xi * possible, dyads * possible
        offset = self.design.scope.offset(rows.source, rows.target)
        if len(offset):
            xi = xi * np.exp(offset)
        return Block(self.design.matrix(rows), xi, edges, dyads, ties, summed, offset)

    def ends(self, run: tuple[int, int]) -> tuple[Array, Array]:
        """Source and target of each row of `list_dyads`."""
        source, target = np.arange(*run)[:, None], np.arange(self.net.n)
        i, j = np.nonzero(source != target if self.net.directed else source < target)
        i += run[0]
        if not self.design.scope.is_partial:
            return i, j
        inside = self.design.scope.holds(i, j)
        return i[inside], j[inside]

    def list_dyads(self, run: tuple[int, int]) -> Block:
        design = self.design
        i, j = self.ends(run)
        cells = (i - run[0]) * self.net.n + j
        edges = self.net.rows.dense(*run).take(cells)
        partners = self.walk.dense(*run).take(cells)
        returned = self.back.dense(*run).take(cells) if design.held.reciprocity else 0 * edges
        same = {name: groups[i] == groups[j] for name, groups in design.held.within.items()}
        rows = Dyads(i, j, partners, returned, same)
        totals = design.urn.at(i, j), 1.0 * edges, np.ones(len(i)), 1.0 * (edges > 0)
        return self._block(rows, *totals, summed=np.empty((len(i), 0)))

    def xi_squared(self) -> Iterable[Array]:
        """Σ Ξ² over each row's dyads, block by block."""
        if self.listed:
            return (block.xi**2 for block in self)
        parts = []
        for urn in self.design.urn.squared():
            table = DyadTable(self.net, self.design.with_urn(urn), self.threads, self.max_work)
            parts.append([block.xi for block in table])
        return [np.sum(blocks, axis=0) for blocks in zip(*parts, strict=True)]
