"""The networks of all the windows, in memory that is linear in the events."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from triadic.core.network import Array, Attribute, Network, Rows


@dataclass(frozen=True, eq=False)
class Panel:
    """A network cut into windows.

    A *visit* is a node in a window where it has an edge. Visits are numbered by window and then
    by node. They are the nodes of `joined`, so one walk serves every window, and no two-path
    leaves its own.
    """

    net: Network
    joined: Network
    window: Array  # of each visit
    node: Array  # of each visit
    first: Array  # window t has the visits from first[t] to first[t + 1]

    @classmethod
    def of(cls, net: Network, source: Array, target: Array, count: Array, window: Array) -> "Panel":
        """From each event's ends, count and window. No window may be empty."""
        ends = np.r_[window * net.n + source, window * net.n + target]
        visits, visit = np.unique(ends, return_inverse=True)
        joined = Network.from_edges(
            len(visits), visit[: len(source)], visit[len(source) :], count, net.directed
        )
        visit_window, node = np.divmod(visits, net.n)
        first = np.searchsorted(visit_window, np.arange(visit_window[-1] + 2))
        return cls(net, joined, visit_window, node, first)

    @property
    def windows(self) -> int:
        return len(self.first) - 1

    @cached_property
    def visits(self) -> Rows:
        """Row i lists the visits of node i, with their windows."""
        order = np.argsort(self.node, kind="stable")
        start = np.searchsorted(self.node[order], np.arange(self.net.n + 1))
        return Rows(start, order, self.window[order])

    def visits_in(self, windows: Array) -> Array:
        """For each visit, its node's visit in another window; the number of visits if none."""
        visits, wanted = self.window * self.net.n + self.node, windows * self.net.n + self.node
        place = np.minimum(np.searchsorted(visits, wanted), len(visits) - 1)
        return np.where(visits[place] == wanted, place, len(visits))

    def network(self, window: int) -> Network:
        """The edges of one window, among the nodes that are present in it."""
        low, high = self.first[window : window + 2]
        net, present = self.net, self.node[low:high]
        start, visit, count = self.joined.rows
        part = slice(start[low], start[high])
        neighbours = (visit[part] - low).astype(visit.dtype)
        return Network(
            [net.nodes[i] for i in present.tolist()],
            Rows(start[low : high + 1] - start[low], neighbours, count[part]),
            net.directed,
            {name: Attribute(a.codes[present], a.levels) for name, a in net.attributes.items()},
            {name: rows.among(present) for name, rows in net.covariates.items()},
        )
