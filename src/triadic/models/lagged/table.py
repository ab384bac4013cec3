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

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Rows
from triadic.errors import TriadicError
from triadic.models.lagged.blocks import Block, PanelDesign, PanelTable, Side, add_ties, log1p
from triadic.models.lagged.panel import Panel
from triadic.models.spec import Spec
from triadic.statistics.partners import Walk, no_ties
from triadic.statistics.twopaths import walk_from

OF_DYADS = ["closure", "inertia", "usual:closure", "usual:count"]
OF_NODES = ["activity:before", "activity:now", "activity:usual", "partners:before"]
OF_REPLIES = ["reciprocity", "usual:reciprocity"]


class LaggedDesign(PanelDesign):
    """All that does not depend on the order of the windows."""

    def __init__(self, panel: Panel, spec: Spec) -> None:
        if spec.reciprocity and not panel.joined.directed:
            raise TriadicError("Reciprocity needs a directed network: add --directed.")
        own = [*OF_DYADS, *OF_NODES, *OF_REPLIES * spec.reciprocity]
        super().__init__(panel, spec, own, np.ones(panel.joined.n, bool))


class LaggedTable(PanelTable):
    """The rows for one order of the windows."""

    def __init__(
        self, design: LaggedDesign, order: Array, threads: int | None = None, quiet: bool = False
    ) -> None:
        panel = design.panel
        before = np.full(panel.windows, -1)
        before[order[1:]] = order[:-1]
        self.earlier = panel.visits_in(before[panel.window])
        self.sides = [
            self._side(panel.node, strength, partners)
            for strength, partners in zip(design.strengths, design.partners, strict=True)
        ]
        super().__init__(design, [int(order[0])], threads, None if quiet else "lagged model")

    def _side(self, node: Array, strength: Array, partners: Array) -> Side:
        before = np.r_[strength, 0][self.earlier]
        usual = np.bincount(node, strength)[node] - strength - before
        columns = [before, strength, usual, np.r_[partners, 0][self.earlier]]
        return Side(1.0 * strength, np.log1p(np.column_stack(columns)))

    def fill(self, block: Block, free: Array, low: int, high: int) -> None:
        panel, replies = self.design.panel, self.design.spec.reciprocity
        _fill(
            block,
            free,
            low,
            high,
            panel.visits,
            panel.first,
            panel.node,
            self.earlier,
            self.skipped[0],
            self.design.walk,
            panel.joined.rows,
            panel.joined.columns if replies else no_ties(panel.joined),
            replies,
            *self.sides,
        )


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
) -> None:
    x, xi, edges, _, source, target = block
    (sent, sender_x), (received, receiver_x) = senders, receivers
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
            add_ties(p, ties, node, 1, count, all_count)
            add_ties(p, back, node, 1, returned, all_returned)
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
                x[0, row] = log1p(shared[before])
                x[1, row] = log1p(count[before])
                x[2, row] = log1p(all_shared[j] - shared[before] - shared[q])
                x[3, row] = log1p(all_count[j] - count[before] - count[q])
                for k in range(4):
                    x[4 + k, row] = sender_x[p, k] + receiver_x[q, k]
                if replies:
                    x[8, row] = log1p(returned[before])
                    x[9, row] = log1p(all_returned[j] - returned[before] - returned[q])
                xi[row], edges[row] = sent[p] * received[q], count[q]
                source[row], target[row] = i, j
                row += np.uint64(1)
            free[t] = row

        for q in met[:found]:
            shared[q] = all_shared[node[q]] = 0
        for v in own:
            add_ties(visits.node[v], ties, node, -1, count, all_count)
            add_ties(visits.node[v], back, node, -1, returned, all_returned)
