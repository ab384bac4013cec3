"""The closed share."""

import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, from_incidence, networks

import triadic
from triadic.inference.montecarlo import rounded
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.statistics.closed import Closed, share_of
from triadic.statistics.partners import KINDS


def brute_force(counts, kind, weighted, attends=None):
    """Per middle node, over the ordered pairs: the closed weight, and all of it."""
    first, second = (counts if along else counts.T for along in KINDS[kind])
    sums = np.zeros((len(counts), 2))
    for i, j, h in itertools.permutations(range(len(counts)), 3):
        together = 0 if attends is None else attends[:, [i, j, h]].all(axis=1).sum()
        path = min(first[i, h], second[h, j])
        if weighted:
            sums[h] += min(path, counts[i, j]) - together, path - together
        elif path > together:
            sums[h] += counts[i, j] > together, 1
    return sums


def check(net, kind, weighted, truth, **terms):
    found = Closed.of(net, kind, weighted)
    assert found.by_node == pytest.approx([share_of(*sums) for sums in truth])
    table = DyadTable(net, Design(net, Spec(closure=kind, unweighted=not weighted, **terms)))
    list(table)
    assert table.closed_share() == found.share == pytest.approx(share_of(*truth.sum(axis=0)))


@given(networks(), st.sampled_from(list(KINDS)), st.booleans(), st.booleans())
def test_both_walks_equal_brute_force(net, kind, weighted, reciprocity):
    kind = kind if net.directed else "otp"
    truth = brute_force(net.adjacency.toarray(), kind, weighted)
    check(net, kind, weighted, truth, reciprocity=reciprocity and net.directed)


@given(st.integers(0, 1000), st.sampled_from([0.2, 0.3, 0.7]), st.booleans())
def test_a_meetings_own_triangles_are_left_out(seed, density, weighted):
    attends = 1 * (np.random.default_rng(seed).random((9, 8)) < density)
    attends[0, :2] = 1
    truth = brute_force(attends.T @ attends, "otp", weighted, attends)
    check(from_incidence(attends), "otp", weighted, truth)


@pytest.mark.parametrize("weighted", [True, False])
def test_a_meetings_own_tie_closes_nothing(weighted):
    net = from_incidence([[1, 1, 1], [1, 1, 0], [0, 1, 1]])
    assert Closed.of(net, "otp", weighted).share == 0


def test_on_a_binary_network_it_is_transitivity_and_clustering():
    graph = nx.powerlaw_cluster_graph(500, 3, 0.4, seed=1)
    net = triadic.read(graph)
    found, clustering = Closed.of(net, "otp", True), nx.clustering(graph)
    assert found.share == pytest.approx(nx.transitivity(graph))
    assert found.by_node == pytest.approx([clustering[int(node)] for node in net.nodes])


def test_the_high_school(data):
    net = triadic.read(data / "HighSchool2013_proximity_net.csv.gz")
    assert Closed.of(net, "otp", True).share == pytest.approx(0.3840992430, abs=1e-10)


@pytest.mark.slow
def test_explain_gives_it_with_each_nulls_expectation():
    graph = nx.les_miserables_graph()
    found = triadic.explain(graph, test=19, seed=1)
    tested = Closed.of(rounded(triadic.read(graph)), "otp", True).share
    assert tested != found.closed and found.nodes().closed.max() == 1
    for null in found.nulls.values():
        assert null["excess"] == pytest.approx((tested - null["closed"]) / (1 - null["closed"]))
    expected = found.nulls["terms"]["closed"]
    words = f"{found.closed:.1%} of the weighted two-paths are closed; activity alone would close"
    assert f"{words} {expected:.1%}" in " ".join(str(found).split()) and expected < tested / 2


@pytest.mark.slow
def test_karate(karate):
    assert triadic.explain(karate, test=1).closed == pytest.approx(0.2816326531, abs=1e-10)


def test_a_timeline_has_each_windows_share():
    path = ROOT / "docs/example/history.csv"
    first = triadic.timeline(path, "1d").windows[0]
    day = triadic.read(path, until=first.start[:10])
    assert first.closed == pytest.approx(Closed.of(day, "otp", True).share)
