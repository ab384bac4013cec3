"""Any statistic, ranked among the shuffles of the test of closure."""

import gc
import weakref

import networkx as nx
import numpy as np
import pytest
from support import CONTACTS, PEOPLE, ROOT, from_matrix

import triadic
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Teams

EXAMPLES = ROOT / "docs/example"
TROOP = {"nodes": EXAMPLES / "animals.csv", "exposure": EXAMPLES / "watched.csv"}
CASES = {
    "terms": (CONTACTS, {"nodes": PEOPLE}, {"match": "team"}, "terms"),
    "groups": (CONTACTS, {}, {}, "groups"),
    "space": (CONTACTS, {}, {}, "space"),
    "tilt": (CONTACTS, {"nodes": PEOPLE}, {"absdiff": "age"}, "terms"),
    "exposure": (EXAMPLES / "grooming.csv", TROOP, {"match": "sex"}, "terms"),
    "meetings": (draw(Teams(), np.random.default_rng(1)), {}, {}, "terms"),
}


def mutual(net):
    counts = net.adjacency.toarray()
    return np.minimum(counts, counts.T).sum() / counts.sum()


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_the_closure_coefficient_gives_the_p_of_the_fit(case):
    data, reading, terms, null = CASES[case]
    keywords = reading | terms | {"null": null, "test": 39, "seed": 4}
    truth = triadic.fit(data, **keywords).test
    found = triadic.test(
        data, lambda net: triadic.fit(net, **terms).terms["closure"]["estimate"], **keywords
    )
    assert (found.p, found.verdict, len(found.values)) == (truth.p, truth.verdict, 39)
    assert [found.observed, found.null_mean] == pytest.approx(
        [truth.observed, truth.null_mean], abs=1e-6
    )
    assert np.mean(found.values) == pytest.approx(found.null_mean)


def test_the_function_gets_the_nodes_as_they_were_given(karate):
    def strength_of_first(net):
        assert list(net.nodes) == list(karate.nodes)
        assert net.attribute("faction").values() == karate.attribute("faction").values()
        assert (nx.to_numpy_array(net.to_networkx()) == net.adjacency.toarray()).all()
        return net.adjacency.toarray()[0].sum() / 7

    found = triadic.test(karate, strength_of_first, test=19, seed=1)
    assert (found.observed, found.p, found.verdict) == (6, None, "held fixed")
    assert "no p" in str(found)


def test_a_frozen_chain_is_not_taken_for_a_fixed_statistic():
    counts = np.triu(np.arange(25).reshape(5, 5) % 12 + 1, 1)
    found = triadic.test(counts + counts.T, lambda net: net.ties, test=19, seed=1)
    assert found.verdict == "no power"


def test_rounding_is_named(karate):
    source, target, count = karate.edges()
    for times, is_rounded in ((1, False), (5, True)):
        net = karate.with_edges(source, target, times * count)
        found = triadic.test(net, lambda net: nx.transitivity(net.to_networkx()), test=19, seed=1)
        assert ("rounded" in str(found)) == is_rounded


@pytest.mark.slow
def test_reciprocity_is_found_where_it_is_and_seldom_elsewhere():
    rng = np.random.default_rng(0)

    def is_found(shared):
        factor = rng.gamma(2, 0.5, (30, 30))
        factor = np.triu(factor) + np.triu(factor, 1).T if shared else factor
        counts = rng.poisson(np.outer(*rng.lognormal(0, 0.7, (2, 30))) * factor)
        net = from_matrix(counts * (1 - np.eye(30, dtype=int)), True)
        return triadic.test(net, mutual, test=19, seed=1).verdict == "significant"

    assert np.mean([is_found(False) for _ in range(200)]) <= 0.08
    assert np.mean([is_found(True) for _ in range(30)]) >= 0.8


@pytest.mark.parametrize(
    ("statistic", "words"),
    [
        (lambda net: 1 / 0, "raised ZeroDivisionError"),
        (lambda net: np.nan, "returned NaN"),
        (lambda net: net.adjacency.sum(axis=0), "the type ndarray"),
        (lambda net: net.adjacency, "the type csr_array"),
        (lambda net: None, "the type NoneType"),
        ("transitivity", "Give a function"),
    ],
)
def test_what_is_no_statistic_is_refused(karate, statistic, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.test(karate, statistic)


def test_no_shuffled_network_is_kept(karate):
    seen, most = weakref.WeakSet(), []

    def watched(net):
        seen.add(net)
        most.append(len(seen))
        return net.adjacency[0, 1]

    gc.collect()
    triadic.test(karate, watched, test=99, seed=1)
    assert len(most) == 100 and max(most) <= 2
