"""Drawing the calibration study's networks."""

from dataclasses import replace

import numpy as np

from triadic.core.network import Array, Attribute, Meetings, Network
from triadic.replication.calibration import laws, societies
from triadic.replication.calibration.scenarios import (
    Crowd,
    Independent,
    Nearby,
    Society,
    Source,
    Stays,
    Teams,
    Trade,
    Uneven,
    Wealth,
)
from triadic.replication.networks import Family, all_dyads

CORE_NODES, CORE_RATIO = 15, 4
HOME_RATIO = 20  # how much likelier a team's member is to come from its own group
ROUNDS = 30  # of growth with feedback
EXTRA_MEMBERS = 1.2  # the mean, beyond a team's first two


def draw(source: Source, rng: np.random.Generator) -> Network:
    if isinstance(source, Stays):
        net = laws.stays(source, rng)
        wanted = round((1 + source.introduced) * net.m)
        while net.m < wanted:  # many introductions fail, as the two are never there together
            net = grown(net, wanted - net.m, rng)
        return net
    if isinstance(source, Nearby | Uneven):
        net = laws.nearby(source, rng) if isinstance(source, Nearby) else laws.uneven(source, rng)
        return grown(net, round(source.introduced * net.m), rng) if source.introduced else net
    if isinstance(source, Crowd):
        return laws.crowd(source, rng)
    if isinstance(source, Wealth):
        return laws.wealthy(source, rng)
    if isinstance(source, Trade):
        return laws.trade(source, rng)
    if isinstance(source, Society):
        net = getattr(societies, source.name)(rng)
        return grown(net, source.grown, rng) if source.grown else net
    if isinstance(source, Independent):
        net = _counts(source, rng)
        return grown(net, source.grown, rng) if source.grown else net
    return _teams(source, rng) if isinstance(source, Teams) else Family(**source).draw(rng)


def _counts(null: Independent, rng: np.random.Generator) -> Network:
    """Its attributes are block0, block1, ... and place; its covariate is distance."""
    n = null.nodes
    i, j = all_dyads(n)
    pairs = len(i)
    sending = receiving = rng.lognormal(0, null.sigma, n)
    if null.directed:
        i, j, receiving = np.r_[i, j], np.r_[j, i], rng.lognormal(0, null.sigma, n)
    mean = sending[i] * receiving[j]
    if null.twist == "assortative":
        mean = np.minimum(sending[i], receiving[j]) ** 2
    if null.twist == "core":
        mean *= np.where(np.maximum(i, j) < CORE_NODES, CORE_RATIO, 1)
    attributes, covariates = {}, {}
    for index, blocks in enumerate(null.blocks):
        block = rng.permutation(n) % blocks if null.even else rng.choice(blocks, n, p=null.shares)
        taste = rng.lognormal(0, null.sigma, n) if null.twist == "insular" else np.ones(n)
        mean *= np.where(block[i] == block[j], null.within * taste[i] * taste[j], 1)
        if null.missing:
            block[rng.choice(n, round(null.missing * n), replace=False)] = -1
        attributes[f"block{index}"] = Attribute(block, list(map(str, range(blocks))))
    if null.reach:
        places = rng.random((n, null.dimensions))
        distance = laws.distances(places)
        mean *= np.exp(-distance[i, j] / null.reach)
        attributes["place"] = Attribute.of(f"{place:.6f}" for place in places[:, 0])
        covariates["distance"] = laws.every_pair(distance)
    mean *= null.mean / mean.mean()
    if null.shape:
        bursts = rng.gamma(null.shape, 1 / null.shape, pairs if null.mutual else len(mean))
        mean *= np.resize(bursts, len(mean))
    counts = _in_turn(mean, null, rng) if null.feedback else rng.poisson(mean)
    net = Network.from_edges(n, i, j, counts, null.directed, attributes)
    return replace(net, covariates=covariates)


def _in_turn(mean: Array, null: Independent, rng: np.random.Generator) -> Array:
    """As many edges in all, but each round favours the pairs that share partners by then."""
    i, j = all_dyads(null.nodes)
    counts = np.zeros((null.nodes, null.nodes), int)
    for _ in range(ROUNDS):
        rate = mean * (1 + np.minimum(counts[i], counts[j]).sum(axis=1)) ** null.feedback
        counts[i, j] = counts[j, i] = counts[i, j] + rng.poisson(
            rate * mean.sum() / rate.sum() / ROUNDS
        )
    return counts[i, j]


def grown(net: Network, times: int, rng: np.random.Generator) -> Network:
    """Pick a node by strength and two of its partners by count, and join them if they can meet."""
    counts = net.rows.dense(0, net.n)
    can_meet = net.exposure.dense(0, net.n) > 0 if net.exposure else ~np.eye(net.n, dtype=bool)
    received, sends = counts.sum(axis=0), counts.any(axis=1)
    for _ in range(times):
        h = _pick(received * sends, rng)
        i, j = _pick(counts[:, h], rng), _pick(counts[h], rng)
        if can_meet[i, j]:
            counts[i, j] += 1
            counts[j, i] += not net.directed
            received[[j, i]] += 1, not net.directed
    source, target = np.nonzero(counts if net.directed else np.triu(counts))
    return net.with_edges(source, target, counts[source, target])


def _teams(teams: Teams, rng: np.random.Generator) -> Network:
    n = teams.nodes
    activity, group = rng.lognormal(0, teams.sigma, n), np.arange(n) % max(teams.groups, 1)
    shared = np.zeros((n, n))
    attends = np.zeros((teams.meetings, n), bool)
    for team in attends:
        weight = activity * np.where(group == rng.choice(group), HOME_RATIO, 1)
        extra = rng.lognormal(0.3, 1.1) if teams.skewed else rng.poisson(EXTRA_MEMBERS)
        for _ in range(min(2 + int(extra), n // 2)):
            recruit = _recruit(team, shared, rng) if rng.random() < teams.recruited else None
            team[_pick(weight * ~team, rng) if recruit is None else recruit] = True
        shared += np.outer(team, team) - np.diag(1.0 * team)
    meetings = Meetings.of(list(map(str, range(teams.meetings))), *np.nonzero(attends))
    return Network.from_edges(n, [], [], []).with_meetings(meetings)


def _recruit(team: Array, shared: Array, rng: np.random.Generator) -> int | None:
    """Two steps from a member, each by count, to a node that has met none of the team."""
    step = shared / np.maximum(shared.sum(axis=1, keepdims=True), 1)
    chance = team @ step @ step * ~(team | shared[team].any(axis=0))
    return _pick(chance, rng) if chance.any() else None


def _pick(weights: Array, rng: np.random.Generator) -> int:
    running = np.cumsum(weights)
    return int(np.searchsorted(running, rng.random() * running[-1], side="right"))
