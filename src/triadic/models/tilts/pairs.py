"""The dyads that rates and spaces are fitted on: all of them, or the ties and a sample."""

from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Network, Rows
from triadic.models.table.cells import crossed
from triadic.models.terms.base import Held
from triadic.models.tilts.traits import Traits

FEW_DYADS = 100_000  # up to here, a sample would save little
# Draws of pairs. Nearby pairs without a tie say most about where a node lies, so many draws join
# two partners of one node. As many again as the others join two nodes of one group.
NEAR_PER_TIE, FAR_PER_TIE, FAR_PER_NODE = 3, 1, 15
# Once there are rough positions, each node's nearest are all taken. One of them that stood for a
# hundred pairs would bend the space, and the test would take that for closure.
NEIGHBOURS = 80
# Rates need fewer pairs than a space does. Beyond so many rows they get fewer draws, but at least
# this share of them.
ENOUGH_FOR_RATES, LEAST_EFFORT = 1_000_000, 0.2
SEED = 0  # so that a network has one sample, whatever the test's seed


class Pairs(NamedTuple):
    """Some dyads, one to a row."""

    source: Array
    target: Array
    counts: Array
    weight: Array  # how many dyads the row stands for
    x: Array  # standardised covariates: the effects', and then the matches'
    cell: Array  # the pair of classes
    nodes: int
    cells: int
    directed: bool

    @classmethod
    def of(
        cls,
        net: Network,
        held: Held,
        groups: Array | None = None,
        positions: Array | None = None,
        effort: float = 1,
    ) -> "Pairs":
        """With the effects that `held` names. Groups and rough positions only guide the sample."""
        if size_of(net) == net.dyads:
            compare = np.not_equal if net.directed else np.less
            i, j = np.nonzero(compare.outer(np.arange(net.n), np.arange(net.n)))
            weight = np.ones(len(i))
        elif held.scope and held.scope.has_exposure and held.scope.dyads <= size_of(net):
            once = held.scope.once(net.directed)
            (i, j), weight = once.pairs(), np.ones(len(once.node))
        else:
            groups = np.zeros(net.n, int) if groups is None else groups + 1
            i, j, weight = sample(net, groups, _neighbours(positions), effort)
        if held.scope:
            inside = held.scope.holds(i, j)
            i, j, weight = i[inside], j[inside], weight[inside]
        columns = Traits.of(net.n, held.effects).at(i, j)
        columns += [matched[i] == matched[j] for matched in held.within.values()]
        x = np.column_stack([np.empty((len(i), 0)), *columns])
        centre, spread = x.mean(axis=0), np.where(np.ptp(x, axis=0) > 0, x.std(axis=0), 1)
        classes = crossed(held.between.values(), net.n)
        g, h, kinds = classes[i], classes[j], int(classes.max()) + 1
        if not net.directed:
            g, h = np.minimum(g, h), np.maximum(g, h)
        source, target, cell = (column.astype(np.uint32) for column in (i, j, g * kinds + h))
        rows = source, target, 1.0 * net.rows.at(i, j), weight, (x - centre) / spread, cell
        return cls(*rows, net.n, kinds**2, net.directed)

    def as_ties(self) -> "Pairs":
        """With every count capped at 1."""
        return self._replace(counts=np.minimum(self.counts, 1))

    def only(self, keep: Array) -> "Pairs":
        source, target, counts, weight, x, cell = (column[keep] for column in self[:6])
        return Pairs(source, target, counts, weight, x, cell, *self[6:])


def size_of(net: Network, effort: float = 1) -> int:
    """About how many rows there will be, with this share of the usual draws."""
    if net.dyads <= FEW_DYADS:
        return net.dyads
    draws = (NEAR_PER_TIE + 2 * FAR_PER_TIE) * net.ties + 2 * FAR_PER_NODE * net.n
    return min((net.ties + int(effort * draws)) * (1 + net.directed), net.dyads)


def effort_for_rates(net: Network) -> float:
    """The share of the usual draws that is enough where no space is fitted."""
    rows = size_of(net)
    return 1 if rows == net.dyads else min(max(ENOUGH_FOR_RATES / rows, LEAST_EFFORT), 1)


def sample(
    net: Network, groups: Array, sure: Array, effort: float = 1
) -> tuple[Array, Array, Array]:
    """Source, target and weight, which is 1 over the chance of being drawn (Horvitz-Thompson).

    Every tie is taken, and every pair in `sure`. A directed pair comes with both its directions.
    """
    n, rng = net.n, np.random.default_rng(SEED)
    source, target, count = net.edges()
    plain = Network.from_edges(net.nodes, source, target, count)
    degree = np.diff(plain.rows.start)
    activity = degree + degree.mean()
    near = int(effort * NEAR_PER_TIE * plain.ties)
    far = int(effort * (FAR_PER_TIE * plain.ties + FAR_PER_NODE * n))
    groupings = [np.zeros(n, int), groups]

    middle = rng.choice(plain.rows.owners(), near)
    ends = plain.rows.node[plain.rows.start[middle] + rng.integers(degree[middle], size=(2, near))]
    drawn = np.hstack([ends, *(_within(each, activity, far, rng) for each in groupings)])
    # A last bit marks the pairs that were only drawn. Sorted, each pair comes first without it.
    taken = _keys(np.hstack([[source, target], sure]), n)
    marked = np.sort(np.concatenate([2 * taken, 2 * _keys(drawn, n) + 1]))
    keys, is_drawn = np.divmod(marked[np.diff(marked // 2, prepend=-1) > 0], 2)
    i, j = np.divmod(keys, n)

    expected = np.empty(len(keys))  # draws of each pair
    _share_partners(plain.rows, i, j, np.zeros(n), expected)
    expected *= effort * NEAR_PER_TIE
    for each in groupings:
        chance = 2 * activity[i] * activity[j] / np.bincount(each, activity)[each[i]]
        expected += far * (each[i] == each[j]) * chance / activity.sum()
    weight = np.where(is_drawn, -1 / np.expm1(-expected), 1)
    return (np.r_[i, j], np.r_[j, i], np.r_[weight, weight]) if net.directed else (i, j, weight)


def _neighbours(positions: Array | None) -> Array:
    """Each node with those nearest to it."""
    from scipy.spatial import KDTree

    if positions is None or not positions.size:
        return np.zeros((2, 0), int)
    nearest = KDTree(positions).query(positions, 1 + min(NEIGHBOURS, len(positions) - 1))[1]
    return np.stack([np.indices(nearest.shape)[0].ravel(), nearest.ravel()])


def _within(groups: Array, activity: Array, size: int, rng: np.random.Generator) -> Array:
    """Pairs of a node and one of its group, each drawn by its activity."""
    order = np.argsort(groups, kind="stable")
    running, totals = np.cumsum(activity[order]), np.bincount(groups, activity)
    first = rng.choice(len(groups), size, p=activity / activity.sum())
    point = np.cumsum(totals)[groups[first]] - rng.random(size) * totals[groups[first]]
    return np.stack([first, order[np.searchsorted(running[:-1], point)]])


def _keys(ends: Array, n: int) -> Array:
    """One number for each pair of different nodes, whichever comes first."""
    i, j = ends.min(axis=0).astype(np.int64), ends.max(axis=0)
    return (i * n + j)[i != j]


@kernel
def _share_partners(rows: Rows, source: Array, target: Array, sums: Array, found: Array) -> None:
    """Σ 1 / degree over the shared partners of each pair. The pairs are sorted by their source."""
    start, node, row = rows.start, rows.node, 0
    while row < len(source):
        i = source[row]
        for h in node[start[i] : start[i + 1]]:
            for q in range(start[h], start[h + 1]):
                sums[node[q]] += 1 / (start[h + 1] - start[h])
        while row < len(source) and source[row] == i:
            found[row] = sums[target[row]]
            row += 1
        for h in node[start[i] : start[i + 1]]:
            for q in range(start[h], start[h + 1]):
                sums[node[q]] = 0
