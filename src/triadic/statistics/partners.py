"""The shared partner statistic, WSP_ij = Σ_h min(A_ih, A_hj)."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import MAX_EDGES, Array, Network, Rows
from triadic.errors import TriadicError, suggest
from triadic.statistics import cost
from triadic.statistics.together import together
from triadic.statistics.twopaths import count_two_paths, list_partners, partners_at

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Whether the leg from i to h, and the leg from h to j, runs along its edge.
KINDS = {"otp": (True, True), "itp": (False, False), "osp": (True, False), "isp": (False, True)}
HUB_REMEDY = "The nodes with the most partners make most two-paths: leave those out"


class Walk(NamedTuple):
    """The two legs of a two-path, whether only j > i is wanted, and a cap on each minimum."""

    first: Rows
    second: Rows
    upper: bool
    cap: int
    less: Rows  # what to subtract from a tie's sum

    @classmethod
    def of(cls, net: Network, kind: str | None, weighted: bool) -> "Walk":
        """With no `kind`, the walk finds nothing."""
        if kind is None:
            return cls(no_ties(net), net.rows, not net.directed, 1, no_ties(net))
        first, second = legs(net, kind)
        less = together(net, weighted)[0] if net.meetings else no_ties(net)
        return cls(first, second, not net.directed, MAX_EDGES if weighted else 1, less)

    def two_paths(self) -> Array:
        return count_two_paths(self.first, self.second, self.upper)

    def dense(self, low: int, high: int) -> Array:
        """Rows `low` to `high` of the statistic; above the diagonal only, if undirected."""
        block = np.zeros((high - low, len(self.first.start) - 1), np.int64)
        source, target, value = list_partners(low, high, *self, block.size)
        block[source - low, target] = value
        return block

    def at(self, source: Array, target: Array) -> Array:
        """The statistic of dyads that are sorted by source; if undirected, source < target."""
        return partners_at(source, target, *self)


def legs(net: Network, kind: str) -> tuple[Rows, Rows]:
    """From i to h, and from h to j."""
    if kind not in KINDS:
        raise TriadicError(f"Unknown closure kind {kind!r}. {suggest(str(kind), KINDS)}")
    if kind != "otp" and not net.directed:
        raise TriadicError(f"Closure kind {kind!r} needs a directed network: add --directed.")
    first, second = (net.rows if along else net.columns for along in KINDS[kind])
    return first, second


def no_ties(net: Network) -> Rows:
    return Rows(np.zeros(net.n + 1, np.int64), net.rows.node[:0], net.rows.value[:0])


def partner_dyads(
    net: Network,
    weighted: bool = True,
    kind: str = "otp",
    threads: int | None = None,
    max_work: float = cost.MAX_WORK,
) -> tuple[Array, Array, Array]:
    """Source, target and statistic of each dyad that has a shared partner."""
    walk = Walk.of(net, kind, weighted)
    paths = walk.two_paths()
    work = paths.sum() + cost.STORED_DYAD * float(min(np.minimum(paths, net.n).sum(), net.dyads))
    cost.require(work, max_work, f"{paths.sum():,} two-paths to list", HUB_REMEDY)
    return _listed(walk, paths, threads)


def partner_rows(walk: Walk, threads: int | None) -> Rows:
    """The dyads that have a shared partner. Within a row, they are in no order."""
    source, target, value = _listed(walk, walk.two_paths(), threads)
    return Rows(np.searchsorted(source, np.arange(len(walk.first.start))), target, value)


def _listed(walk: Walk, paths: Array, threads: int | None) -> tuple[Array, Array, Array]:
    most = np.minimum(paths, len(paths))

    def run(bounds: tuple[int, int]) -> tuple[Array, Array, Array]:
        low, high = bounds
        return list_partners(low, high, *walk, int(most[low:high].sum()))

    runs = cost.split(paths, max(2e6, 4 * len(paths)))
    parts = list(in_parallel(run, runs, threads, "shared partners"))
    source, target, value = (np.concatenate(column) for column in zip(*parts, strict=True))
    return source, target, value


def partner_matrix(net: Network, dyads: tuple[Array, Array, Array]) -> "csr_array":
    from scipy.sparse import csr_array

    source, target, value = dyads
    matrix = csr_array((value, (source, target)), shape=(net.n, net.n))
    return matrix if net.directed else matrix + matrix.T
