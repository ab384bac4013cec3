"""The groups of a small network hardly depend on the order of its nodes."""

import networkx as nx
import numpy as np
import pytest

from triadic.inference import louvain
from triadic.inference.nulls.groups import damped
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Nearby


def test_karate_gets_the_best_partition_that_is_known():
    graph = nx.karate_club_graph()
    groups = louvain.communities(nx.to_scipy_sparse_array(graph, weight=None, dtype=float), None)
    parts = [np.flatnonzero(groups == group) for group in range(4)]
    # Brandes et al. (2008) proved this to be the maximum.
    assert nx.community.modularity(graph, parts, weight=None) == pytest.approx(0.4198, abs=5e-5)
    assert list(map(len, parts)) == [12, 11, 6, 5]


def test_another_order_gives_the_same_groups(monkeypatch):
    weights = damped(draw(Nearby(40, "bursts"), np.random.default_rng(3)))

    def partitions():
        found = set()
        for order in (np.random.default_rng(seed).permutation(40) for seed in range(8)):
            groups = louvain.communities(weights[order][:, order], None)[np.argsort(order)]
            found.add((groups[:, None] == groups).tobytes())
        return len(found)

    assert partitions() == 1
    monkeypatch.setattr(louvain, "MOST_ORDERS", 1)
    assert partitions() > 1
