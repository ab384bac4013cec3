"""The jackknife that refits only the influential nodes."""

import numpy as np
import pytest
from support import from_matrix

import triadic
from triadic.core.subnetwork import without
from triadic.inference import influence

MODEL = {"match": "team", "absdiff": "age", "closure": None, "xi": "fitted"}


def town(directed, sigma, n=70, order=None, isolated=0):
    """Bursty counts. `order` renames the nodes."""
    rng = np.random.default_rng(1)
    team, age = rng.integers(3, size=n + isolated), rng.uniform(0, 2, n + isolated)
    rate = np.outer(*[rng.lognormal(0, sigma, n)] * 2) * rng.gamma(0.5, 2, (n, n))
    counts = np.pad(np.triu(rng.poisson(rate), 1), (0, isolated))
    counts = counts + (rng.permutation(counts).T if directed else counts.T)
    order = np.arange(len(counts)) if order is None else order
    attributes = {"team": map(str, team[order]), "age": map(str, age[order])}
    return from_matrix(counts[np.ix_(order, order)], directed, **attributes)


def errors(net, **options):
    return triadic.fit(net, robust=True, **MODEL, **options).table.robust_se.tolist()


@pytest.mark.parametrize("directed", [False, True])
def test_a_refit_by_masking_is_a_fit_of_the_network_without_the_node(directed, monkeypatch):
    net = town(directed, 0.5, n=14)
    monkeypatch.setattr(influence, "INFLUENTIAL", 1e-9)
    monkeypatch.setattr(influence.node_effects, "sandwich_at", lambda *_: 0)
    refits = [triadic.fit(without(net, [node]), **MODEL).estimate for node in range(net.n)]
    assert errors(net) == pytest.approx(np.sqrt((net.n - 1) * np.var(refits, axis=0)), rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize(("directed", "sigma"), [(False, 0.3), (True, 1.5)])
def test_it_is_close_to_a_refit_of_every_node(directed, sigma, monkeypatch):
    net = town(directed, sigma)
    quick = errors(net)
    monkeypatch.setattr(influence, "INFLUENTIAL", 1e-9)
    assert quick == pytest.approx(errors(net), rel=0.05)


def test_the_names_and_the_threads_change_nothing():
    renamed = town(False, 1, order=np.random.default_rng(2).permutation(70))
    assert errors(town(False, 1), threads=1) == pytest.approx(errors(renamed, threads=3), rel=1e-6)


@pytest.mark.slow
def test_isolated_nodes_change_nothing():
    net = town(False, 0.5, n=30, isolated=2500)
    found, right = (
        triadic.fit(each, **MODEL).ratios().set_index("term").to_numpy()
        for each in (net, without(net, np.arange(30, net.n)))
    )
    assert found == pytest.approx(right, rel=1e-6)
