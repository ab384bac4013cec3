"""The ratios with their intervals: beside pyfixest where that is installed, and at large sizes."""

import time
from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version
from importlib.util import find_spec

import numpy as np
import pandas as pd
from measure import Row, call, duration, require_agreement, warm

import triadic
from triadic.core.network import Attribute, Network

MATCHES = {"match": ["team", "sex"]}
EVERYTHING = MATCHES | {"absdiff": "age", "covariates": ["kin"]}
TEAMS, AGES = 20, 60
ROUNDS = 7  # the round of the middle ratio counts
RESAMPLES = (19, 199)  # the fewest that can reject, and the default of `explain`
SHARE_OF_PYFIXEST, MOST_MEMORY = 1 / 20, 2
# At most so many times as long: with every term as with the matches; and at ten times the size.
FIT_RATIO, TEST_RATIO, SIZE_RATIO = 10, 3, 15
TRAIT_RATIO = 1.2  # with two traits as without


def ratios() -> Iterator[Row]:
    yield _beside_pyfixest(town(2_000, directed=True))
    net = town(100_000)
    rounds = [(call(net, "fit", MATCHES), call(net, "ratios", EVERYTHING)) for _ in range(ROUNDS)]
    plain, full = sorted(rounds, key=lambda both: both[1].seconds / both[0].seconds)[ROUNDS // 2]
    times = full.seconds / plain.seconds
    yield Row(
        "fit and ratios with an age and kin, 100,000 nodes",
        f"{duration(full.seconds)}; {full.memory:.2f} GB; {times:.1f} × a fit of the matches",
        f"{FIT_RATIO} ×; {MOST_MEMORY} GB",
        times <= FIT_RATIO and full.memory <= MOST_MEMORY,
    )
    times = full.seconds / call(town(10_000), "ratios", EVERYTHING).seconds
    yield Row(
        "the same, over 10,000 nodes", f"{times:.1f} ×", f"{SIZE_RATIO} ×", times <= SIZE_RATIO
    )
    yield _with_traits(net)
    for resamples in RESAMPLES:
        test = {"test": resamples, "seed": 1}
        plain, full = call(net, "fit", MATCHES | test), call(net, "fit", EVERYTHING | test)
        times = full.seconds / plain.seconds
        yield Row(
            f"swap test with an age and kin, 100,000 nodes, {resamples} resamples",
            f"{duration(full.seconds)}; {full.memory:.2f} GB; {times:.1f} × that of the matches",
            f"{TEST_RATIO} ×",
            times <= TEST_RATIO,
        )


def _with_traits(net: Network) -> Row:
    models = EVERYTHING, EVERYTHING | {"trait": ["age", "sex"]}
    rounds = [[call(net, "ratios", model).seconds for model in models] for _ in range(ROUNDS)]
    times = float(np.median([more / plain for plain, more in rounds]))
    work = "the same with two traits, 100,000 nodes"
    return Row(work, f"{times:.2f} ×", f"{TRAIT_RATIO} ×", times <= TRAIT_RATIO)


def town(n: int, directed: bool = False) -> Network:
    """About ten ties for each node. Teams, sex, age and kin all act on them."""
    rng = np.random.default_rng(1)
    team, sex, age = (rng.integers(kinds, size=n) for kinds in (TEAMS, 2, AGES))
    activity = rng.lognormal(0, 0.5, n)
    i, j = rng.choice(n, (2, 95 * n), p=activity / activity.sum())
    chance = np.where(team[i] == team[j], 1, 1 / 8) * np.where(sex[i] == sex[j], 1, 1 / 1.5)
    met = rng.random(len(i)) < chance * np.exp(-np.abs(age[i] - age[j]) / AGES)
    kin = rng.integers(n, size=(2, n))
    source, target = np.hstack([[i[met], j[met]], kin[:, rng.random(n) < 0.2]])
    known = {"team": team, "sex": sex, "age": age}
    coded = {name: Attribute.of(map(str, values)) for name, values in known.items()}
    net = Network.from_edges(n, source, target, np.ones(len(source)), directed, coded)
    marks = Network.from_edges(n, kin[0], kin[1], np.ones(n), directed).rows
    return replace(net, covariates={"kin": marks._replace(value=np.ones(len(marks.node)))})


def _beside_pyfixest(net: Network) -> Row:
    """It gets the table of all the pairs, whose making is not timed."""
    work = f"fit and ratios with two matches, {net.n:,} nodes"

    def ours() -> pd.DataFrame:
        # The ratios of a network are remembered, so each call gets a new one.
        return triadic.fit(replace(net), match=MATCHES["match"]).ratios()

    seconds = warm(ours)
    if not find_spec("pyfixest"):
        return Row(work, duration(seconds), "pyfixest is not installed")
    from pyfixest import fepois

    i, j = np.nonzero(~np.eye(net.n, dtype=bool))
    table = pd.DataFrame({"i": i, "j": j, "y": net.adjacency.toarray()[i, j]})
    for name in MATCHES["match"]:
        table[name] = 1.0 * (net.attribute(name).codes[i] == net.attribute(name).codes[j])
    fepois("y ~ team + sex | i + j", table[(i < 200) & (j < 200)])  # to compile
    began = time.perf_counter()
    theirs = fepois("y ~ team + sex | i + j", table)
    peer = time.perf_counter() - began
    require_agreement(work, np.log(ours().ratio.to_numpy()), theirs.coef().to_numpy())
    beside = f"pyfixest {version('pyfixest')} {duration(peer)} ({peer / seconds:,.0f} ×)"
    return Row(work, f"{duration(seconds)}; {beside}", "20 ×", seconds <= SHARE_OF_PYFIXEST * peer)
