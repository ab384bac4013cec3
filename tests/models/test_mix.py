import numpy as np
import plain
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import from_matrix, networks, pair_dummies, poisson_regression, same

import triadic
from triadic.models.table import dyads


def blocks(groups, size, directed=False, seed=0):
    """Unequal blocks, of which the first and the last never meet."""
    rng = np.random.default_rng(seed)
    group = np.repeat(np.arange(groups), size)
    rate = rng.uniform(0.3, 2, (groups, groups))
    rate[0, -1] = rate[-1, 0] = 0
    counts = rng.poisson(rate[group][:, group])
    return from_matrix(counts, directed, g=[f"g{code:02}" for code in group])


def assert_equals_poisson_regression(fit, net, xi):
    counts = net.adjacency.toarray()
    columns = {"closure": np.log1p(plain.shared_partners(counts))}
    columns |= {f"match:{name}": same(net, name) for name in net.attributes}
    balls = plain.xi(counts, xi, net.directed)
    keep = plain.dyads(net.n, net.directed) & (balls > 0)
    for name in fit.spec.mix:
        dummies = pair_dummies(net, name)
        columns |= dummies
        for dummy in dummies.values():
            keep &= (dummy == 0) | bool((dummy * counts).any())
    x = np.column_stack([*(columns[name][keep] for name in fit.terms), np.ones(keep.sum())])
    theta, se, mean = poisson_regression(counts[keep], x, np.log(balls[keep]))
    assert fit.estimate == pytest.approx(theta[:-1], abs=1e-6)
    assert fit.table.se.tolist() == pytest.approx(se[:-1], rel=1e-6)
    expected = np.zeros(counts.shape)
    expected[keep] = mean
    every = plain.dyads(net.n, net.directed)
    assert fit.dyads().expected.tolist() == pytest.approx(expected[every], abs=1e-6)
    for name in fit.spec.mix:  # every pair is free, so every pair's total is met
        for dummy in pair_dummies(net, name).values():
            assert (dummy * expected)[every].sum() == pytest.approx((dummy * counts)[every].sum())


@pytest.mark.slow
@given(networks(least=12, most=30), st.sampled_from(["degree", "regular"]), st.integers(1, 2))
def test_mix_equals_a_poisson_regression(net, xi, mixed):
    names = list(net.attributes)
    assume(names)
    try:
        fit = triadic.fit(net, mix=names[:mixed], match=names[mixed:], xi=xi)
    except triadic.FitError:
        assume(False)
    assert_equals_poisson_regression(fit, net, xi)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_many_pairs_and_an_empty_one(directed, monkeypatch):
    net = blocks(8, 6, directed)
    fit = triadic.fit(net, mix="g")
    assert_equals_poisson_regression(fit, net, "degree")
    saved = fit.to_dict()
    assert saved["fixed_terms"]["mix:g[g00, g07]"] == "empty"
    assert saved["parameters"] == (64 if directed else 36) == (fit.aic + 2 * fit.loglik) / 2
    assert triadic.Fit.from_dict(saved).to_dict() == saved
    for table in (fit.summary(), triadic.compare([triadic.fit(net), fit])):
        ratios = [row for row in table.rows if "ratio to quote" in row[0]]
        assert len(table.rows) - len(ratios) <= 14 and len(ratios) <= 10
        assert "5 highest" in str(table)
        assert all(name in table.to_csv() for name in fit.terms)

    monkeypatch.setattr(dyads.Design, "collapses", False)
    monkeypatch.setattr(dyads, "KEPT_ROWS", 5)
    monkeypatch.setattr(dyads, "RUN_DYADS", 2000)
    assert triadic.fit(net, mix="g").estimate == pytest.approx(fit.estimate)


def test_the_ergm_meets_each_pairs_total():
    net = blocks(3, 10)
    table = triadic.fit(net, model="ergm", mix="g").dyads()
    totals = table.groupby([table.source.cat.codes // 10, table.target.cat.codes // 10])
    assert totals.expected.sum().tolist() == pytest.approx(totals["count"].sum().tolist(), abs=1e-6)


def test_homophily_is_nested_in_mix():
    net = blocks(3, 10)
    ratio = triadic.lr_test(triadic.fit(net, match="g"), triadic.fit(net, mix="g"))
    assert (ratio.df, ratio.added) == (4, ("mix:g",))
    with pytest.raises(triadic.FitError, match="collinear"):
        triadic.fit(net, match="g", mix="g")


def test_names_stay_apart_and_ids_are_refused():
    labels = ["a", "a, b", "b", "(missing)", None] * 6
    fit = triadic.fit(from_matrix(np.ones((30, 30), int), g=labels), mix="g", closure=None)
    assert len(fit.terms) == 14
    ring = from_matrix(np.eye(200, k=1, dtype=int), id=map(str, range(200)))
    with pytest.raises(triadic.TriadicError, match="200 groups"):
        triadic.fit(ring, mix="id")
