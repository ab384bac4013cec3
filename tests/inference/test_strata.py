"""Ties trade ends only between nodes of like activity, so uneven nodes do not fool the test."""

import math
from collections import Counter

import numpy as np
import pytest
from chains import reachable, small
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import networks

import triadic
from triadic.inference import strata
from triadic.inference.chain import Chain
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Independent, Teams, Uneven
from triadic.replication.calibration.twins import twin


def swapped(net, steps, seed, reciprocity=False):
    chain = Chain.start(net, Null(Held(reciprocity=reciprocity)))
    return chain.network(chain.run(chain.observed, steps, np.random.SeedSequence(seed))[0])


def by_hand(counts, ties):
    """The stratum of each row of a matrix, and then of each column."""
    activity = [max(sum(y**0.75 for y in line), 1) for line in [*counts, *counts.T]]
    width = strata.WIDTH / ties ** (1 / 3)
    found = [int(math.log(max(activity) / each) / width) for each in activity]
    return found[: len(counts)], found[len(counts) :]


def test_the_sampler_is_uniform_on_the_networks_that_keep_the_strata(monkeypatch):
    monkeypatch.setattr(strata, "WIDTH", 1)
    edges = "011 051 131 141 251 451"
    net = small(edges, False)
    stratum, _ = by_hand(net.adjacency.toarray(), net.ties)
    truth = reachable(small(edges, False, mixed=list(map(str, stratum))), True)
    assert 5 <= len(truth) < len(reachable(net, True))
    seeds = range(40 * len(truth))
    visits = Counter(swapped(net, 1500, seed).rows.dense(0, 6).tobytes() for seed in seeds)
    assert visits.keys() == truth and stats.chisquare(list(visits.values())).pvalue > 0.001


@given(networks(least=8, most=25, largest=6), st.integers(0, 100))
def test_swaps_keep_the_counts_between_every_two_strata(net, seed):
    old, new = (each.adjacency.toarray() for each in (net, swapped(net, 3000, seed)))
    senders, receivers = by_hand(old, net.ties)

    def tally(counts):
        return Counter((senders[i], receivers[j], y) for (i, j), y in np.ndenumerate(counts))

    assert tally(old) == tally(new)


MUTUAL = Independent(60, 2, 0.5, 0.8, directed=True, mutual=True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "options", "sign"),
    [
        (Uneven(70, 30, 1.2, law="bursts"), {}, 1),
        (Uneven(200, 0.3, 1.5, law="negbin"), {}, -1),
        (Uneven(150, 0.3, 1.5, directed=True, law="hurdle"), {}, 1),
        (Teams(250, 800, sigma=1.5, skewed=True), {}, 1),
        (MUTUAL, {"reciprocity": True}, 1),
    ],
)
def test_uneven_nodes_fool_the_test_only_without_strata(source, options, sign, monkeypatch):
    nets = [draw(source, np.random.default_rng(seed)) for seed in range(12)]

    def sd_out():
        tests = [triadic.fit(net, test=19, seed=1, robust=False, **options).test for net in nets]
        return np.mean([(test.observed - test.null_mean) / test.null_sd for test in tests])

    assert abs(sd_out()) < 0.9  # three standard errors
    monkeypatch.setattr(strata, "WIDTH", 1e9)
    assert sign * sd_out() > 0.9


@pytest.mark.slow
def test_a_pool_adds_up_no_error_and_still_finds_introductions():
    def verdict(introduced):
        source = Uneven(40, 1.5, 0.8, introduced=introduced, law="bursts")
        nets = [draw(source, np.random.default_rng(seed)) for seed in range(15)]
        return triadic.pool(nets, null="terms", test=39, seed=1).nulls["terms"].verdict

    assert (verdict(0), verdict(0.1)) == ("not significant", "significant")


@pytest.mark.slow
def test_a_twin_keeps_the_counts_and_the_uneven_nodes_but_not_the_closure():
    rng = np.random.default_rng(1)
    net = draw(Uneven(80, 1, 0.8, introduced=0.5, law="bursts"), rng)
    twins = [twin(net, rng) for _ in range(10)]
    assert np.mean([each.ties for each in twins]) == pytest.approx(net.ties, rel=0.05)
    assert set(twins[0].rows.value) <= set(net.rows.value)
    assert stats.spearmanr(net.rows.sums(), twins[0].rows.sums()).statistic > 0.7
    found = [triadic.fit(each, test=19, seed=1).test.p <= 0.05 for each in (net, *twins)]
    assert found[0] and sum(found[1:]) <= 3
