import numpy as np
import plain
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats
from support import from_matrix, networks, pair_dummies, poisson_regression, same

import triadic


def dummy_regression(net, columns, keep):
    i, j = np.nonzero(keep)
    nodes = np.eye(net.n)
    effects = np.c_[nodes[i], nodes[j]] if net.directed else nodes[i] + nodes[j]
    x = np.column_stack([*(column[keep] for column in columns), effects])
    return *poisson_regression(net.adjacency.toarray()[keep], x), np.linalg.matrix_rank(x)


@pytest.mark.slow
@given(networks(least=10, most=22, attributes=2), st.booleans())
def test_it_equals_a_poisson_regression_with_node_dummies(net, mixed):
    names = list(net.attributes)
    mix, match = names[:mixed], names[mixed:]
    try:
        fit = triadic.fit(net, xi="fitted", mix=mix, match=match, reciprocity=net.directed)
    except triadic.FitError:
        assume(False)
    counts = net.adjacency.toarray()
    columns = {
        "closure": np.log1p(plain.shared_partners(counts)),
        "reciprocity": np.log1p(counts.T),
    }
    columns |= {f"match:{name}": same(net, name) for name in match}
    keep = plain.dyads(net.n, net.directed) & (plain.xi(counts, "product", net.directed) > 0)
    dummies = pair_dummies(net, mix[0]) if mix else {}
    for dummy in dummies.values():
        keep &= (dummy == 0) | bool((dummy * counts).any())
    used = [(columns | dummies)[name] for name in fit.terms]
    theta, se, mean, rank = dummy_regression(net, used, keep)
    assert fit.estimate == pytest.approx(theta[: len(used)], abs=1e-6)
    assert fit.table.se.tolist() == pytest.approx(se[: len(used)], rel=1e-6)
    assert fit.loglik == pytest.approx(
        stats.multinomial.logpmf(counts[keep], net.m, mean / mean.sum())
    )
    expected = fit.dyads().expected[keep[plain.dyads(net.n, net.directed)]]
    assert expected.tolist() == pytest.approx(mean, abs=1e-5)
    if mix:  # the references cost nothing: every dummy together fits no better
        assert dummy_regression(net, [*used, *dummies.values()], keep)[2] == pytest.approx(
            mean, abs=1e-5
        )
    else:
        assert fit.aic == pytest.approx(2 * (rank - 1) - 2 * fit.loglik)


def test_it_removes_the_bias_in_homophily():
    rng = np.random.default_rng(1)
    block = np.repeat([0, 1, 2], [30, 12, 8])
    activity = rng.lognormal(0, 0.5, 50)
    mean = np.outer(activity, activity) * np.where(block == block[:, None], 8, 1)
    net = from_matrix(rng.poisson(mean), block=map(str, block))
    fitted, observed = (
        triadic.fit(net, match="block", closure=None, xi=xi).terms["match:block"]
        for xi in ("fitted", "degree")
    )
    assert abs(fitted["estimate"] - np.log(8)) < 3 * fitted["se"]
    assert abs(observed["estimate"] - np.log(8)) > 10 * observed["se"]


def test_what_the_node_effects_explain_is_named(karate):
    activity = np.arange(34.0)
    with pytest.raises(triadic.FitError, match="already account for covariate:sum"):
        triadic.fit(karate, xi="fitted", covariates={"sum": activity + activity[:, None]})
    with pytest.raises(triadic.TriadicError, match="Wallenius"):
        triadic.fit(karate, xi="fitted", likelihood="wallenius")


def test_it_can_be_tested_and_compared(karate):
    fit = triadic.fit(karate, xi="fitted", match="faction", test=19, seed=1)
    assert fit.test.failed == 0 and fit.null_aic is None
    assert triadic.lr_test(triadic.fit(karate, xi="fitted", closure=None), fit).df == 2
