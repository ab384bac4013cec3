"""An order of the nodes that depends on their place in the network, and not on their names.

The chain and the search for groups and positions all go through the nodes in turn, so their
results depend on the order. Colour refinement gives each node a hash of its counts, then of its
partners' hashes, and so on, until that tells no more nodes apart. The model's attributes and
covariates, without their units, only order the nodes that the ties leave alike.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from triadic.core.network import OBSERVED, Array, Attribute, Meetings, Network, Rows, pair_values
from triadic.models.scope import Scope, covariate_of
from triadic.models.spec import Spec
from triadic.models.terms import variables_of
from triadic.models.terms.absdiff import AbsDiff
from triadic.models.terms.exposure import Exposure
from triadic.models.tilts.units import centred, scaled

# Rounds of refinement, and of breaking ties. Only long chains and large cliques take more, and
# the order within a clique makes no difference.
MOST_ROUNDS = 50


def in_own_order(net: Network, spec: Spec) -> tuple[Network, Array]:
    """The network in that order, and each node's place in it."""
    ties = [net.rows, net.columns] if net.directed else [net.rows]
    if net.meetings:  # they are ordered as nodes of a second kind
        members = net.meetings.members
        size = net.n + len(net.meetings.names)
        attendance = Network.from_edges(size, members.node, net.n + members.owners(), members.value)
        ties = [attendance.rows]
    links = [_labelled(rows, layer) for layer, rows in enumerate(ties)]
    is_meeting = np.arange(len(ties[0].start) - 1) >= net.n
    by_ties = _refined(is_meeting.astype(np.uint64), links)

    colour = by_ties.copy()
    for name in variables_of(replace(spec, covariates=(), absdiff=())):
        colour[: net.n] = _mixed(colour[: net.n] + net.attribute(name).codes.astype(np.uint64))
    for name in spec.absdiff:
        numbers = centred(AbsDiff(net, spec, name).numbers)
        colour[: net.n] = _mixed(colour[: net.n] + numbers.view(np.uint64))
    for values in _pair_values(net, spec) if not net.meetings else ():
        links += [_labelled(values, len(links)), _labelled(values.transposed(), len(links) + 1)]
    order = np.lexsort([*_keys(colour, links), by_ties])
    nodes = order[order < net.n]
    return _reordered(net, nodes, order[order >= net.n] - net.n), np.argsort(nodes)


def in_given_order(net: Network, place: Array, given: Network) -> Network:
    """The edges of a network in its own order, on the nodes of the one that was given."""
    node = np.argsort(place)
    if net.meetings:
        names, members = net.meetings
        return given.with_meetings(Meetings.of(names, members.owners(), node[members.node]))
    source, target, count = net.edges()
    return given.with_edges(node[source], node[target], count)


def _pair_values(net: Network, spec: Spec) -> Iterator[Rows]:
    for name in [*spec.covariates, *({OBSERVED} & net.covariates.keys())]:
        values = covariate_of(net, name)
        yield values._replace(value=scaled(values.value))
    if spec.exposure:
        yield Exposure(Scope.of(net, spec)).values


def _reordered(net: Network, nodes: Array, meetings: Array) -> Network:
    place = np.argsort(nodes)
    source, target, count = net.edges()
    attributes = {name: Attribute(a.codes[nodes], a.levels) for name, a in net.attributes.items()}
    names = [net.nodes[i] for i in nodes.tolist()]
    moved = Network.from_edges(names, place[source], place[target], count, net.directed, attributes)
    if net.meetings:
        members = net.meetings.members
        titles = [net.meetings.names[k] for k in meetings.tolist()]
        attended = np.argsort(meetings)[members.owners()]
        moved = replace(moved, meetings=Meetings.of(titles, attended, place[members.node]))
    return replace(moved, **pair_values(net, lambda rows: rows.among(nodes)))


def _keys(colour: Array, links: Sequence[Rows]) -> list[Array]:
    """To sort the nodes by, from the least to the most important."""
    colour = _refined(colour, links)
    _, kind, sizes = np.unique(colour, return_inverse=True, return_counts=True)
    alike = np.flatnonzero(sizes[kind] > 1)
    keys = np.zeros((3, len(colour)), np.uint64)
    if len(alike):
        keys[:, alike] = _tie_breaks(colour[alike], [rows.among(alike) for rows in links])
    return [*keys, colour]


def _tie_breaks(colour: Array, links: Sequence[Rows]) -> Array:
    """For nodes that are alike, keys from the least to the most important.

    Which of two mirror images comes first does not matter, so long as their partners follow suit.
    So in each connected part, one node is singled out, and the refinement goes on from there.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    n = len(colour)
    joined = sum(csr_array((np.ones(len(r.node)), r.node, r.start), (n, n)) for r in links)
    _, part = connected_components(joined, directed=False)
    for _ in range(MOST_ROUNDS):
        order = np.lexsort([colour, part])
        twins = order[:-1][(np.diff(part[order]) == 0) & (np.diff(colour[order]) == 0)]
        if not len(twins):
            break
        colour[twins[np.unique(part[twins], return_index=True)[1]]] += np.uint64(1)
        colour = _refined(colour, links)
    return np.array([colour, part, np.bincount(part)[part]], np.uint64)


def _refined(colour: Array, links: Sequence[Rows]) -> Array:
    kinds = 0
    for _ in range(MOST_ROUNDS):
        around = (rows._replace(value=_mixed(colour[rows.node] + rows.value)) for rows in links)
        colour = _mixed(_mixed(colour) + sum(rows.sums() for rows in around))
        before, kinds = kinds, len(np.unique(colour))
        if kinds in (before, len(colour)):
            break
    return colour


def _labelled(rows: Rows, layer: int) -> Rows:
    """With a hash of each value in its place."""
    bits = np.nan_to_num(rows.value + 0.0, nan=np.inf).view(np.uint64)  # a NaN's bits can vary
    return rows._replace(value=_mixed(_mixed(bits) + np.uint64(layer)))


def _mixed(values: Array) -> Array:
    """SplitMix64's output function."""
    z = values + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        z ^= z >> np.uint64(shift)
        z *= np.uint64(factor)
    return z
