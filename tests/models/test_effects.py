"""The sums that visit no list of all the dyads, against a dense Poisson regression."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import plain
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import as_rows, from_matrix, networks, pair_dummies, poisson_regression, same

import triadic
from triadic.core.network import Attribute, Network
from triadic.models.effects import means
from triadic.models.likelihoods import node_effects
from triadic.models.spec import Spec
from triadic.models.table import dyads
from triadic.models.table.design import Design

N = 50


def village(seed, directed):
    """With groups, two numbers, and kin that are unknown for some pairs. Node 0 has no edge."""
    rng = np.random.default_rng(seed)

    def square(values):
        return values * (1 - np.eye(N)) if directed else np.triu(values, 1) + np.triu(values, 1).T

    counts = square(rng.poisson(np.outer(*rng.lognormal(-0.8, 0.2, (2, N))))).astype(int)
    counts[0] = counts[:, 0] = 0
    kin = square(rng.choice([0, 1, 2, np.nan], (N, N), p=[0.8, 0.08, 0.08, 0.04]))
    labels = {name: map(str, rng.permutation(N) % k) for name, k in (("a", 2), ("b", 3), ("c", 2))}
    numbers = {"age": map(str, rng.integers(90, size=N) / 10), "floor": map(str, np.arange(N) % 3)}
    return replace(
        from_matrix(counts, directed, **labels, **numbers), covariates={"kin": as_rows(kin)}
    )


def columns_of(net):
    counts = net.adjacency.toarray()
    columns = {f"match:{name}": same(net, name) for name in "ab"} | pair_dummies(net, "c")
    for name in ("age", "floor"):
        numbers = np.array(net.attribute(name).values(), float)
        columns[f"absdiff:{name}"] = np.abs(numbers - numbers[:, None])
    return columns | {
        "closure": np.log1p(plain.shared_partners(counts)),
        "reciprocity": np.log1p(counts.T),
        "covariate:kin": net.covariates["kin"].dense(0, N),
    }


def always_short():
    """Even where a list of all the dyads would be quicker."""
    design = "triadic.models.table.design"
    return (
        patch.multiple(design, FEW_NODES=0, SPARSE_SHARE=1),
        patch.multiple("triadic.models.table.plan", WORTH_CORRECTING=99, FEW_DYADS=0),
        patch("triadic.models.terms.absdiff.DYADS_PER_ROW", 1),
    )


TERMS = [
    {"match": ["a", "b"], "absdiff": "age", "covariates": "kin"},
    {"match": "a", "mix": "c", "absdiff": "age"},
    {"match": "b", "absdiff": ["floor", "age"], "covariates": "kin"},
    {"mix": "c"},
]


@pytest.mark.slow
@settings(max_examples=16)
@given(st.integers(0, 10**6), st.booleans(), st.sampled_from(TERMS), st.booleans())
def test_the_short_form_equals_a_regression_with_node_dummies(seed, directed, terms, from_counts):
    net = village(seed, directed)
    own = {"closure": "otp", "reciprocity": directed} if from_counts else {"closure": None}
    spec = Spec(xi="fitted", **terms, **own)
    first, second, third = always_short()
    with first, second, third:
        table = dyads.DyadTable(net, Design(net, spec))
        assert table.plan.has_short_form
        found = node_effects.estimate(table)
        variance = node_effects.dyad_variance(table, found.estimate)

    keep, columns = plain.dyads(N, directed), columns_of(net)
    if spec.covariates:
        keep &= ~np.isnan(columns["covariate:kin"])
    counted = net.adjacency.toarray() * (keep if directed else keep | keep.T)
    keep &= np.outer(counted.any(axis=1), counted.any(axis=0))
    out, into = (np.eye(N)[end] for end in np.nonzero(keep))
    effects = [out, into] if directed else [out + into]
    x = np.column_stack([*(columns[name][keep] for name in table.design.names), *effects])
    y, width = net.adjacency.toarray()[keep], len(found.estimate)
    theta, se, mean = poisson_regression(y, x)
    bread = np.linalg.pinv((x.T * mean) @ x, 1e-13)
    sandwich = (bread @ ((x.T * (y - mean) ** 2) @ x) @ bread).diagonal()
    freedom = len(y) - np.linalg.matrix_rank(x)

    assert found.estimate == pytest.approx(theta[:width], abs=1e-8)
    assert np.sqrt(found.covariance.diagonal()) == pytest.approx(se[:width], rel=1e-7)
    assert variance == pytest.approx(sandwich[:width], rel=1e-5)
    assert found.dispersion == pytest.approx(((y - mean) ** 2 / mean).sum() / freedom)


def test_streaming_in_runs_on_threads_changes_nothing(monkeypatch):
    net, model = village(1, True), {"xi": "fitted", **TERMS[0]}
    whole = triadic.fit(net, **model)
    monkeypatch.setattr(means, "KEPT_CELLS", 0)
    monkeypatch.setattr(means, "RUN_DYADS", 1)
    one, three = (triadic.fit(net, **model, threads=threads).estimate for threads in (1, 3))
    assert (one == three).all() and one == pytest.approx(whole.estimate, abs=1e-9)


def test_sets_of_nodes_that_could_not_meet_have_fewer_free_effects():
    rng, side = np.random.default_rng(1), np.arange(16) % 4
    hours = 1.0 * np.isin(np.add.outer(side, side) + 9 * (side == side[:, None]), [1, 13, 15])
    np.fill_diagonal(hours, 0)  # the first two sets meet each other, and the last two themselves
    for directed, free in ((False, 16 - 1), (True, 32 - 4)):
        net = from_matrix(rng.poisson(9 * hours), directed)
        fit = triadic.fit(replace(net, exposure=as_rows(hours)), closure=None)
        assert fit.parameters == free - 1


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_separation_is_named_in_a_network_too_large_to_list(directed):
    """On a ring of 30,000 nodes, no edge joins two of the same parity."""
    node = np.arange(30_000)
    source, target = np.tile(node, 2), np.r_[node + 1, node + 3] % len(node)
    groups = {"parity": Attribute(node % 2, "01"), "third": Attribute(node // 7 % 3, "abc")}
    net = Network.from_edges(len(node), source, target, 1 + source % 3, directed, groups)
    with pytest.raises(triadic.FitError, match="separation") as caught:
        triadic.fit(net, match=["parity", "third"], closure=None, xi="fitted")
    assert caught.value.terms == caught.value.falling == ("match:parity",)


@pytest.mark.parametrize("groups", [2, 10, 20])
def test_a_vast_ratio_is_not_taken_for_separation(groups):
    """Only two edges join groups. Newton's first step then goes far beyond the maximum."""
    group = np.arange(80) % groups
    counts = np.random.default_rng(1).poisson(50 * (group == group[:, None]))
    counts[0, 1] = counts[2, 5] = 1
    net = from_matrix(counts * (1 - np.eye(80, dtype=int)), g=map(str, group))
    (i, j), nodes = np.triu_indices(80, 1), np.eye(80)
    x = np.c_[same(net, "g")[i, j], nodes[i] + nodes[j]]
    right = poisson_regression(net.adjacency.toarray()[i, j], x)[0][0]
    fit = triadic.fit(net, match="g", closure=None, xi="fitted")
    assert right > 7 and fit.estimate[0] == pytest.approx(right, rel=1e-7)


def test_a_star_with_large_counts_has_node_effects():
    """They have no finite maximum, since the leaves never meet."""
    leaves = np.arange(1, 6)
    star = Network.from_edges(6, 0 * leaves, leaves, 10**6 * leaves)
    assert triadic.fit(star, closure=None, xi="fitted").dispersion == pytest.approx(0, abs=1e-3)


@pytest.mark.slow
@settings(max_examples=60)
@given(networks(least=5, most=9, attributes=2, largest=10**4), st.sampled_from([None, "otp"]))
def test_a_tiny_network_gets_a_fit_or_a_named_cause(net, closure):
    try:
        fit = triadic.fit(net, match=list(net.attributes), closure=closure, xi="fitted")
    except triadic.FitError as error:
        assert error.terms
    else:
        assert np.isfinite(fit.covariance).all()
