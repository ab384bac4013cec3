"""One network has one verdict, whatever its nodes are called and however its rows are sorted."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CONTACTS, from_matrix, networks

import triadic
from triadic.inference.ordering import in_own_order
from triadic.models.spec import Spec


@given(networks(), st.randoms())
def test_the_ordered_network_does_not_depend_on_the_names(net, random):
    order = random.sample(range(net.n), net.n)
    values = {name: np.array(a.values())[order] for name, a in net.attributes.items()}
    renamed = from_matrix(net.adjacency.toarray()[np.ix_(order, order)], net.directed, **values)
    spec = Spec(match=list(values))
    (one, place), (other, _) = in_own_order(net, spec), in_own_order(renamed, spec)
    assert one.checksum == other.checksum
    assert all(one.attribute(name).values() == other.attribute(name).values() for name in values)
    assert (one.adjacency.toarray()[np.ix_(place, place)] == net.adjacency.toarray()).all()


@pytest.mark.parametrize(
    "graph",
    [
        nx.cycle_graph(12),
        nx.grid_2d_graph(4, 4),
        nx.balanced_tree(2, 4),
        nx.windmill_graph(4, 4),
        nx.disjoint_union_all(map(nx.cycle_graph, (3, 3, 6, 4))),
        nx.les_miserables_graph(),
    ],
)
def test_mirror_images_are_ordered_alike(graph):
    counts, rng = nx.to_numpy_array(graph, dtype=int), np.random.default_rng(1)
    orders = (rng.permutation(len(counts)) for _ in range(8))
    ordered = (in_own_order(from_matrix(counts[np.ix_(o, o)]), Spec())[0] for o in orders)
    assert len({net.checksum for net in ordered}) == 1


@settings(max_examples=12)
@given(st.integers(0, 2**32), st.sampled_from(["undirected", "directed", "meetings", "covariate"]))
@pytest.mark.slow
def test_renaming_and_shuffling_change_no_p(seed, kind):
    rng = np.random.default_rng(seed)
    ends, team = rng.integers([20, 40 if kind == "meetings" else 20], size=(130, 2)), [0, 1] * 10
    near = rng.random((20, 20))

    def explained():
        names = np.array([f"n{k}" for k in rng.permutation(40)])
        rows = pd.DataFrame(names[rng.permutation(ends)], columns=["from", "to"])
        options = {"directed": True} if kind == "directed" else {}
        if kind == "meetings":
            options = {"meetings": "to"}
        if kind == "covariate":
            i, j = np.triu_indices(20, 1)
            listed = pd.DataFrame({"source": names[i], "target": names[j], "value": near[i, j]})
            options = {"covariates": {"near": listed}}
        nodes = {"team": dict(zip(names[:20], team, strict=True))}
        found = triadic.explain(
            rows, nodes=nodes, match="team", test=19, steps=5, seed=1, **options
        )
        means = [null["null_mean"] for null in found.nulls.values()]
        return (found.verdict, [null["p"] for null in found.nulls.values()]), means

    (first, means), (second, other_means) = explained(), explained()
    assert first == second and means == pytest.approx(other_means, abs=1e-6)


@pytest.mark.slow
def test_what_is_inferred_does_not_depend_on_the_seed():
    first, second = (triadic.explain(CONTACTS, test=1, seed=seed) for seed in (1, 2))
    assert first.nodes().equals(second.nodes()) and "x2" in first.nodes()
    assert first.nulls["space"]["values"] != second.nulls["space"]["values"]
