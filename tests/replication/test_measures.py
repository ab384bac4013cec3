"""Each rival measure equals an independent implementation."""

from itertools import combinations, permutations

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import from_matrix, same

import triadic
from triadic.inference.montecarlo import Resampling
from triadic.replication.measures import views
from triadic.replication.measures.rivals import RIVALS
from triadic.replication.measures.trials import MEASURES, ranked


def two_paths(w):
    return [
        (w[i, h], w[h, j], w[i, j])
        for i, h, j in permutations(range(len(w)), 3)
        if w[i, h] * w[h, j]
    ]


def zhang_horvath(w):
    w, shares = w / w.max(), []
    for i in range(len(w)):
        pairs = list(permutations(range(len(w)), 2))
        if total := sum(w[i, j] * w[i, h] for j, h in pairs):
            shares.append(sum(w[i, j] * w[j, h] * w[h, i] for j, h in pairs) / total)
    return np.mean(shares)


def barrat(w):
    graph = igraph.Graph.Weighted_Adjacency(w.tolist(), mode="undirected")
    return np.nanmean(graph.transitivity_local_undirected(weights="weight"))


TRUTHS = {
    "closed share": lambda w: (
        sum(map(min, two_paths(w))) / sum(min(a, b) for a, b, _ in two_paths(w))
    ),
    "binary transitivity": lambda w: nx.transitivity(nx.from_numpy_array(w)),
    "Barrat": barrat,
    "Onnela": lambda w: nx.average_clustering(nx.from_numpy_array(w), weight="weight"),
    "Zhang–Horvath": zhang_horvath,
    "Opsahl–Panzarasa": lambda w: np.average(
        [c > 0 for _, _, c in two_paths(w)], weights=[(a * b) ** 0.5 for a, b, _ in two_paths(w)]
    ),
    "Krivitsky": lambda w: sum(
        min(w[i, j], max(map(min, w[i], w[j]))) for i, j in combinations(range(len(w)), 2)
    ),
}


@given(st.integers(0, 10**6), st.sampled_from([0.2, 0.5, 0.9]))
def test_the_measures_of_the_whole_network(seed, density):
    rng = np.random.default_rng(seed)
    counts = np.triu(rng.integers(1, 9, (8, 8)) * (rng.random((8, 8)) < density), 1)
    counts[0, 1:3] = 2  # so that there is a two-path
    counts += counts.T
    net = from_matrix(counts)
    ours = {title: RIVALS[title](net) for title in TRUTHS}
    assert ours == pytest.approx({title: truth(counts) for title, truth in TRUTHS.items()})


@pytest.mark.parametrize(
    ("title", "power"), [("WSP by geometric mean", 0.5), ("WSP by product", 1)]
)
def test_the_variants_of_the_statistic(karate, title, power):
    counts = karate.adjacency.toarray()
    partners = np.array([[((row * other) ** power).sum() for other in counts] for row in counts])
    truth = plain.ghype(counts, [np.log1p(partners), same(karate, "faction")])[0][0]
    assert RIVALS[title](karate) == pytest.approx(truth)


def test_all_are_ranked_among_the_shuffles_of_the_library(karate, monkeypatch):
    monkeypatch.setitem(RIVALS, "Barrat", lambda net: -RIVALS["Onnela"](net))
    found = {row["measure"]: row["p"] for row in ranked(karate, ["faction"], Resampling(39, 5))}
    keywords = {"match": "faction", "test": 39, "seed": 5}
    assert list(found) == MEASURES
    assert found["WSP in the gHypEG"] == triadic.fit(karate, **keywords).test.p
    assert found["Onnela"] == triadic.test(karate, RIVALS["Onnela"], **keywords).p
    assert found["Onnela"] + found["Barrat"] == pytest.approx(41 / 40)


def test_a_measure_that_errs_too_often_is_called_not_valid(tmp_path):
    rows = [
        ("bursts", name, 0.05 if k < wrong else 1)
        for name, wrong in [("A", 8), ("B", 9)]
        for k in range(100)
    ]
    pd.DataFrame(rows, columns=["cell", "measure", "p"]).to_csv(tmp_path / "rows.csv")
    notes = views.level_table(views.rates_of([tmp_path / "rows.csv"])).notes
    assert [note.split()[0] for note in notes if "not valid" in note] == ["B"]
