"""Networks whose pairs are independent given what is known of them, under several laws."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from triadic.core.network import Array, Attribute, Network, Rows
from triadic.replication.calibration.scenarios import (
    CROWD_LOG_RATIOS,
    WARD_RATIO,
    WEALTH_SLOPE,
    Crowd,
    Nearby,
    Stays,
    Trade,
    Uneven,
    Wealth,
)
from triadic.replication.networks import all_dyads

SIDE, DECAY = 4, 1.5  # of the square, and of the rate with distance
STEP_AT, STEP_RATIO = 1.2, 8
AGE_DECAY = 2  # of the rate, over the whole range of ages
GAMMA_SHAPE, NOISE_SD = 0.5, 1.2
BURST_MEAN = 3.3  # about the records of one encounter
HURDLE_RATE = 0.5  # the mean rate of meeting at all
SPARSE = 0.01  # below this mean count, that rate is the mean, and the median count is 1.5
KIN_SHARE, KIN_RATIO = 0.15, 3
# With these, a pair's stays overlap about four times in ten.
STUDY_HOURS, MEDIAN_STAY, STAY_SD = 720, 150, 0.6
STAY_MEAN = 2.25  # of the count within a ward, which makes it 1.5 over all pairs that overlap
ACTIVITY_SD = 0.5
ENCOUNTERS = 30  # per node, of which about a third are kept
TRADERS, SIZE_SD, MEAN_FLOW, DISPERSION = 100, 1.8, 300, 13


def nearby(source: Nearby, rng: Generator) -> Network:
    """Its covariate is called `given`, and its attribute `age`."""
    n = source.nodes
    i, j = _dyads(n, source.directed)
    distance = distances(SIDE * rng.random((n, 2)))
    sending = rng.lognormal(0, source.sigma, n)
    receiving = rng.lognormal(0, source.sigma, n) if source.directed else sending
    closeness = np.exp(-DECAY * distance * (source.shape != "flat"))
    if source.shape == "step":
        closeness = np.where(distance < STEP_AT, STEP_RATIO, 1)
    rate = sending[i] * receiving[j] * closeness[i, j]
    age = rng.random(n)
    if source.ages:
        rate *= np.exp(-AGE_DECAY * np.abs(age[i] - age[j]))
    covariates = {}
    if source.mutual:
        kin = np.triu(rng.random((n, n)) < KIN_SHARE, 1)
        covariates["kin"] = every_pair(kin := kin | kin.T)
        rate *= KIN_RATIO ** kin[i, j] * _shared_factor(len(i), rng)
    counts = _counts(source.law, rate * source.mean / rate.mean(), rng)
    ages = {"age": Attribute.of(f"{each:.6f}" for each in age)}
    net = Network.from_edges(n, i, j, counts, source.directed, ages)
    given = closeness if source.shape == "curved" else distance
    if source.unknown:
        lost = rng.random(n) < source.unknown
        blank = np.triu(rng.random((n, n)) < source.unknown) | lost
        given = np.where(blank | blank.T, np.nan, given)
    return replace(net, covariates=covariates | {"given": every_pair(given)})


def uneven(source: Uneven, rng: Generator) -> Network:
    n = source.nodes
    i, j = _dyads(n, source.directed)
    sending = rng.lognormal(0, source.sigma, n)
    receiving = rng.lognormal(0, source.sigma, n) if source.directed else sending
    rate = sending[i] * receiving[j]
    if source.mutual:
        rate *= _shared_factor(len(i), rng)
    counts = _counts(source.law, rate * source.mean / rate.mean(), rng)
    tied = np.flatnonzero(counts)
    return Network.from_edges(n, i[tied], j[tied], counts[tied], source.directed)


def stays(source: Stays, rng: Generator) -> Network:
    """Each person is in one of three wards, and meets its members more often."""
    n = source.nodes
    i, j = _dyads(n, source.directed)
    arrives = rng.uniform(0, STUDY_HOURS, n)
    leaves = arrives + rng.lognormal(np.log(MEDIAN_STAY), STAY_SD, n)
    hours = np.maximum(np.minimum.outer(leaves, leaves) - np.maximum.outer(arrives, arrives), 0)
    np.fill_diagonal(hours, 0)
    i, j = i[hours[i, j] > 0], j[hours[i, j] > 0]

    sending = rng.lognormal(0, ACTIVITY_SD, n)
    receiving = rng.lognormal(0, ACTIVITY_SD, n) if source.directed else sending
    rate = sending[i] * receiving[j] * hours[i, j]
    counts = _counts(source.law, rate * STAY_MEAN / rate.mean(), rng)
    # Thinning gives the means this ratio under every law. A factor on a hurdle's rate would not.
    ward = rng.integers(3, size=n)
    counts = rng.binomial(counts, np.where(ward[i] == ward[j], 1, 1 / WARD_RATIO))
    net = Network.from_edges(n, i, j, counts, source.directed, {"ward": Attribute(ward, "abc")})
    return replace(net, exposure=every_pair(hours).only(hours.ravel() > 0))


def crowd(source: Crowd, rng: Generator) -> Network:
    """Encounters are drawn by activity, and kept by their pair's team and difference in age."""
    n, (of_team, of_age) = source.nodes, CROWD_LOG_RATIOS.values()
    activity, team, age = rng.lognormal(0, source.sigma, n), rng.integers(4, size=n), rng.random(n)
    i, j = rng.choice(n, (2, rng.poisson(ENCOUNTERS * n)), p=activity / activity.sum())
    log_chance = of_age * np.abs(age[i] - age[j]) - of_team * (team[i] != team[j])
    kept = rng.random(len(i)) < np.exp(log_chance)
    known = {"team": Attribute(team, "abcd"), "age": Attribute.of(map(str, age))}
    net = Network.from_edges(n, i[kept], j[kept], np.ones(kept.sum()), False, known)
    if not source.bursty:
        return net
    i, j, counts = net.edges()
    return net.with_edges(i, j, counts * np.ceil(rng.lognormal(0.3, NOISE_SD, len(i))).astype(int))


def wealthy(source: Wealth, rng: Generator) -> Network:
    """A node has 40 edges on average, so that in an uneven network some have none."""
    n = source.nodes
    i, j = _dyads(n, source.directed)
    wealth, luck = rng.normal(size=n), rng.random(n) < 0.4
    sending, receiving = rng.lognormal(WEALTH_SLOPE * wealth, source.sigma, (2, n))
    rate, covariates = sending[i] * (receiving if source.directed else sending)[j], {}
    if source.central:
        distance = distances(rng.normal(size=(n, 2)) * np.exp(-0.4 * wealth)[:, None])
        rate, covariates = rate * np.exp(-distance[i, j]), {"distance": every_pair(distance)}
    counts = _counts(source.law, rate * (40 if source.directed else 20) * n / rate.sum(), rng)
    traits = {"wealth": Attribute.of(map(str, wealth)), "luck": Attribute(1 * luck, "ab")}
    tied = np.flatnonzero(counts)
    net = Network.from_edges(n, i[tied], j[tied], counts[tied], source.directed, traits)
    return replace(net, covariates=covariates)


def trade(source: Trade, rng: Generator) -> Network:
    """A flow's mean is the product of two sizes over the distance, whose log is `given`."""
    i, j = _dyads(TRADERS, directed=True)
    distance = distances(rng.random((TRADERS, 2))) + 0.02
    exports = rng.lognormal(0, SIZE_SD, TRADERS)
    imports = exports * rng.lognormal(0, 0.3, TRADERS)
    mean = exports[i] * imports[j] / distance[i, j]
    mean *= MEAN_FLOW / mean.mean()
    if source.lognormal:
        mean *= rng.lognormal(-0.5, 1, len(mean))
    else:
        mean = rng.gamma(mean / (DISPERSION - 1), DISPERSION - 1)
    net = Network.from_edges(TRADERS, i, j, source.unit * rng.poisson(mean), directed=True)
    return replace(net, covariates={"given": every_pair(np.log(distance))})


def every_pair(values: Array) -> Rows:
    """A square matrix as a covariate."""
    n = len(values)
    columns = np.tile(np.arange(n, dtype=np.uint32), n)
    return Rows(n * np.arange(n + 1), columns, 1.0 * values.ravel())


def _counts(law: str, rate: Array, rng: Generator) -> Array:
    size = len(rate)
    if law == "bursts":
        encounter = np.repeat(np.arange(size), rng.poisson(rate / BURST_MEAN))
        records = np.ceil(rng.lognormal(0.3, NOISE_SD, len(encounter)))
        return np.bincount(encounter, records, size).astype(int)
    if law == "hurdle":
        meeting, typical = (rate.mean(), 1) if rate.mean() < SPARSE else (HURDLE_RATE, rate.mean())
        meets = rng.poisson(meeting * rate / rate.mean()) > 0
        return meets * np.ceil(1.5 * typical * rng.lognormal(0, 1, size)).astype(int)
    if law == "negbin":
        rate = rate * rng.gamma(GAMMA_SHAPE, 1 / GAMMA_SHAPE, size)
    if law == "lognormal":
        rate = rate * rng.lognormal(-(NOISE_SD**2) / 2, NOISE_SD, size)
    return rng.poisson(rate)


def _shared_factor(dyads: int, rng: Generator) -> Array:
    """One for both directions of each pair, in the order of `_dyads`."""
    return np.tile(rng.lognormal(0, 1, dyads // 2), 2)


def _dyads(n: int, directed: bool) -> tuple[Array, Array]:
    i, j = all_dyads(n)
    return (np.r_[i, j], np.r_[j, i]) if directed else (i, j)


def distances(places: Array) -> Array:
    """Between every two rows of coordinates."""
    return np.linalg.norm(places[:, None] - places, axis=2)
