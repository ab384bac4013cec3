"""Networks that unfold over windows of time, with and without closure."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from triadic.core.network import Array

NODES = 40
WINDOWS = 10
MEAN = 0.25  # edges per dyad and window
ACTIVITY_SD = 0.5  # of the nodes' lasting log activity
CORRELATION = 0.7  # of a persistent log factor, from one window to the next
BLOCKS = 4
WITHIN = 8  # how much higher the rate is within a block
MEETING_SIZE = 4


@dataclass(frozen=True)
class History:
    """A dyad's rate is s_i s_j times a lasting exponential factor, times what the fields add.

    Each window's rates are scaled to the same mean, and its counts are Poisson.
    """

    label: str
    kind: str = "null"  # "limit" if the test is known to fail on it, and "power" with closure
    directed: bool = False
    reach: float = 0  # the rate is times exp(−distance / reach) in the unit square
    shape: float = 0  # of a gamma factor that is drawn anew in each window
    blocks: bool = False
    meetings: int = 0  # per window, each within a block; each adds an edge to all its pairs
    moving: float = 0  # the share of nodes that draw a new block in each window
    node_sd: float = 0  # of a persistent log-normal factor for each node
    pair_sd: float = 0  # the same, for each dyad
    inertia: float = 0  # the exponent of 1 + the count in the window before
    reciprocity: float = 0  # of 1 + the count in the other direction
    closure: float = 0  # of 1 + the weighted shared partners

    def draw(self, rng: np.random.Generator) -> Array:
        """The counts by window, source and target; above the diagonal only, if undirected."""
        dyads = ~np.eye(NODES, dtype=bool) if self.directed else ~np.tri(NODES, dtype=bool)
        activity = rng.lognormal(0, ACTIVITY_SD, NODES)
        lasting = dyads * np.outer(activity, activity) * rng.exponential(size=dyads.shape)
        if self.reach:
            place = rng.random((NODES, 2))
            lasting *= np.exp(-np.linalg.norm(place - place[:, None], axis=2) / self.reach)
        block = rng.permutation(NODES) % BLOCKS
        node_factors = _persistent(self.node_sd, (NODES,), rng)
        pair_factors = _persistent(self.pair_sd, dyads.shape, rng)

        counts = np.zeros((WINDOWS, NODES, NODES), np.int64)
        before = np.zeros_like(counts[0])
        for now in counts:
            busy = next(node_factors)
            rate = lasting * np.outer(busy, busy) * next(pair_factors) * self._feedback(before)
            if self.blocks:
                movers = rng.random(NODES) < self.moving
                block[movers] = rng.integers(BLOCKS, size=movers.sum())
                rate *= np.where(block == block[:, None], WITHIN, 1)
            rate *= MEAN / rate[dyads].mean()
            if self.shape:
                rate *= rng.gamma(self.shape, 1 / self.shape, dyads.shape)
            now += rng.poisson(rate)
            for host in rng.integers(BLOCKS, size=self.meetings):
                members = rng.choice(np.flatnonzero(block == host), MEETING_SIZE, replace=False)
                now[np.ix_(members, members)] += dyads[np.ix_(members, members)]
            before = now if self.directed else now + now.T
        return counts

    def _feedback(self, before: Array) -> Array:
        """How the window before changes each dyad's rate."""
        factor = (1.0 + before) ** self.inertia * (1.0 + before.T) ** self.reciprocity
        if self.closure:
            partners = np.minimum(before[:, :, None], before[None]).sum(axis=1)
            factor *= (1.0 + partners) ** self.closure
        return factor


def _persistent(sd: float, shape: tuple[int, ...], rng: np.random.Generator) -> Iterator[Array]:
    """One factor per window, whose log is a stationary AR(1) series."""
    level = rng.normal(size=shape)
    while True:
        yield np.exp(sd * level)
        level = CORRELATION * level + math.sqrt(1 - CORRELATION**2) * rng.normal(size=shape)


HISTORIES = {
    "space": History("a fixed space, bursty", reach=0.15, shape=0.2),
    "meetings": History("fixed blocks, with meetings of four", blocks=True, meetings=10),
    "inertia": History("inertia", inertia=0.5),
    "nodes": History("nodes' activity persists", node_sd=0.7),
    "pairs": History("pairs' activity persists", pair_sd=1.2),
    "nodes_pairs": History("pairs' and nodes' activity persists", node_sd=0.7, pair_sd=1.2),
    "replies": History(
        "directed, with inertia and replies", directed=True, inertia=0.5, reciprocity=0.5
    ),
    "moving": History("groups whose members change", "limit", blocks=True, moving=0.2),
    "weak": History("closure 0.15", "power", closure=0.15),
    "closure": History("closure 0.3", "power", closure=0.3),
    "closure_pairs": History(
        "closure 0.3; pairs' activity persists", "power", closure=0.3, pair_sd=1.2
    ),
    "closure_directed": History("closure 0.3, directed", "power", closure=0.3, directed=True),
}
