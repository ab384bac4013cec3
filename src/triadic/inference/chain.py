"""The Markov chain that swaps counts around four-cycles, or memberships between meetings."""

from dataclasses import dataclass

import numpy as np

from triadic.core.network import Array, Meetings, Network, Rows, with_rows
from triadic.inference.mixing import steps_per_tie, tilted_steps_per_tie
from triadic.inference.nulls.base import Null
from triadic.inference.strata import strata_of
from triadic.inference.swaps import Ends, Proposals, Stubs, gather, swap
from triadic.inference.tilting import fit_tilt
from triadic.models.table.cells import crossed
from triadic.models.terms.base import Held
from triadic.models.tilts.tilt import Tilt


@dataclass(frozen=True)
class Chain:
    """The chain of one network under one null. Its memory is linear in the ties."""

    net: Network
    stubs: Stubs
    proposals: Proposals
    tilt: Tilt
    observed: Ends
    advised: int  # steps per tie

    @classmethod
    def start(cls, net: Network, null: Null) -> "Chain":
        held = null.held
        ports, out = _ports(net, held.reciprocity)
        size = len(ports.start) - 1
        owner = np.repeat(np.arange(size, dtype=np.uint32), np.diff(ports.start))
        ends = Ends(ports.node, np.argsort(ports.node, kind="stable").astype(np.uint32))

        between, within = [*held.between.values()], [*held.within.values()]
        if net.meetings:  # only like nodes trade meetings, which keeps what each is made up of
            between, within = between + within, []
        classes = np.resize(crossed(between, net.n), size)
        classes = crossed([classes, strata_of(ports, out, null)], size)
        # Ports of different sides never trade stubs, and all meetings are of one class.
        side = np.arange(size) >= net.n
        classes = 2 * classes * ~(side & bool(net.meetings)) + side
        groups = np.zeros((size, len(within)), np.int32)
        for column, grouping in enumerate(within):
            groups[:, column] = np.resize(grouping, size)
        nodes = size if net.meetings else net.n
        listed, only_listed = _listed(net, held, size)
        states = _states(out, ends.mate)
        stubs = Stubs(ports.start, owner, *states, nodes, groups, listed, only_listed)

        pinned = np.resize(np.broadcast_to(held.pinned, net.n), size)
        free = ~(pinned | side)[owner] if net.meetings else ~pinned[owner] & ~pinned[ends.far]
        if held.scope:
            free &= (listed.at(owner, ends.far) > 0) == only_listed
        proposals = _proposals(stubs, free, _within_reach(classes, stubs))
        if null.rates is None:
            return cls(net, stubs, proposals, Tilt(), ends, steps_per_tie(stubs, ends.far, classes))
        tilt, acceptance = fit_tilt(stubs, proposals, ends, null.rates, net.directed)
        return cls(net, stubs, proposals, tilt, ends, tilted_steps_per_tie(acceptance, net.ties))

    @property
    def is_tilted(self) -> bool:
        return len(self.tilt.scores) > 0

    def run(
        self, ends: Ends, steps: int, seed: np.random.SeedSequence, backwards: bool = False
    ) -> tuple[Ends, int]:
        """The ends after `steps` proposals, and how many were accepted."""
        if not len(self.proposals.stub):
            return ends, 0
        ends, rng = Ends(ends.far.copy(), ends.mate.copy()), seed.generate_state(1, np.uint64)[0]
        return ends, swap(self.stubs, self.proposals, self.tilt, ends, steps, backwards, rng)

    def hub(self, steps: int, seed: int) -> Ends:
        """Where every resample of a chain without a tilt starts. A tilted one needs none."""
        if self.is_tilted:
            return self.observed
        outward = np.random.SeedSequence(seed, spawn_key=[0])
        return self.run(self.observed, steps, outward, backwards=True)[0]

    def resample(self, hub: Ends, steps: int, seed: int, index: int) -> tuple[Network, int]:
        """The one with this index, and how many swaps were accepted on the way from its start.

        A tilted chain is short, so resamples with one start would all stay near it, and p would
        say where it happened to fall. There, each runs back to a start of its own.
        """
        start = hub
        if self.is_tilted:
            outward = np.random.SeedSequence(seed, spawn_key=[0, index])
            start = self.run(self.observed, steps, outward, backwards=True)[0]
        ends, accepted = self.run(start, steps, np.random.SeedSequence(seed, spawn_key=[1, index]))
        return self.network(ends), accepted

    def network(self, ends: Ends) -> Network:
        net = self.net
        if net.meetings:
            attended = slice(self.stubs.start[net.n])
            meeting, node = ends.far[attended] - net.n, self.stubs.owner[attended]
            return net.with_meetings(Meetings.of(net.meetings.names, meeting, node))
        return with_rows(net, gather(self.stubs, ends.far, net.rows.start))


def movable_ties(net: Network) -> int:
    """What a chain's length is counted in: the ties, or else the memberships."""
    return len(net.meetings.members.node) if net.meetings else net.ties


def _ports(net: Network, reciprocity: bool) -> tuple[Rows, Array]:
    """The ties as an undirected network of ports, and the count out of each of its entries."""
    if net.meetings:
        members = net.meetings.members
        size, meeting = net.n + len(net.meetings.names), net.n + members.owners()
        ports = Network.from_edges(size, members.node, meeting, members.value).rows
        return ports, ports.value
    if not net.directed:
        return net.rows, net.rows.value
    source, target, count = net.edges()
    if reciprocity:  # a pair is one tie, so its two counts move together
        ports = Network.from_edges(net.nodes, source, target, count).rows
        out = np.zeros_like(ports.value)
        out[np.searchsorted(ports.owners() * net.n + ports.node, source * net.n + target)] = count
        return ports, out
    ports = Network.from_edges(2 * net.n, source, net.n + target, count).rows
    return ports, np.concatenate([count, 0 * count])


def _listed(net: Network, held: Held, ports: int) -> tuple[Rows, bool]:
    """The dyads that the scope lists, as pairs of ports; and whether those are the ones in it."""
    if held.scope is None:
        return Rows.empty(ports), False
    rows, only_listed = held.scope.listed, held.scope.has_exposure
    if not net.directed:
        return rows, only_listed
    source, target = rows.pairs()
    if not held.reciprocity:
        target += net.n
    elif only_listed:  # a pair's two counts move together, so both must be in scope
        mutual = rows.at(target, source) > 0
        source, target = source[mutual], target[mutual]
    joined = Network.from_edges(ports, source, target, np.ones_like(source)).rows
    return joined._replace(value=1.0 * joined.value), only_listed


def _within_reach(classes: Array, stubs: Stubs) -> Array:
    """Split the classes between sets of nodes that never meet, where every proposal would fail."""
    if not stubs.only_listed:
        return classes
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    start, port, value = stubs.listed
    could_meet = csr_array((value, port, start), (len(classes), len(classes)))
    return crossed([classes, connected_components(could_meet, directed=False)[1]], len(classes))


def _states(out: Array, mate: Array) -> tuple[Array, Array]:
    """Each stub's state, and each state's counts out and back. A last one stands for no tie."""
    values = np.unique(out)
    code = np.searchsorted(values, out)
    code *= len(values)
    code += code[mate] // len(values)
    pairs = np.unique(code)
    counts = values[np.column_stack(np.divmod(pairs, len(values)))]
    return np.searchsorted(pairs, code).astype(np.uint32), np.vstack([counts, [0, 0]])


def _proposals(stubs: Stubs, free: Array, classes: Array) -> Proposals:
    """Stubs trade only within a state and a class, which keeps the total of each pair of classes.

    With matches, three proposals in four stay within the matched groups too. Those are never
    refused for changing a total, and the others reach what those cannot.
    """
    kinds = [classes]
    if stubs.within.shape[1]:
        kinds.append(crossed([classes, *stubs.within.T], len(classes)))
    stub = np.flatnonzero(free).astype(np.uint32)
    bucket = np.empty((len(stub), len(kinds)), np.uint32)
    sizes, members = np.zeros(0, np.int64), []
    for column, kind in enumerate(kinds):
        key = kind[stubs.owner[stub]] * len(stubs.counts) + stubs.state[stub]
        found, size = np.unique(key, return_counts=True)
        # Numpy sorts small whole numbers in linear time.
        index = np.searchsorted(found, key).astype(np.min_scalar_type(len(found)))
        members.append(stub[np.argsort(index, kind="stable")])
        bucket[:, column] = index + np.uint32(len(sizes))
        sizes = np.concatenate([sizes, size])
    has_company = sizes[bucket[:, 0]] > 1
    first = np.concatenate([[0], np.cumsum(sizes)])
    return Proposals(stub[has_company], bucket[has_company], first, np.concatenate(members))
