"""Networks that the nulls were not designed for. Each function draws one.

Down to `undeclared_meetings`, none has closure, and but for that one all pairs are independent.
"""

from collections.abc import Mapping
from dataclasses import replace

import networkx as nx
import numpy as np
from numpy.random import Generator

from triadic.core.network import Array, Attribute, Network
from triadic.replication.calibration.laws import distances, every_pair

NODES, STRENGTH, ACTIVITY_SD = 150, 30, 0.4
HOURS = 720  # in which the stays begin


def households(rng: Generator) -> Network:
    sizes = {"household": 4, "workplace": 10, "club": 15}
    circles = {name: rng.permutation(NODES) // size for name, size in sizes.items()}
    home, work, club = map(_same, circles.values())
    return _poisson(4 * home + work + 0.4 * club + 0.005, rng, attributes=circles)


def crossed(rng: Generator) -> Network:
    first, second = (_same(rng.permutation(100) // 10) for _ in range(2))
    return _poisson(first + second + 0.02, rng, strength=25)


def clubs(rng: Generator) -> Network:
    member = np.array([rng.permutation(NODES) < 8 for _ in range(40)], float)
    tied = rng.random((NODES, NODES)) < 1 - np.exp(-0.81 * member.T @ member - 0.005)
    return _network(tied * rng.geometric(1 / 3, tied.shape))


def tiny_blocks(rng: Generator) -> Network:
    """A node has about 8 edges inside its block of 5, and 4 outside."""
    return _poisson(np.where(_same(np.arange(400) // 5), 8 / 4, 4 / 395), rng, strength=12)


def twelve_dimensions(rng: Generator) -> Network:
    place = rng.normal(size=(NODES, 12))
    place /= np.linalg.norm(place, axis=1, keepdims=True)
    return _poisson(np.exp(6 * place @ place.T), rng)


def disc(rng: Generator) -> Network:
    return _poisson((_distances(rng) < 0.15) + 0.001, rng)


def gaussian(rng: Generator) -> Network:
    return _poisson(np.exp(-((_distances(rng) / 0.1) ** 2) / 2), rng)


def hyperbolic(rng: Generator) -> Network:
    """In its form on a circle: popular nodes reach further."""
    popularity, place = 1 + rng.pareto(2, NODES), rng.random(NODES)
    gap = 0.5 - np.abs(0.5 - np.abs(place - place[:, None]))
    return _poisson(1 / (1 + (gap / (0.01 * np.outer(popularity, popularity))) ** 2.5), rng)


def gravity(rng: Generator) -> Network:
    return _poisson((_distances(rng) + 0.05) ** -2, rng)


def mixed_membership(rng: Generator) -> Network:
    share = rng.dirichlet(np.full(5, 0.2), NODES)
    return _poisson(share @ share.T + 0.02, rng)


def hierarchy(rng: Generator) -> Network:
    node = np.arange(NODES)
    return _poisson(3 ** np.sum([_same(node // size) for size in (10, 30, 75)], axis=0), rng)


def roles(rng: Generator) -> Network:
    role, affinity = rng.integers(4, size=NODES), rng.lognormal(0, 1, (4, 4))
    return _poisson((affinity + affinity.T)[role][:, role], rng)


def stays(rng: Generator) -> Network:
    """A pair's rate is the time that both are present. Its covariate is log(1 + those hours)."""
    start = rng.random(NODES)
    end = start + rng.uniform(0.1, 0.3, NODES)
    overlap = np.maximum(np.minimum.outer(end, end) - np.maximum.outer(start, start), 0)
    together = every_pair(np.log1p(HOURS * overlap))
    return replace(_poisson(overlap, rng), covariates={"together": together})


def diaries(rng: Generator) -> Network:
    """On how many of 28 days two people met. Distance, kin and age are known.

    The counts have a ceiling. Kin meet whatever the distance, and people meet most those of their
    own age and those a generation apart. The tilt was not tuned on any of this.
    """
    distance, kin = _distances(rng), _same(rng.permutation(NODES) // 3)
    age, activity = rng.integers(18, 80, NODES), rng.normal(0, ACTIVITY_SD, NODES)
    log_odds = np.where(kin, 0, -1 - 8 * distance) + np.add.outer(activity, activity)
    log_odds += np.cos(2 * np.pi * np.subtract.outer(age, age) / 28) + rng.normal(size=kin.shape)
    return replace(
        _network(rng.binomial(28, 1 / (1 + np.exp(-log_odds)))),
        attributes={"age": Attribute.of(map(str, age))},
        covariates={"distance": every_pair(distance), "kin": every_pair(kin)},
    )


def undeclared_meetings(rng: Generator) -> Network:
    attends = np.array([rng.permutation(100) < 2 + rng.poisson(1) for _ in range(200)], int)
    return _network(attends.T @ attends)


def holme_kim(rng: Generator) -> Network:
    graph = nx.powerlaw_cluster_graph(NODES, 3, 0.6, seed=int(rng.integers(2**32)))
    return _network(nx.to_numpy_array(graph, dtype=int))


def jackson_rogers(rng: Generator) -> Network:
    """Each newcomer meets two nodes at random, and then two of their partners."""
    ties = np.zeros((NODES, NODES), int)
    ties[:5, :5] = 1 - np.eye(5)
    for new in range(5, NODES):
        met = rng.choice(new, 2, replace=False)
        known = np.setdiff1d(np.flatnonzero(ties[met].any(axis=0)), met)
        met = np.r_[met, rng.choice(known, 2, replace=False)]
        ties[new, met] = ties[met, new] = 1
    return _network(ties)


def davidsen(rng: Generator) -> Network:
    """A node introduces two of its partners. Now and then one is replaced by a stranger."""
    ties = np.zeros((NODES, NODES), int)
    for host in rng.integers(NODES, size=30 * NODES):
        known = np.flatnonzero(ties[host])
        i, j = (
            rng.choice(known, 2, replace=False) if len(known) > 1 else (host, rng.integers(NODES))
        )
        ties[i, j] = ties[j, i] = i != j
        if rng.random() < 0.1:
            gone = rng.integers(NODES)
            friend = (gone + rng.integers(1, NODES)) % NODES
            ties[gone] = ties[:, gone] = 0
            ties[gone, friend] = ties[friend, gone] = 1
    return _network(ties)


def events(rng: Generator) -> Network:
    """Edges come ten at a time, at rates proportional to (1 + weighted shared partners)^1.5."""
    counts, (i, j) = np.zeros((100, 100), int), np.triu_indices(100, 1)
    for _ in range(60):
        rate = (1.0 + np.minimum(counts[i], counts[j]).sum(axis=1)) ** 1.5
        counts[i, j] = counts[j, i] = counts[i, j] + rng.multinomial(10, rate / rate.sum())
    return _network(counts)


def _same(groups: Array) -> Array:
    return 1.0 * (groups == groups[:, None])


def _distances(rng: Generator) -> Array:
    """Between places in the unit square."""
    return distances(rng.random((NODES, 2)))


def _poisson(
    rate: Array,
    rng: Generator,
    strength: float = STRENGTH,
    attributes: Mapping[str, Array] | None = None,
) -> Network:
    """With log-normal activity, at this mean strength."""
    activity = rng.lognormal(0, ACTIVITY_SD, len(rate))
    rate = np.triu(rate * np.outer(activity, activity), 1)
    return _network(rng.poisson(rate * strength * len(rate) / (2 * rate.sum())), attributes)


def _network(counts: Array, attributes: Mapping[str, Array] | None = None) -> Network:
    """From the counts above the diagonal."""
    i, j = np.nonzero(np.triu(counts, 1))
    coded = {name: Attribute.of(map(str, values)) for name, values in (attributes or {}).items()}
    return Network.from_edges(len(counts), i, j, counts[i, j], False, coded)
