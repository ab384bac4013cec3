"""Drawing a history."""

import math
from collections.abc import Iterator

import numpy as np

from triadic.core.network import Array, Attribute, Network
from triadic.models.lagged.panel import Panel
from triadic.replication.calibration.histories import History

ACTIVITY_SD = 0.5  # of the nodes' lasting log activity
CORRELATION = 0.7  # of a persistent log factor, from one window to the next
WITHIN = 8  # how much higher the rate is within a block, a circle or a team
MEETING_SIZE, CIRCLE_SIZE, TEAM_SIZE = 4, 5, 6
FOUNDERS = 20  # of a growing network


def draw(history: History, rng: np.random.Generator) -> tuple[Array, Array]:
    """The counts by window, source and target, and each node's first block.

    Undirected counts are above the diagonal only.
    """
    n = history.nodes
    dyads = ~np.eye(n, dtype=bool) if history.directed else ~np.tri(n, dtype=bool)
    activity = rng.lognormal(0, ACTIVITY_SD, n)
    lasting = dyads * np.outer(activity, activity) * rng.gamma(history.pair_shape, 1, (n, n))
    closeness = _closeness(history, rng.random((n, 2)) if history.reach else None, rng)
    first_block = rng.permutation(n) % max(history.blocks, 1)
    blocks, present = _blocks(history, first_block, rng), _presence(history, rng)
    node_factors = _persistent(history.node_sd, (n,), rng)
    pair_factors = _persistent(history.pair_sd, (n, n), rng)
    circles = _circles(history, rng)
    rising = np.geomspace(WITHIN / 4, 2 * WITHIN, history.windows)
    within = rising[:: history.tightening] if history.tightening else [WITHIN] * history.windows
    totals = np.full(history.windows, history.edges * (1.0 + history.directed))
    if history.growing and not history.thinning:
        pairs = present.sum(axis=1) ** 2
        totals *= pairs / pairs.mean()

    counts = np.zeros((history.windows, n, n), np.int64)
    before, remembered = np.zeros_like(counts[0]), np.zeros((n, n))
    for t, now in enumerate(counts):
        busy = next(node_factors) * present[t]
        rate = lasting * next(closeness) * np.outer(busy, busy) * next(pair_factors) * next(circles)
        rate *= (1.0 + before) ** history.inertia * (1.0 + before.T) ** history.reciprocity
        if history.closure:
            remembered = history.memory * remembered + (1 - history.memory) * _partners(before)
            rate *= (1 + remembered) ** history.closure
        block = next(blocks)
        rate *= np.where(block == block[:, None], within[t], 1)
        rate *= totals[t] / rate.sum()
        if history.shape:
            rate *= rng.gamma(history.shape, 1 / history.shape, (n, n))
        now += rng.poisson(rate)
        for host in rng.integers(history.blocks, size=history.meetings) if history.meetings else ():
            hosted = np.flatnonzero((block == host) & present[t])
            members = rng.choice(hosted, min(MEETING_SIZE, len(hosted)), replace=False)
            now[np.ix_(members, members)] += dyads[np.ix_(members, members)]
        before = now if history.directed else now + now.T
    return counts, first_block


def draw_panel(history: History, rng: np.random.Generator) -> Panel:
    """Its attribute is `block`."""
    counts, block = draw(history, rng)
    window, source, target = np.nonzero(counts)
    count, attributes = counts[window, source, target], {"block": Attribute.of(map(str, block))}
    net = Network.from_edges(history.nodes, source, target, count, history.directed, attributes)
    return Panel.of(net, source, target, count, window)


def _partners(counts: Array) -> Array:
    shared = np.zeros_like(counts)
    i, h = np.nonzero(counts)
    np.add.at(shared, i, np.minimum(counts[i, h][:, None], counts[h]))
    return shared


def _presence(history: History, rng: np.random.Generator) -> Array:
    """By window and node."""
    t = np.arange(history.windows)[:, None]
    if history.stay:
        arrival = rng.integers(1 - history.stay, history.windows, history.nodes)
        return (arrival <= t) & (t < arrival + history.stay)
    arrival = np.zeros(history.nodes, np.int64)
    if history.growing:
        arrival[FOUNDERS:] = rng.integers(history.windows, size=history.nodes - FOUNDERS)
    return arrival <= t


def _blocks(history: History, first: Array, rng: np.random.Generator) -> Iterator[Array]:
    block = first.copy()
    club = rng.permutation(first) if history.weekends else block
    for t in range(history.windows):
        if history.blocks:
            movers = rng.random(history.nodes) < history.moving
            block[movers] = rng.integers(history.blocks, size=movers.sum())
        yield club if t % 7 >= 5 else block


def _closeness(history: History, place: Array | None, rng: np.random.Generator) -> Iterator[Array]:
    while place is None:
        yield np.ones(1)
    while True:
        yield np.exp(-np.linalg.norm(place - place[:, None], axis=2) / history.reach)
        if history.stride:  # the square's edges reflect
            place = 1 - np.abs(1 - np.abs(place + rng.normal(0, history.stride, place.shape)))


def _circles(history: History, rng: np.random.Generator) -> Iterator[Array]:
    """Each dyad's factor from the circles and the teams that it shares."""

    def new(size: int) -> Array:
        member = rng.permutation(history.nodes) < size
        return np.outer(member, member)

    lasting = sum((new(CIRCLE_SIZE) for _ in range(history.circles)), np.zeros(1))
    teams = [new(TEAM_SIZE) for _ in history.team]  # from the youngest
    while True:
        running = sum(share * team for share, team in zip(history.team, teams, strict=True))
        yield 1 + (WITHIN - 1) * (lasting + running)
        teams = [new(TEAM_SIZE), *teams[:-1]] if teams else []


def _persistent(sd: float, shape: tuple[int, ...], rng: np.random.Generator) -> Iterator[Array]:
    """One factor per window, whose log is a stationary AR(1) series."""
    level = rng.normal(size=shape)
    while True:
        yield np.exp(sd * level)
        level = CORRELATION * level + math.sqrt(1 - CORRELATION**2) * rng.normal(size=shape)
