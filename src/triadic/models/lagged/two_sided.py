"""The rows behind the arrow of time, which see the window before and the window after alike.

There is one for each window t, with s before it and u after it, and each dyad whose nodes are
present in all three. Five covariates enter twice: as their difference s − u, under their own name,
and as their sum s + u, under "both:" and that name.

    closure, inertia      log(1 + weighted shared partners), log(1 + count)
    activity, partners    log(1 + k_i) + log(1 + k_j), of the strengths and the numbers of partners
    reciprocity           log(1 + count in the other direction), if the network is directed

"near" is the mean over the windows 2 and 3 before and after t, as many on each side. "usual" is the
sum over all windows but s, t and u.
"""

import math

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Rows
from triadic.models.lagged.blocks import (
    TABULATED,
    Block,
    PanelDesign,
    PanelTable,
    Side,
    add_ties,
    log1p,
)
from triadic.models.lagged.panel import Panel
from triadic.models.spec import Spec
from triadic.statistics.partners import Walk, no_ties
from triadic.statistics.twopaths import walk_from

OF_DYADS = ["closure", "both:closure", "near:closure", "usual:closure"]
OF_DYADS += ["inertia", "both:inertia", "near:count", "usual:count"]
OF_NODES = ["activity", "both:activity", "partners", "both:partners", "activity:now"]
OF_REPLIES = ["reciprocity", "both:reciprocity", "near:reciprocity", "usual:reciprocity"]
STEPS = (-1, 1, -2, 2, -3, 3)  # from t to the windows around it
QUARTER_LOGS = np.log1p(np.arange(TABULATED) / 4)


class TwoSidedDesign(PanelDesign):
    def __init__(self, panel: Panel, spec: Spec) -> None:
        absent = panel.joined.n
        reach = np.minimum(panel.window, panel.windows - 1 - panel.window)
        # For each visit, its node's visits in the windows around.
        self.around = np.column_stack(
            [np.where(abs(s) <= reach, panel.visits_in(panel.window + s), absent) for s in STEPS]
        )
        # Replies come after what they answer, so they would make an arrow of their own.
        own = [*OF_DYADS, *OF_NODES, *OF_REPLIES * panel.joined.directed]
        super().__init__(panel, spec, own, (self.around[:, :2] != absent).all(axis=1))


class TwoSidedTable(PanelTable):
    def __init__(self, design: TwoSidedDesign, threads: int | None, quiet: bool = False) -> None:
        self.around = design.around
        self.sides = list(map(self._side, design.strengths, design.partners))
        super().__init__(design, [], threads, None if quiet else "arrow of time")

    def _side(self, strength: Array, partners: Array) -> Side:
        columns = []
        for values in (strength, partners):
            before, after = np.log1p(np.r_[values, 0][self.around[:, :2]]).T
            columns += [before - after, before + after]
        return Side(1.0 * strength, np.column_stack([*columns, np.log1p(strength)]))

    def fill(self, block: Block, free: Array, low: int, high: int) -> None:
        panel = self.design.panel
        _fill(
            block,
            free,
            low,
            high,
            panel.visits,
            panel.first,
            panel.node,
            self.design.used,
            self.around,
            self.design.walk,
            panel.joined.rows,
            panel.joined.columns if panel.joined.directed else no_ties(panel.joined),
            *self.sides,
        )


@kernel
def _four_columns(
    x: Array,
    row: int,
    targets: Array,
    around: Array,
    node: Array,
    quarters: int,
    by_visit: Array,
    by_node: Array,
) -> None:
    """One quantity's difference, sum, near mean and usual sum, for each of the targets."""
    for k in range(len(targets)):
        q, r = targets[k], np.uint64(row + k)
        before, after = by_visit[np.uint64(around[q, 0])], by_visit[np.uint64(around[q, 1])]
        near = 0
        for step in range(2, len(STEPS)):
            near += quarters * by_visit[np.uint64(around[q, step])]
        x[0, r] = log1p(before) - log1p(after)
        x[1, r] = log1p(before) + log1p(after)
        x[2, r] = QUARTER_LOGS[np.uint64(near)] if near < TABULATED else math.log1p(near / 4)
        x[3, r] = log1p(by_node[np.uint64(node[q])] - before - by_visit[q] - after)


@kernel
def _fill(
    block: Block,
    free: Array,
    low: int,
    high: int,
    visits: Rows,
    first: Array,
    node: Array,
    used: Array,
    around: Array,
    walk: Walk,
    ties: Rows,
    back: Rows,
    senders: Side,
    receivers: Side,
) -> None:
    x, xi, edges, _, source, target = block
    (sent, sender_x), (received, receiver_x) = senders, receivers
    # What joins the source to each visit, and to each node over all its visits. The last entry
    # by visit stays 0, and stands for a node that was absent.
    shared, count, returned = [np.zeros(len(node) + 1, np.int64) for _ in range(3)]
    all_shared, all_count, all_returned = [np.zeros(len(visits.start), np.int64) for _ in range(3)]
    met, listed = np.empty(len(node) + 1, np.uint32), np.empty(len(visits.start), np.uint32)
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
            if not used[p]:
                continue
            row, size = free[t], 0
            for q in range(np.uint64(p + 1 if walk.upper else first[t]), np.uint64(first[t + 1])):
                if used[q] and q != p:
                    r = np.uint64(row + size)  # unsigned indices skip the check for wrap-around
                    for k in range(5):
                        x[8 + k, r] = sender_x[p, k] + receiver_x[q, k]
                    xi[r], edges[r] = sent[p] * received[q], count[q]
                    source[r], target[r], listed[size] = i, node[q], q
                    size += 1
            free[t] += size
            targets = listed[:size]
            quarters = 1 if 3 <= t < len(first) - 4 else 2  # the mean is of four windows, or of two
            _four_columns(x[:4], row, targets, around, node, quarters, shared, all_shared)
            _four_columns(x[4:8], row, targets, around, node, quarters, count, all_count)
            if not walk.upper:
                _four_columns(x[13:], row, targets, around, node, quarters, returned, all_returned)

        for q in met[:found]:
            shared[q] = all_shared[node[q]] = 0
        for v in own:
            add_ties(visits.node[v], ties, node, -1, count, all_count)
            add_ties(visits.node[v], back, node, -1, returned, all_returned)
