"""A pool fits no model, and yet says what a fit would: of idle terms, and of no triangles."""

import networkx as nx
import numpy as np
import pytest

import triadic


def classroom(seed, **attributes):
    graph = nx.powerlaw_cluster_graph(16, 2, 0.8, seed=seed)
    for name, values in attributes.items():
        nx.set_node_attributes(graph, dict(enumerate(values)), name)
    return graph


def two_mode(seed):
    return nx.Graph(list(nx.bipartite.random_graph(12, 12, 0.4, seed=seed).edges))


def pooled(networks, null="terms", **terms):
    return " ".join(str(triadic.pool(networks, null=null, test=39, seed=1, **terms)).split())


@pytest.mark.parametrize("term", ["match", "mix"])
def test_an_attribute_that_differs_for_every_node_is_refused(term):
    rooms = [classroom(seed, seat=range(16)) for seed in range(2)]
    with pytest.raises(triadic.TriadicError, match=f"{term}:seat: in every network, no two nodes"):
        pooled(rooms, **{term: "seat"})
    words = pooled([*rooms, classroom(2, seat="ab" * 8)], **{term: "seat"})
    assert f"In 2 networks (1, 2): No two nodes have the same value for {term}:seat" in words


@pytest.mark.parametrize(
    ("terms", "label"),
    [
        ({"match": "age"}, "match:age"),
        ({"mix": "age"}, "mix:age"),
        ({"absdiff": "age"}, "absdiff:age"),
        ({"covariates": {"km": np.ones((16, 16))}}, "covariate:km"),
    ],
)
def test_a_term_that_is_the_same_for_every_pair_is_named(terms, label):
    words = pooled([classroom(seed, age=[9] * 16) for seed in range(2)], **terms)
    assert f"In 2 networks (1, 2): The term {label} is the same for every pair" in words


def test_missing_labels_are_counted_and_whole_ones_get_no_note(tmp_path):
    rooms = [classroom(k, team=[None] * k + ["a", "b"] * 8) for k in range(3)]
    triadic.pool(rooms, null="terms", test=19, seed=1, match="team").save(tmp_path / "pool.json")
    notes = triadic.load(tmp_path / "pool.json").to_dict()["notes"]
    (note,) = [note for note in notes if "team" in note]
    assert note.startswith("In 2 networks (2, 3): 'team' is missing for 3 of the nodes")


@pytest.mark.parametrize("null", ["terms", "groups"])
@pytest.mark.parametrize("other", [nx.star_graph(5), two_mode(1)])
def test_networks_without_triangles_have_no_closure_to_explain(other, null):
    words = pooled([two_mode(0), other], null)
    assert "no closure to explain" in words and "excess over that is negative" in words
    assert "could explain the closure" not in words and "closed all the same" not in words


def test_one_network_with_a_stray_triangle_is_below_its_null():
    nearly = two_mode(0)
    nearly.add_edge(0, 1)
    assert nx.transitivity(nearly) > 0
    assert pooled([nearly, nx.star_graph(5)]).startswith("Triangles are rarer than chance")


def test_a_two_mode_network_among_others_is_named():
    words = pooled({"dates": two_mode(0), "a": classroom(1), "b": classroom(2)})
    assert "No two-path is closed in dates, far fewer" in words
