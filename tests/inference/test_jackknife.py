"""Robust errors and the dispersion, against dense matrices."""

import numpy as np
import plain
import pytest
from support import from_matrix, kinds, poisson_regression, same

import triadic
from triadic.inference import jackknife


def bursty(directed, n=16, seed=3, shape=0.7):
    rng = np.random.default_rng(seed)
    counts = rng.poisson(2 * rng.gamma(shape, 1 / shape, (n, n)))
    np.fill_diagonal(counts, 0)
    return from_matrix(counts, directed, g=["abc"[node % 3] for node in range(n)])


def dense_fit(counts, match, directed, xi):
    """The estimates, the sandwich's variances and the dispersion of a Poisson regression."""
    n, keep = len(counts), plain.dyads(len(counts), directed)
    x = [np.log1p(plain.shared_partners(counts))[keep], match[keep]]
    if xi == "fitted":
        out, into = (np.eye(n)[end] for end in np.nonzero(keep))
        x, offset = np.column_stack([*x, *([out, into] if directed else [out + into])]), 0
    else:
        x = np.column_stack([*x, np.ones(keep.sum())])
        offset = np.log(plain.xi(counts, xi, directed)[keep])
    y = counts[keep]
    theta, _, mean = poisson_regression(y, x, offset)
    bread = np.linalg.pinv((x.T * mean) @ x, 1e-13)
    sandwich = (bread @ ((x.T * (y - mean) ** 2) @ x) @ bread).diagonal()
    dispersion = ((y - mean) ** 2 / mean).sum() / (len(y) - np.linalg.matrix_rank(x))
    return theta[:2], sandwich[:2], dispersion


@pytest.mark.parametrize("xi", ["degree", "product", "fitted"])
@pytest.mark.parametrize("directed", [False, True])
def test_the_ghypeg_equals_a_dense_jackknife(directed, xi):
    net = bursty(directed)
    counts, match = net.adjacency.toarray(), same(net, "g")
    others = [np.ix_(*[np.delete(np.arange(net.n), node)] * 2) for node in range(net.n)]
    refits = [dense_fit(counts[part], match[part], directed, xi)[0] for part in others]
    spread = (net.n - 1) * np.var(refits, axis=0)
    _, sandwich, dispersion = dense_fit(counts, match, directed, xi)
    fit = triadic.fit(net, match="g", xi=xi, robust=True)
    expected = np.sqrt(np.maximum(spread - sandwich, spread / 2))
    assert fit.table.robust_se.tolist() == pytest.approx(expected, rel=1e-4)
    assert fit.dispersion == pytest.approx(dispersion, rel=1e-6)


@pytest.mark.parametrize("directed", [False, True])
def test_the_ergm_equals_a_dense_jackknife(directed):
    net = bursty(directed)
    counts, keep = net.adjacency.toarray(), plain.dyads(net.n, directed)
    rest = [np.delete(np.delete(counts, node, 0), node, 1) for node in range(net.n)]
    refits = [plain.ergm(a, [plain.shared_partners(a)], directed)[0] for a in rest]
    spread = (net.n - 1) * np.var(refits, axis=0)

    # Each dyad's distribution, written out count by count.
    fit = triadic.fit(net, model="ergm", degree=False, robust=True)
    partners, y = plain.shared_partners(counts)[keep], np.arange(80)
    statistics = np.stack(np.broadcast_arrays(y > 0, y, partners[:, None] * y), axis=2)
    chance = np.exp(statistics @ fit.estimate - np.cumsum(np.log(np.maximum(y, 1))))
    chance /= chance.sum(axis=1, keepdims=True)
    centred = statistics - np.einsum("dy,dyk->dk", chance, statistics)[:, None]
    scores = centred[np.arange(len(partners)), counts[keep]]
    sandwich = (fit.covariance @ scores.T @ scores @ fit.covariance).diagonal()
    expected = np.sqrt(np.maximum(spread - sandwich, spread / 2))
    assert fit.table.robust_se.tolist() == pytest.approx(expected, rel=1e-4)
    pearson = (scores[:, 1] ** 2 / (chance * centred[:, :, 1] ** 2).sum(axis=1)).sum()
    assert fit.dispersion == pytest.approx(pearson / (len(partners) - 3))


def test_groups_of_nodes_agree_with_single_nodes(monkeypatch):
    net = bursty(False, n=120, shape=0.2)
    single = triadic.fit(net, match="g", robust=True)
    monkeypatch.setattr(jackknife, "QUICK", 1)
    grouped = triadic.fit(net, match="g", robust=True)
    assert (single.robust.refits, grouped.robust.refits) == (120, 40)
    assert grouped.table.robust_se.tolist() == pytest.approx(single.table.robust_se, rel=0.4)
    assert triadic.fit(net, match="g", robust="auto").robust is None


def test_robust_errors_lead_the_table_and_survive_saving(tmp_path):
    fit = triadic.fit(bursty(False), match="g", robust=True)
    assert fit.summary().header[:3] == ["term", "estimate", "robust SE"]
    assert [bool(row[4]) for row in fit.summary().rows] == [False, True]  # no p for closure
    triadic.save(fit, tmp_path / "fit.json")
    assert triadic.load(tmp_path / "fit.json").terms == fit.terms


def test_without_them_overdispersion_is_said_everywhere():
    net = bursty(False, shape=0.2)
    small, large = triadic.fit(net), triadic.fit(net, match="g")
    assert "overdispersed" in kinds(large)
    assert "overdispersed" in str(triadic.lr_test(small, large))
    assert "chosen by aic" in kinds(triadic.select(net, match="g")[-1])
    assert "overdispersed" not in kinds(triadic.fit(net, match="g", robust=True))
    assert "overdispersed" not in kinds(triadic.fit(bursty(False, n=40, shape=1e6), match="g"))


def test_the_ergms_degree_is_marked_as_built_from_the_counts():
    fit = triadic.fit(bursty(False, n=40, shape=1e6), model="ergm", closure=None, robust=True)
    assert fit.terms["degree"]["p"] < 0.001  # though all nodes are alike
    assert "degree from counts" in kinds(fit)
    assert "*" not in triadic.compare([fit]).rows[2][1]


def test_a_refit_without_a_maximum_is_explained():
    counts = bursty(False).adjacency.toarray()
    counts[0, 1] = 3
    fit = triadic.fit(from_matrix(counts, g=["x", "x", *"abcdefghijklmn"]), match="g", robust=True)
    assert fit.robust is None and "no robust errors" in kinds(fit)


@pytest.mark.slow
def test_a_coin_flip_on_the_high_school(data):
    school = triadic.read(data / "HighSchool2013_proximity_net.csv.gz").adjacency.toarray()
    rng = np.random.default_rng(1)
    nets = [from_matrix(school, coin=rng.choice(["h", "t"], len(school))) for _ in range(12)]
    coins = [triadic.fit(net, match="coin", robust=True).terms["match:coin"] for net in nets[:5]]
    assert sum(coin["p"] < 0.05 for coin in coins) >= 3
    assert sum(coin["robust_p"] < 0.05 for coin in coins) <= 1
    for qaic, kept in ((False, range(9, 13)), (True, range(6))):
        best = [triadic.select(net, match="coin", qaic=qaic)[-1] for net in nets]
        assert sum("match:coin" in fit.terms for fit in best) in kept


@pytest.mark.slow
def test_the_class_effect_of_the_high_school(data):
    nodes = {"nodes": data / "HighSchool2013_metadata.txt", "node_columns": "id,class,gender"}
    edges = data / "HighSchool2013_proximity_net.csv.gz"
    effect = triadic.fit(edges, **nodes, match="class", robust=True).terms["match:class"]
    assert effect["se"] < 0.02 and 0.2 < effect["robust_se"] < 0.4


def test_refits_with_hundreds_of_coefficients_are_not_taken_for_quick():
    group = np.arange(400) % 25
    counts = np.triu(np.random.default_rng(0).poisson(0.02, (400, 400)), 1)
    net = from_matrix(counts + counts.T, g=map(str, group))
    assert triadic.fit(net, mix="g", robust="auto").robust is None
