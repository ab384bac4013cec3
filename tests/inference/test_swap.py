import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import from_matrix, networks, pair_dummies, same

import triadic
from triadic.inference.chain import Chain, changed_ties
from triadic.inference.montecarlo import Trial, resample
from triadic.models.design import Design
from triadic.models.spec import Spec
from triadic.replication.calibration.scenarios import SCENARIOS
from triadic.replication.calibration.trials import trial
from triadic.results.swaptest import Resample, Resamples


def matched(net):
    return [name for name in net.attributes if name != "mixed"]


def swapper(net, reciprocity=False):
    """An attribute called `mixed` is mixed, and the others are matched."""
    spec = Spec(match=matched(net), mix=net.attributes.keys() & {"mixed"}, reciprocity=reciprocity)
    chain, ends = Chain.start(net, Design(net, spec).held)
    return lambda steps, seed: chain.network(
        net, chain.run(ends, steps, np.random.SeedSequence(seed))[0]
    )


def reachable(net, paired):
    """Every matrix that the moves lead to, by a search that shares nothing with the kernel."""
    matches = [same(net, name) for name in matched(net)]
    matches += pair_dummies(net, "mixed").values() if "mixed" in net.attributes else []
    start = net.adjacency.toarray()
    found, waiting = {start.tobytes()}, [start]
    while waiting:
        old = waiting.pop()
        for a, b, c, d in itertools.permutations(range(net.n), 4):
            new = old.copy()
            for i, j, k, h in [((a, b), (c, d), (a, d), (c, b)), ((b, a), (d, c), (d, a), (b, c))][
                : 1 + paired
            ]:
                if old[i] != old[j] or old[k] != old[h]:
                    break
                new[i], new[j], new[k], new[h] = old[k], old[k], old[i], old[i]
            else:
                kept = all(m[a, b] + m[c, d] == m[a, d] + m[c, b] for m in matches)
                if kept and new.tobytes() not in found:
                    found.add(new.tobytes())
                    waiting.append(new)
    return found


@pytest.mark.parametrize(
    ("edges", "directed", "reciprocity", "attributes"),
    [
        ("011 231 451 022 132", False, False, {}),
        ("011 231 451 121 341 052 242", False, False, {"g": "aaabbb"}),
        ("011 231 451 121 341 052 242", False, False, {"mixed": "aababc"}),
        ("011 231 401 122 342", True, False, {}),
        ("011 231 401 521 122 342", True, False, {"mixed": "aaaabb"}),
        ("012 101 232 321 451 541 031 301 141", True, True, {}),
    ],
)
def test_the_sampler_is_uniform_on_what_the_moves_reach(edges, directed, reciprocity, attributes):
    counts = np.zeros((6, 6), int)
    for i, j, count in (map(int, edge) for edge in edges.split()):
        counts[i, j] = count
    net = from_matrix(counts, directed, **attributes)
    truth, swap = reachable(net, reciprocity or not directed), swapper(net, reciprocity)
    assert len(truth) >= 5
    visits = Counter(swap(1500, seed).rows.dense(0, 6).tobytes() for seed in range(40 * len(truth)))
    assert visits.keys() == truth
    assert stats.chisquare(list(visits.values())).pvalue > 0.001


@given(networks(least=6, most=25, largest=3), st.booleans(), st.integers(0, 100))
def test_swaps_keep_strengths_counts_and_group_totals(net, reciprocity, seed):
    reciprocity = reciprocity and net.directed
    swapped = swapper(net, reciprocity)(3000, seed)
    old, new = net.adjacency.toarray(), swapped.adjacency.toarray()
    for axis in (0, 1):
        assert (np.sort(old, axis) == np.sort(new, axis)).all()  # and so strengths and degrees
    for name in net.attributes:
        assert (old * same(net, name)).sum() == (new * same(net, name)).sum()
    if reciprocity:
        assert (np.sort(10 * old + old.T) == np.sort(10 * new + new.T)).all()
    assert changed_ties(net.rows, swapped.rows) == ((old != new) & (old > 0)).sum()


def test_karate_is_not_significant(karate):
    test = triadic.fit(karate, match="faction", test=999, seed=1).test
    assert test.verdict == "not significant"
    assert (test.p, test.null_mean, test.null_sd) == pytest.approx((0.12, -0.27, 0.09), abs=0.035)
    assert test.steps == 7800 and test.moved > 0.5


@pytest.mark.parametrize("options", [{}, {"model": "ergm"}, {"unweighted": True}])
def test_threads_and_batches_change_nothing(karate, options):
    one, four = (
        triadic.fit(karate, test=12, steps=300, seed=5, threads=t, **options) for t in (1, 4)
    )
    assert one.test == four.test != triadic.fit(karate, test=12, steps=300, seed=6, **options).test
    trial = Trial(6, seed=5, steps=10)
    batches = [resample(karate, [one], trial, part).to_dict() for part in (range(2), range(2, 6))]
    assert Resamples.joined(batches) == resample(karate, [one], trial)


def test_an_unseeded_test_reports_its_seed(karate):
    first = triadic.fit(karate, test=5).test
    assert triadic.fit(karate, test=5, seed=first.seed).test == first


def test_a_frozen_chain_has_no_power():
    fit = triadic.fit(np.triu(np.arange(36).reshape(6, 6) ** 2, 1), test=99, seed=1)
    assert (fit.test.p, fit.test.moved, fit.test.verdict) == (1, 0, "no power")
    assert "no power here" in str(fit) and "not significant" not in str(fit)


def test_ties_and_failures_count_against_closure():
    null = [
        Resample([value], 0.9, 10) for value in (0.0, 1 - 1e-12, np.inf, 2.0, -np.inf, *[0.5] * 14)
    ]
    test = Resamples(100, 1, null).rank(1.0, 0.1)
    assert (test.p, test.failed) == (4 / 20, 2)
    assert Resamples(100, 1, null[4:]).rank(1.0, 0.1).verdict == "too few resamples"


def test_resamples_without_a_triangle_count_as_below():
    graph = nx.gnm_random_graph(1000, 800, seed=5)
    graph.add_edges_from((3 * k + a, 3 * k + (a + 1) % 3) for k in range(30) for a in range(3))
    test = triadic.fit(graph, test=99, seed=1).test
    assert test.failed > 5 and test.p == 0.01


def test_what_the_swaps_cannot_hold_is_refused(karate):
    with pytest.raises(triadic.TriadicError, match="cannot hold 'c' fixed"):
        triadic.fit(karate, covariates={"c": np.eye(34, k=1)}, test=19)
    with pytest.raises(triadic.TriadicError, match="has none"):
        triadic.fit(karate, closure=None, test=19)


def test_level_and_power_on_a_small_study():
    null = [trial("bursty", 1, index, 19, 20)[0]["swap_p"] <= 0.05 for index in range(200)]
    assert stats.binomtest(sum(null), 200, 0.05).pvalue > 0.001
    assert all(trial("triangles", 1, index, 19, 100)[0]["swap_p"] == 0.05 for index in range(10))


@pytest.mark.parametrize("name", SCENARIOS)
def test_every_scenario_is_reproducible(name):
    rows = trial(name, 1, 0, 2, 5)
    assert rows == trial(name, 1, 0, 2, 5) != trial(name, 1, 1, 2, 5)
    assert rows[0]["swap_p"] in (1 / 3, 2 / 3, 1)
