"""The multi-edge network that every other part works on."""

import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from triadic.core.compiled import kernel
from triadic.core.events import Events
from triadic.errors import TriadicError, find_name, suggest

if TYPE_CHECKING:
    import networkx as nx
    from scipy.sparse import csr_array

Array = NDArray[Any]

# Below this, every strength and every sum of strengths is exact as a float.
MAX_EDGES = 2**52
# The covariate that is unknown for the pairs whose count is. Every model leaves those out.
OBSERVED = "(observed)"
NO_TIMES = "has no times. Give a list of events with a column of times, and name it with --time."


class Rows(NamedTuple):
    """Compressed rows: node i has the sorted neighbours `node[start[i]:start[i + 1]]`."""

    start: Array
    node: Array
    value: Array

    @classmethod
    def empty(cls, n: int) -> "Rows":
        return cls(np.zeros(n + 1, np.int64), np.zeros(0, np.uint32), np.zeros(0))

    def pairs(self, low: int = 0, high: int | None = None) -> tuple[Array, Array]:
        """Source and target of each entry in rows `low` to `high`."""
        high = len(self.start) - 1 if high is None else high
        part = slice(self.start[low], self.start[high])
        return self.owners(low, high), self.node[part].astype(np.int64)

    def owners(self, low: int = 0, high: int | None = None) -> Array:
        """The row of each entry in rows `low` to `high`."""
        high = len(self.start) - 1 if high is None else high
        return np.repeat(np.arange(low, high), np.diff(self.start[low : high + 1]))

    def sums(self) -> Array:
        running = np.zeros(len(self.value) + 1, self.value.dtype)
        self.value.cumsum(out=running[1:])
        ends = running[self.start]
        return ends[1:] - ends[:-1]

    def dense(self, low: int, high: int) -> Array:
        block = np.zeros((high - low, len(self.start) - 1), self.value.dtype)
        part = slice(self.start[low], self.start[high])
        block[self.owners(low, high) - low, self.node[part]] = self.value[part]
        return block

    def at(self, source: Array, target: Array) -> Array:
        """The values of these pairs, and 0 for one without an entry."""
        found = np.zeros(len(source), self.value.dtype)
        _look_up(self, np.asarray(source, np.int64), np.asarray(target, np.int64), found)
        return found

    def only(self, keep: Array) -> "Rows":
        """With the entries for which `keep` is true."""
        if keep.all():
            return self
        before = np.concatenate([[0], np.cumsum(keep)])
        return Rows(before[self.start], self.node[keep], self.value[keep])

    def among(self, nodes: Array) -> "Rows":
        """The square part of these nodes, in their order."""
        place = np.full(len(self.start) - 1, -1)
        place[nodes] = np.arange(len(nodes))
        return self._moved(len(nodes), place[self.owners()], place[self.node])

    def transposed(self) -> "Rows":
        return self._moved(len(self.start) - 1, self.node.astype(np.int64), self.owners())

    def _moved(self, n: int, row: Array, column: Array) -> "Rows":
        """With each entry at its new place, or gone if that is negative."""
        kept = np.flatnonzero((row >= 0) & (column >= 0))
        kept = kept[np.argsort(row[kept] * n + column[kept])]
        start = np.searchsorted(row[kept], np.arange(n + 1))
        return Rows(start, column[kept].astype(np.uint32), self.value[kept])


class Attribute(NamedTuple):
    """Node i has the value `levels[codes[i]]`, or none if its code is -1."""

    codes: Array
    levels: Sequence[str]

    @classmethod
    def of(cls, values: Iterable[str | None]) -> "Attribute":
        listed = list(values)
        levels = sorted({value for value in listed if value is not None})
        code: dict[str | None, int] = {level: index for index, level in enumerate(levels)}
        return cls(np.array([code.get(value, -1) for value in listed], np.int64), levels)

    def values(self) -> list[str | None]:
        """Each node's value, or None where it is missing."""
        return [self.levels[code] if code >= 0 else None for code in self.codes.tolist()]


class Meetings(NamedTuple):
    """Who was together: row k of `members` has the sorted nodes of meeting k, with values 1."""

    names: Sequence[str]
    members: Rows

    @classmethod
    def of(cls, names: Sequence[str], meeting: ArrayLike, node: ArrayLike) -> "Meetings":
        """From the positions of each membership's meeting and node. A repeat counts once.

        >>> Meetings.of(["lunch", "talk"], [1, 0, 1, 1], [2, 0, 1, 2]).members.node.tolist()
        [0, 1, 2]
        """
        keys = np.sort(np.asarray(meeting, np.int64) << 32 | np.asarray(node, np.int64))
        keys = keys[np.diff(keys, prepend=-1) > 0]
        start = np.searchsorted(keys >> 32, np.arange(len(names) + 1))
        nodes = (keys & 0xFFFFFFFF).astype(np.uint32)
        return cls(names, Rows(start, nodes, np.ones(len(nodes), np.int64)))


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Nodes, edge counts without self-loops, node attributes, covariates and any exposure.

    Make one with `triadic.read`. It never changes.

    Attributes
    ----------
    nodes, n
        The nodes' ids, as text, and their number. An edge list's ids are sorted.
    m, ties, dyads
        The numbers of edges, of dyads with an edge, and of all dyads.
    directed, adjacency
        Whether edges have a direction, and their counts as a scipy sparse array.
    to_networkx()
        A Graph or DiGraph, with the counts as `weight` and the attributes as text.
    meetings
        For two-mode data, the meetings' `names` and `members`; otherwise None.
    timed()
        The events' `source`, `target`, `count` and `time`, or an error that says why not.
    attribute(name).values()
        An attribute's value for each node, or None where it is missing.

    Examples
    --------
    >>> import triadic
    >>> net = triadic.read([[0, 4, 0], [4, 0, 1], [0, 1, 0]])
    >>> net.n, net.m, net.ties, net.dyads
    (3, 5, 2, 3)
    """

    nodes: Sequence[str]
    rows: Rows
    directed: bool = False
    attributes: Mapping[str, Attribute] = field(default_factory=dict)
    covariates: Mapping[str, Rows] = field(default_factory=dict)
    meetings: Meetings | None = None
    events: Events | None = None
    time_fault: str | None = None
    # How long each pair could have been seen together. One without an entry could not meet. In a
    # covariate, a pair without an entry has the value 0, and an unknown value is NaN.
    exposure: Rows | None = None

    @classmethod
    def from_edges(
        cls,
        nodes: Sequence[str] | int,
        source: ArrayLike,
        target: ArrayLike,
        count: ArrayLike,
        directed: bool = False,
        attributes: Mapping[str, Attribute] | None = None,
    ) -> "Network":
        """Make a network from arrays, unchecked. A dyad's counts add up, and self-loops drop.

        Parameters
        ----------
        nodes : sequence of str, or int
            The names, or the number of nodes to call "0", "1", ...
        source, target : array of int
            Each entry's ends, which must be valid positions in `nodes`.
        count : array of int
            Each entry's number of edges.
        directed : bool
        attributes : mapping of str to Attribute, optional

        Examples
        --------
        >>> Network.from_edges(3, [0, 1, 1], [1, 0, 2], [3, 1, 1])
        Network(3 nodes, 5 edges on 2 dyads, undirected)
        """
        names = list(map(str, range(nodes))) if isinstance(nodes, int) else nodes
        i, j, value = (np.array(column, np.int64) for column in (source, target, count))
        rows = _compress(len(names), i, j, value, not directed)
        return cls(names, rows, directed, attributes or {})

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.nodes)

    @cached_property
    def m(self) -> int:
        """The number of edges, counted with multiplicity."""
        return int(self.rows.value.sum()) // (1 if self.directed else 2)

    @property
    def dyads(self) -> int:
        """The number of pairs of nodes, tied or not; ordered pairs if the network is directed."""
        return self.n * (self.n - 1) // (1 if self.directed else 2)

    @property
    def ties(self) -> int:
        """The number of dyads with at least one edge."""
        return len(self.rows.node) // (1 if self.directed else 2)

    @cached_property
    def columns(self) -> Rows:
        """The rows of the transposed matrix."""
        if not self.directed:
            return self.rows
        source, target, count = self.edges()
        return _compress(self.n, target, source, count, False)

    @property
    def adjacency(self) -> "csr_array":
        """The edge counts as a scipy sparse array, in the order of `nodes`.

        >>> net = Network.from_edges(["a", "b", "c"], [0, 1], [1, 2], [4, 1])
        >>> net.adjacency.toarray().tolist()
        [[0, 4, 0], [4, 0, 1], [0, 1, 0]]
        """
        from scipy.sparse import csr_array

        start, node, count = self.rows
        return csr_array((count, node.astype(np.int64), start), (self.n, self.n), copy=True)

    def to_networkx(self) -> "nx.Graph":
        """A Graph or DiGraph, with the counts as `weight` and the nodes' attributes as text.

        >>> Network.from_edges(["a", "b", "c"], [0], [1], [4]).to_networkx().edges["a", "b"]
        {'weight': 4}
        """
        import networkx as nx

        graph = nx.DiGraph() if self.directed else nx.Graph()
        graph.add_nodes_from(self.nodes)
        for name, attribute in self.attributes.items():
            nx.set_node_attributes(
                graph, dict(zip(self.nodes, attribute.values(), strict=True)), name
            )
        ties = zip(*(column.tolist() for column in self.edges()), strict=True)
        graph.add_weighted_edges_from((self.nodes[i], self.nodes[j], k) for i, j, k in ties)
        return graph

    @cached_property
    def checksum(self) -> str:
        """Identifies the counts and any meetings, to tell whether two fits share their data."""
        digest = hashlib.sha256(bytes([self.directed]))
        for array in [*self.rows, *(self.meetings.members if self.meetings else ())]:
            digest.update(array.astype("<i8").data)
        return digest.hexdigest()

    def edges(self) -> tuple[Array, Array, Array]:
        """Source, target and count of each tied dyad; undirected ones have source < target.

        >>> net = Network.from_edges(["a", "b", "c"], [0, 1], [1, 2], [4, 1])
        >>> [column.tolist() for column in net.edges()]
        [[0, 1], [1, 2], [4, 1]]
        """
        source, target = self.rows.owners(), self.rows.node.astype(np.int64)
        keep = (source < target) | self.directed
        return source[keep], target[keep], self.rows.value[keep]

    def with_edges(self, source: Array, target: Array, count: Array) -> "Network":
        """The same nodes and all that is known of them, with other edges and no meetings or times.

        `source`, `target` and `count` are integer arrays, as `edges` gives them.

        >>> net = Network.from_edges(["a", "b", "c"], [0, 1], [1, 2], [4, 1])
        >>> source, target, count = net.edges()
        >>> net.with_edges(source, target, 2 * count).m
        10
        """
        return with_rows(self, _compress(self.n, source, target, count, not self.directed))

    def with_meetings(self, meetings: Meetings) -> "Network":
        """The same nodes and all that is known of them, with these meetings and no times.

        The network is undirected, and a dyad's count is the number of meetings that it shares.
        The members must be valid positions in `nodes`.

        >>> nobody = Network.from_edges(3, [], [], [])
        >>> meetings = Meetings.of(["lunch", "talk"], [0, 0, 1, 1, 1], [0, 1, 0, 1, 2])
        >>> nobody.with_meetings(meetings).adjacency.toarray().tolist()
        [[0, 2, 1], [2, 0, 1], [1, 1, 0]]
        """
        start = np.ascontiguousarray(meetings.members.start, np.int64)
        member = np.ascontiguousarray(meetings.members.node, np.uint32)
        rows = Rows(*_shared_meetings(self.n, start, member))
        return replace(with_rows(self, rows), directed=False, meetings=meetings)

    def timed(self) -> Events:
        """The events, or a TriadicError that says why the network has no usable times.

        >>> import pandas as pd, triadic
        >>> calls = pd.DataFrame({"from": [1, 1, 2], "to": [2, 3, 3], "wave": ["T1", "T2", "T10"]})
        >>> triadic.read(calls).timed().time.tolist()
        [1.0, 2.0, 10.0]
        """
        if self.events is None:
            raise TriadicError(self.time_fault or f"The network {NO_TIMES}")
        return self.events

    def attribute(self, name: str) -> Attribute:
        """The node attribute called `name`, in any case. An unknown name is a TriadicError.

        >>> teams = {"team": Attribute.of(["red", None, "blue"])}
        >>> net = Network.from_edges(3, [0, 1], [1, 2], [4, 1], attributes=teams)
        >>> net.attribute("Team").values()
        ['red', None, 'blue']
        """
        found = find_name(name, self.attributes)
        if found is None:
            remedy = (
                suggest(name, self.attributes)
                if self.attributes
                else "The network has none: give a node file with --nodes, or name the columns "
                f"beside each end, as in --columns t,source,target,{name}_i,{name}_j."
            )
            raise TriadicError(f"Unknown node attribute {name!r}. {remedy}")
        return self.attributes[found]

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"Network({self.n:,} nodes, {self.m:,} edges on {self.ties:,} dyads, {kind})"


def union(parts: Sequence[Rows], once: bool = False) -> Rows:
    """A 1 for each pair of different nodes that any part lists; with `once`, only if i < j."""
    n = len(parts[0].start) - 1
    source = np.concatenate([part.owners() for part in parts])
    target = np.concatenate([part.node for part in parts], dtype=np.int64)
    start, node, _ = _compress(n, source, target, 1 * ((source < target) | (not once)), False)
    return Rows(start, node, np.ones(len(node)))


def with_rows(net: Network, rows: Rows) -> Network:
    """The network with other counts, which its meetings and times would no longer match."""
    return replace(net, rows=rows, meetings=None, events=None, time_fault=None)


def pair_values(net: Network, change: Callable[[Rows], Rows]) -> dict[str, Any]:
    """The network's covariates and exposure, each changed alike, as fields for another network."""
    covariates = {name: change(rows) for name, rows in net.covariates.items()}
    return {"covariates": covariates, "exposure": net.exposure and change(net.exposure)}


@kernel
def _look_up(rows: Rows, source: Array, target: Array, found: Array) -> None:
    start, node, value = rows
    n, last = len(start) - 1, 0
    for k in range(len(source)):
        i, j = source[k], target[k]
        # A full row has j at its j-th entry. It can come earlier only by the entries that lack.
        low, high = max(start[i], start[i + 1] - (n - j)), min(start[i + 1], start[i] + j + 1)
        if low <= last < high - 1 and node[last] <= j < node[last + 1]:
            low, high = last, last + 1  # as is usual where the pairs come in order
        while high - low > 1:
            middle = (low + high) >> 1
            low, high = (middle, high) if node[middle] <= j else (low, middle)
        if low < high and node[low] == j:
            found[k] = value[low]
        last = low


def _compress(n: int, source: Array, target: Array, count: Array, mirror: bool) -> Rows:
    """Entries in any order as sorted rows. With `mirror`, each stands in both its rows."""
    most = len(source) * (1 + mirror)
    by_target, by_source = (
        Rows(np.zeros(n + 2, np.int64), np.empty(most, np.uint32), np.empty(most, np.int64))
        for _ in range(2)
    )
    kept = _sort_and_merge(source, target, count, mirror, by_target, by_source)
    return Rows(by_source.start[: n + 1], by_source.node[:kept], by_source.value[:kept])


@kernel
def _sort_and_merge(
    source: Array, target: Array, count: Array, mirror: bool, columns: Rows, rows: Rows
) -> int:
    """Two counting sorts, by target and then by source, and a pass that merges repeats."""
    by_target, sender, sent = columns
    start, node, value = rows
    n = len(start) - 2
    for e in range(len(source)):
        if count[e] > 0 and source[e] != target[e]:
            by_target[target[e] + 2] += 1
            start[source[e] + 2] += 1
            if mirror:
                by_target[source[e] + 2] += 1
                start[target[e] + 2] += 1
    for i in range(n + 1):
        by_target[i + 1] += by_target[i]
        start[i + 1] += start[i]

    for e in range(len(source)):
        i, j = source[e], target[e]
        if count[e] > 0 and i != j:
            for _ in range(1 + mirror):
                sender[by_target[j + 1]], sent[by_target[j + 1]] = i, count[e]
                by_target[j + 1] += 1
                i, j = j, i

    for j in range(n):
        for p in range(by_target[j], by_target[j + 1]):
            i = sender[p]
            node[start[i + 1]], value[start[i + 1]] = j, sent[p]
            start[i + 1] += 1

    kept = begin = 0
    for i in range(n):
        for p in range(begin, start[i + 1]):
            if p > begin and node[p] == node[kept - 1]:
                value[kept - 1] += value[p]
            else:
                node[kept], value[kept] = node[p], value[p]
                kept += 1
        begin, start[i + 1] = start[i + 1], kept
    return kept


@kernel
def _shared_meetings(n: int, start: Array, member: Array) -> tuple[Array, Array, Array]:
    """Compressed rows of shared meetings, in memory for the ties rather than for all the pairs."""
    first = np.zeros(n + 2, np.int64)
    for i in member:
        first[i + 2] += 1
    for i in range(n + 1):
        first[i + 1] += first[i]
    attended = np.empty(len(member), np.int64)  # node i's are from first[i] to first[i + 1]
    for k in range(len(start) - 1):
        for i in member[start[k] : start[k + 1]]:
            attended[first[i + 1]] = k
            first[i + 1] += 1

    row = np.zeros(n + 1, np.int64)
    last_met = np.full(n, -1, np.int64)
    for i in range(n):
        for k in attended[first[i] : first[i + 1]]:
            for j in member[start[k] : start[k + 1]]:
                if j != i and last_met[j] != i:
                    last_met[j] = i
                    row[i + 1] += 1
        row[i + 1] += row[i]

    # Each i in turn is appended to the rows of its partners, which leaves every row sorted.
    node, value = np.empty(row[n], np.uint32), np.zeros(row[n], np.int64)
    end = row[:n].copy()
    last_met[:] = -1
    for i in range(n):
        for k in attended[first[i] : first[i + 1]]:
            for j in member[start[k] : start[k + 1]]:
                if j == i:
                    continue
                if last_met[j] != i:
                    last_met[j] = i
                    node[end[j]] = i
                    end[j] += 1
                value[end[j] - 1] += 1
    return row, node, value
