"""A table with one row for each window and dyad, which is passed over in blocks of sources."""

import math
from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import replace
from typing import NamedTuple, Self, TypeVar

import numpy as np

from triadic.core.compiled import in_parallel, kernel
from triadic.core.network import Array, Rows
from triadic.models.lagged.panel import Panel
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.terms.base import Dyads
from triadic.statistics import cost
from triadic.statistics.partners import KINDS, Walk

R = TypeVar("R")

RUN_CELLS = 500_000  # covariates in one block, which then stays in the processor's cache
KEPT_CELLS = 20_000_000  # a larger table is built anew on each pass
ROW_STEPS = 100  # the work of one row of eight columns, over all the passes of a fit
TABULATED = 4096  # the logs of counts below this are looked up, which is several times faster
LOGS = np.log1p(np.arange(TABULATED))


class Block(NamedTuple):
    """Rows of the table, sorted by window. `x[k]` has covariate k of every row."""

    x: Array
    xi: Array
    edges: Array
    window: Array
    source: Array
    target: Array


class Side(NamedTuple):
    """What each visit brings to a dyad as one of its ends."""

    strength: Array
    x: Array  # one column for each covariate that is a sum over the two ends


class PanelDesign:
    """The rows and columns of a model of a panel. The user's terms follow its `own`."""

    def __init__(self, panel: Panel, spec: Spec, own: list[str], used: Array) -> None:
        """There is a row for each pair of `used` visits in one window."""
        joined = panel.joined
        self.panel, self.spec, self.used = panel, spec, used
        self.walk = Walk.of(joined, spec.closure, not spec.unweighted)
        self.lasting = Design(panel.net, replace(spec, closure=None, reciprocity=False))
        self.names = [*own, *self.lasting.names]

        self.strengths = (joined.rows.sums(), joined.columns.sums())
        # Each end's partners are those on its own leg of the two-path.
        leaves, arrives = KINDS[str(spec.closure)]
        sent, received = np.diff(joined.rows.start), np.diff(joined.columns.start)
        self.partners = (sent if leaves else received, received if arrives else sent)

        # A visit is the source of a row for each other visit, or each later one, of its window.
        earlier = np.r_[0, np.cumsum(used)]
        lowest = panel.first[panel.window] if joined.directed else np.arange(joined.n)
        self.targets = (earlier[panel.first[panel.window + 1]] - earlier[lowest] - 1) * used
        self.rows = np.bincount(panel.node, self.targets, panel.net.n).astype(np.int64)
        widening = max(1, len(self.names) / 8) ** 2
        self.work = ROW_STEPS * widening * self.rows.sum() + self.walk.two_paths().sum()
        # Each run clears scratch space for every visit, so it must be long enough to pay for that.
        size = max(RUN_CELLS // len(self.names), joined.n)
        self.runs = cost.split(self.rows, size)


class PanelTable:
    """Use `map` to pass over its blocks. A subclass fills in its own covariates."""

    def __init__(
        self, design: PanelDesign, skipped: list[int], threads: int | None, label: str | None
    ) -> None:
        """The `skipped` windows get no rows."""
        self.design, self.skipped, self.threads, self.label = design, skipped, threads, label
        self._kept = None
        self._excess = math.ceil(design.rows.sum() * len(design.names) / KEPT_CELLS)
        if self._excess <= 1:
            self._kept = list(in_parallel(self._block, design.runs, threads))

    def fill(self, block: Block, free: Array, low: int, high: int) -> None:
        """Write the rows of the sources `low` to `high`, each window's from its `free` row on."""
        raise NotImplementedError

    def sample(self) -> Self | None:
        """Evenly spaced blocks, as many as can be kept; None if this table is kept itself."""
        if self._kept is not None:
            return None
        part = copy(self)
        runs = self.design.runs[:: self._excess]
        part._kept = list(in_parallel(self._block, runs, self.threads))
        return part

    def map(self, work: Callable[[Block], R]) -> Iterator[R]:
        """`work` on each block, in a fixed order."""
        if self._kept is not None:
            return in_parallel(work, self._kept, self.threads)
        return in_parallel(
            lambda run: work(self._block(run)), self.design.runs, self.threads, self.label
        )

    def _block(self, run: tuple[int, int]) -> Block:
        design, panel = self.design, self.design.panel
        own = panel.visits.node[panel.visits.start[run[0]] : panel.visits.start[run[1]]]
        sizes = np.bincount(panel.window[own], design.targets[own], panel.windows).astype(np.int64)
        sizes[self.skipped] = 0
        rows = sizes.sum()
        block = Block(
            x=np.empty((len(design.names), rows)),
            xi=np.empty(rows),
            edges=np.empty(rows),
            window=np.repeat(np.arange(panel.windows), sizes),
            source=np.empty(rows, np.int64),
            target=np.empty(rows, np.int64),
        )
        self.fill(block, np.cumsum(sizes) - sizes, *run)
        if design.lasting.terms:
            self._add_lasting_terms(block)
        return block

    def _add_lasting_terms(self, block: Block) -> None:
        """The user's terms, which are the same in every window."""
        lasting = self.design.lasting
        i, j = block.source, block.target
        same = {name: groups[i] == groups[j] for name, groups in lasting.held.within.items()}
        unused = np.zeros(len(i), np.int64)
        dyads = Dyads(i, j, unused, unused, same)
        x = lasting.matrix(dyads)
        block.xi[:] *= lasting.possible(dyads)
        if lasting.scope.is_partial:
            left_out = ~lasting.scope.holds(i, j)
            x[left_out] = block.xi[left_out] = block.edges[left_out] = 0
        block.x[len(block.x) - len(lasting.names) :] = x.T


@kernel
def log1p(count: int) -> float:
    if count < TABULATED:
        return LOGS[np.uint64(count)]
    return math.log1p(count)


@kernel
def add_ties(
    visit: int, rows: Rows, node: Array, sign: int, by_visit: Array, by_node: Array
) -> None:
    for p in range(rows.start[visit], rows.start[visit + 1]):
        by_visit[rows.node[p]] += sign * rows.value[p]
        by_node[node[rows.node[p]]] += sign * rows.value[p]
