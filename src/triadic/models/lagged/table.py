"""The lagged model's rows: one for each window after the first and dyad that is present in it.

With t for a row's window, s for the one before, and "usual" for the sum over all the others:

    closure, usual:closure            log(1 + weighted shared partners), in s and usual
    inertia, usual:count              log(1 + count)
    reciprocity, usual:reciprocity    log(1 + count in the other direction)
    activity:before, :now, :usual     log(1 + k_i) + log(1 + k_j), of the strengths in s, t, usual
    partners:before                   the same, of the numbers of partners in s

At a given strength, a node with one heavy tie has few shared partners. If that tie persists, it
inflates the node's Ξ in t, and the node's other dyads fall short of it. Without `partners:before`
this passes for closure.
"""

import math
from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from triadic.core.compiled import in_parallel, kernel
from triadic.core.network import Array, Rows
from triadic.errors import TriadicError
from triadic.models.design import Design
from triadic.models.lagged.panel import Panel
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads
from triadic.statistics import cost
from triadic.statistics.partners import KINDS, Walk, no_ties
from triadic.statistics.twopaths import walk_from

R = TypeVar("R")

OF_DYADS = ["closure", "inertia", "usual:closure", "usual:count"]
OF_NODES = ["activity:before", "activity:now", "activity:usual", "partners:before"]
OF_REPLIES = ["reciprocity", "usual:reciprocity"]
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


class Side(NamedTuple):
    """What each visit brings to a dyad as one of its ends."""

    strength: Array
    x: Array  # one column for each name in OF_NODES


class LaggedDesign:
    """All that does not depend on the order of the windows."""

    def __init__(self, panel: Panel, spec: Spec) -> None:
        joined = panel.joined
        if spec.reciprocity and not joined.directed:
            raise TriadicError("Reciprocity needs a directed network: add --directed.")
        self.panel, self.spec = panel, spec
        self.walk = Walk.of(joined, spec.closure, not spec.unweighted)
        self.back = joined.columns if spec.reciprocity else no_ties(joined)
        self.lasting = Design(panel.net, replace(spec, closure=None, reciprocity=False))
        self.names = [*OF_DYADS, *OF_NODES, *OF_REPLIES * spec.reciprocity, *self.lasting.names]

        self.strengths = (joined.rows.sums(), joined.columns.sums())
        # Each end's partners are those on its own leg of the two-path.
        leaves, arrives = KINDS[str(spec.closure)]
        sent, received = np.diff(joined.rows.start), np.diff(joined.columns.start)
        self.partners = (sent if leaves else received, received if arrives else sent)

        # A visit is the source of a row for each other visit, or each later one, of its window.
        lowest = panel.first[panel.window] if joined.directed else np.arange(joined.n)
        self.targets = panel.first[panel.window + 1] - lowest - 1
        self.rows = np.bincount(panel.node, self.targets, panel.net.n).astype(np.int64)
        widening = max(1, len(self.names) / 8) ** 2
        self.work = ROW_STEPS * widening * self.rows.sum() + self.walk.two_paths().sum()
        # Each run clears scratch space for every visit, so it must be long enough to pay for that.
        size = max(RUN_CELLS // len(self.names), joined.n)
        # A dyadic covariate is spread out over all the targets of a run's nodes.
        self.runs = cost.split(self.rows + panel.net.n * bool(spec.covariates), size)


class LaggedTable:
    """The rows for one order of the windows. Use `map` to pass over its blocks."""

    def __init__(
        self, design: LaggedDesign, order: Array, threads: int | None = None, quiet: bool = False
    ) -> None:
        panel = design.panel
        self.design, self.threads, self.opening = design, threads, int(order[0])
        self.label = None if quiet else "lagged model"
        before = np.full(panel.windows, -1)
        before[order[1:]] = order[:-1]
        self.earlier = panel.visits_in(before[panel.window])
        self.sides = tuple(map(self._side, design.strengths, design.partners))
        self._kept = None
        self._excess = math.ceil(design.rows.sum() * len(design.names) / KEPT_CELLS)
        if self._excess <= 1:
            self._kept = list(in_parallel(self._block, design.runs, threads))

    def sample(self) -> "LaggedTable | None":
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

    def _side(self, strength: Array, partners: Array) -> Side:
        node = self.design.panel.node
        before = np.r_[strength, 0][self.earlier]
        usual = np.bincount(node, strength)[node] - strength - before
        columns = [before, strength, usual, np.r_[partners, 0][self.earlier]]
        return Side(1.0 * strength, np.log1p(np.column_stack(columns)))

    def _block(self, run: tuple[int, int]) -> Block:
        design, panel = self.design, self.design.panel
        own = panel.visits.node[panel.visits.start[run[0]] : panel.visits.start[run[1]]]
        sizes = np.bincount(panel.window[own], design.targets[own], panel.windows).astype(np.int64)
        sizes[self.opening] = 0
        rows = sizes.sum()
        window = np.repeat(np.arange(panel.windows), sizes)
        block = Block(np.empty((len(design.names), rows)), np.empty(rows), np.empty(rows), window)
        source, target = _fill(
            block,
            np.cumsum(sizes) - sizes,
            *run,
            panel.visits,
            panel.first,
            panel.node,
            self.earlier,
            self.opening,
            design.walk,
            panel.joined.rows,
            design.back,
            design.spec.reciprocity,
            *self.sides,
        )
        if design.lasting.terms:
            self._add_lasting_terms(block, source, target)
        return block

    def _add_lasting_terms(self, block: Block, source: Array, target: Array) -> None:
        """The user's terms, which are the same in every window."""
        lasting = self.design.lasting
        # A dyadic covariate wants its rows sorted by source.
        rows = np.argsort(source) if lasting.spec.covariates else slice(None)
        i, j = source[rows], target[rows]
        same = {name: groups[i] == groups[j] for name, groups in lasting.held.within.items()}
        unused = np.zeros(len(i), np.int64)
        dyads = Dyads(i, j, unused, unused, same)
        block.x[len(block.x) - len(lasting.names) :, rows] = lasting.matrix(dyads).T
        block.xi[rows] *= lasting.possible(dyads)


@kernel
def _log1p(count: int) -> float:
    if count < TABULATED:
        return LOGS[np.uint64(count)]
    return math.log1p(count)


@kernel
def _add_ties(
    visit: int, rows: Rows, node: Array, sign: int, by_visit: Array, by_node: Array
) -> None:
    for p in range(rows.start[visit], rows.start[visit + 1]):
        by_visit[rows.node[p]] += sign * rows.value[p]
        by_node[node[rows.node[p]]] += sign * rows.value[p]


@kernel
def _fill(
    block: Block,
    free: Array,
    low: int,
    high: int,
    visits: Rows,
    first: Array,
    node: Array,
    earlier: Array,
    opening: int,
    walk: Walk,
    ties: Rows,
    back: Rows,
    replies: bool,
    senders: Side,
    receivers: Side,
) -> tuple[Array, Array]:
    """Write the rows of the sources `low` to `high`, each window's from its `free` row on.

    Returns each row's source and target.
    """
    x, xi, edges, _ = block
    (sent, sender_x), (received, receiver_x) = senders, receivers
    source, target = np.empty(len(xi), np.int64), np.empty(len(xi), np.int64)
    # What joins the source to each visit, and to each node over all its visits. The last entry
    # by visit stays 0, and stands for a node that was absent.
    shared, count, returned = [np.zeros(len(node) + 1, np.int64) for _ in range(3)]
    all_shared, all_count, all_returned = [np.zeros(len(visits.start), np.int64) for _ in range(3)]
    met = np.empty(len(node) + 1, np.uint32)
    for i in range(low, high):
        own = range(visits.start[i], visits.start[i + 1])
        found = np.int64(0)
        for v in own:
            p = visits.node[v]
            found = walk_from(p, walk.first, walk.second, walk.upper, walk.cap, shared, met, found)  # type: ignore[arg-type, assignment]
            _add_ties(p, ties, node, 1, count, all_count)
            _add_ties(p, back, node, 1, returned, all_returned)
        for q in met[:found]:
            all_shared[node[q]] += shared[q]

        for v in own:
            p, t = visits.node[v], visits.value[v]
            if t == opening:
                continue
            row = np.uint64(free[t])  # unsigned indices skip the check for wrap-around
            for q in range(np.uint64(p + 1 if walk.upper else first[t]), np.uint64(first[t + 1])):
                if q == p:
                    continue
                j, before = np.uint64(node[q]), np.uint64(earlier[q])
                x[0, row] = _log1p(shared[before])
                x[1, row] = _log1p(count[before])
                x[2, row] = _log1p(all_shared[j] - shared[before] - shared[q])
                x[3, row] = _log1p(all_count[j] - count[before] - count[q])
                for k in range(4):
                    x[4 + k, row] = sender_x[p, k] + receiver_x[q, k]
                if replies:
                    x[8, row] = _log1p(returned[before])
                    x[9, row] = _log1p(all_returned[j] - returned[before] - returned[q])
                xi[row], edges[row] = sent[p] * received[q], count[q]
                source[row], target[row] = i, j
                row += np.uint64(1)
            free[t] = row

        for q in met[:found]:
            shared[q] = all_shared[node[q]] = 0
        for v in own:
            _add_ties(visits.node[v], ties, node, -1, count, all_count)
            _add_ties(visits.node[v], back, node, -1, returned, all_returned)
    return source, target
