"""A fit that visits only the ties and a sample of the other pairs."""

from dataclasses import replace

import numpy as np
import pytest

import triadic
from triadic.core.network import Attribute
from triadic.inference.nulls import groups, hold
from triadic.models.likelihoods import ergm
from triadic.models.likelihoods.multinomial import maximum
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.tilts import pairs
from triadic.replication.calibration import scenarios
from triadic.replication.calibration.families import draw
from triadic.statistics.cost import Resources


def town(nodes, directed=False):
    """In a plane, with two blocks of each kind, and ages."""
    source = scenarios.Independent(
        nodes, 10 / nodes, None, 0.5, (2, 2), directed, within=2, reach=0.06
    )
    net = draw(source, rng := np.random.default_rng(1))
    ages = Attribute.of(map(str, rng.integers(20, 30, nodes)))
    return replace(net, attributes={**net.attributes, "age": ages})


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.slow
def test_weighted_sums_over_the_sample_are_those_over_all_pairs(directed):
    net = town(900, directed)
    i, j, weight = pairs.sample(net, groups.find(net) + 1, np.array([[0], [1]]))
    counts, distance = net.adjacency.toarray(), net.covariates["distance"].dense(0, net.n)
    assert len(i) < net.dyads / 4 and weight @ counts[i, j] == net.m
    assert weight[(i == 0) & (j == 1)] == 1
    for values in (1 + 0 * distance, np.exp(-distance / 0.06), counts @ counts):
        total = (values.sum() - values.trace()) / (2 - directed)
        assert weight @ values[i, j] == pytest.approx(total, rel=0.02)


@pytest.mark.slow
def test_the_rates_from_a_thinner_sample_are_nearly_the_same(monkeypatch):
    net = town(900)
    held = Design(net, Spec(covariates="distance")).held
    usual, full = hold("terms", net, held, Resources()).rates, pairs.Pairs.of(net, held)
    monkeypatch.setattr(pairs, "ENOUGH_FOR_RATES", 1000)
    thin = pairs.Pairs.of(net, held, effort=pairs.effort_for_rates(net))
    assert len(thin.source) < len(full.source) / 2 and thin.weight @ thin.counts == net.m
    assert thin.weight.sum() == pytest.approx(net.dyads, rel=0.03)
    rates = hold("terms", net, held, Resources()).rates
    first, second = (each.at(full.source, full.target)[1] for each in (usual, rates))
    assert 0.95 < np.corrcoef(first, second)[0, 1] < 1


@pytest.mark.slow
def test_a_sampled_space_is_the_planted_one_on_any_threads():
    net = town(600)
    held = Design(net, Spec()).held
    one, two = (hold("space", net, held, Resources(threads=threads)) for threads in (1, 2))
    assert pairs.size_of(net) < net.dyads and (one.positions == two.positions).all()
    found = np.linalg.norm(one.positions[:, None] - one.positions, axis=2)
    assert np.corrcoef(found.ravel(), net.covariates["distance"].value)[0, 1] > 0.8


@pytest.mark.slow
@pytest.mark.parametrize("directed", [False, True])
def test_a_difference_of_few_values_visits_no_list_of_pairs(directed):
    net = town(500, directed)
    design = Design(net, Spec(match="block0", absdiff="age"))
    collapsed, listed = DyadTable(net, design), DyadTable(net, design, listed=True)
    assert collapsed.route != "listed"
    assert maximum(collapsed).estimate == pytest.approx(maximum(listed).estimate)
    assert triadic.fit(net, absdiff="age", test=2, steps=5).test.moved > 0.5


@pytest.mark.slow
def test_a_large_test_of_the_ergm_refits_on_coarse_numbers_and_holds_the_exact_ones():
    net = town(1100)
    exact = Design(net, Spec("ergm", absdiff="place", degree=False))
    coarse = exact.for_resamples(net)
    assert [DyadTable(net, each).route for each in (exact, coarse)] == ["listed", "collapsed"]
    (held,), places = coarse.held.effects, exact.terms[-1].numbers
    assert (held.numbers == places).all() and len(set(coarse.terms[-1].numbers)) == 100
    estimates = [ergm.maximum(DyadTable(net, design)).estimate for design in (exact, coarse)]
    assert estimates[1] == pytest.approx(estimates[0], rel=0.02)
    small = town(200)
    assert (design := Design(small, Spec(absdiff="place"))).for_resamples(small) is design
