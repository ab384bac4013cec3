"""Exposure and left-out pairs in the likelihoods, against dense sums over the pairs in scope."""

from dataclasses import replace

import numpy as np
import plain
import pytest
from fieldwork import field
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats
from support import as_rows, from_matrix, poisson_regression
from urns import log_probability

import triadic

TERMS = {"match": "sex", "covariates": ["km"]}
fields = st.builds(field, st.integers(0, 10**6), st.booleans(), st.booleans(), st.booleans())
few = settings(max_examples=12)


@pytest.mark.slow
@few
@given(fields)
def test_the_ratios_equal_a_poisson_regression_with_an_offset(data):
    y, offset = data.counts[data.inside], np.log(data.hours[data.inside])
    theta = poisson_regression(y, np.c_[data.x[:, 1:], data.dummies], offset)[0]
    ratios = triadic.fit(data.net, **TERMS).ratios()
    assert ratios.ratio.tolist() == pytest.approx(np.exp(theta[:2]), rel=1e-7)
    assert (ratios.ci_low < ratios.ratio).all()


@few
@given(fields, st.sampled_from(["degree", "fitted"]))
def test_the_ghype_is_a_poisson_regression_on_the_pairs_in_scope(data, xi):
    """A tie that is left out still counts for the shared partners, and for Ξ."""
    y, offset = data.counts[data.inside], np.log(data.hours[data.inside])
    levels = data.dummies
    if xi == "degree":
        offset += np.log(plain.xi(data.counts, xi, data.net.directed)[data.inside])
        levels = np.ones((len(y), 1))
    theta, se, mean = poisson_regression(y, np.c_[data.x, levels], offset)
    bare = poisson_regression(y, levels, offset)[2]
    full, null = (stats.multinomial.logpmf(y, y.sum(), mu / mu.sum())[()] for mu in (mean, bare))
    freedom = len(y) - np.linalg.matrix_rank(np.c_[data.x, levels])

    fit = triadic.fit(data.net, xi=xi, **TERMS)
    assert fit.estimate == pytest.approx(theta[:3], abs=1e-6)
    assert fit.table.se.tolist() == pytest.approx(se[:3], rel=1e-6)
    assert (fit.loglik, fit.mcfadden_r2) == pytest.approx((full, 1 - full / null))
    assert fit.dispersion == pytest.approx(((y - mean) ** 2 / mean).sum() / freedom)
    assert fit.dyads().expected.tolist() == pytest.approx(mean, abs=1e-5)


@few
@given(fields)
def test_the_ergm_is_at_the_maximum_of_a_sum_over_every_count(data):
    y, offset = data.counts[data.inside], np.log(data.hours[data.inside])
    x, each = np.c_[np.ones(len(y)), data.x[:, 1:]], np.arange(150)[:, None]

    def loglik(theta):
        weights = theta[0] * (each > 0) + each * (x @ theta[1:] + offset)
        logs = special.log_softmax(weights - special.gammaln(each + 1), axis=0)
        return logs[y, np.arange(len(y))].sum()

    fit = triadic.fit(data.net, model="ergm", closure=None, degree=False, **TERMS)
    assert optimize.approx_fprime(fit.estimate, loglik, 1e-7) == pytest.approx(0, abs=1e-2)
    assert fit.loglik == pytest.approx(loglik(fit.estimate) - stats.poisson.logpmf(y, 1).sum())
    null = stats.poisson.logpmf(y, np.exp(offset) * y.sum() / np.exp(offset).sum()).sum()
    assert fit.mcfadden_r2 == pytest.approx(1 - loglik(fit.estimate) / null)
    assert fit.dyads().expected.sum() == pytest.approx(y.sum())


def test_wallenius_weights_each_ball_by_its_exposure():
    data = field()
    y, hours = data.counts[data.inside], data.hours[data.inside]
    balls = plain.xi(data.counts, "degree", False)[data.inside]

    def loglik(theta):
        return log_probability(y, balls, hours * np.exp(data.x @ theta))

    fit = triadic.fit(data.net, likelihood="wallenius", **TERMS)
    assert fit.loglik == pytest.approx(loglik(fit.estimate))
    assert optimize.approx_fprime(fit.estimate, loglik, 1e-6) == pytest.approx(0, abs=1e-2)
    assert fit.mcfadden_r2 == pytest.approx(1 - fit.loglik / loglik(np.zeros(3)))


@pytest.mark.parametrize("model", ["ghype", "ergm"])
def test_hours_and_minutes_give_the_same_result(model):
    data = field()
    hours, minutes = (
        triadic.fit(replace(data.net, exposure=as_rows(k * data.hours)), model=model, **TERMS)
        for k in (1, 60)
    )
    per_minute = np.log(60) * (np.array(hours.names) == "sum")
    assert minutes.estimate == pytest.approx(hours.estimate - per_minute, abs=1e-7)
    assert (minutes.aic, minutes.mcfadden_r2) == pytest.approx((hours.aic, hours.mcfadden_r2))


def test_an_exposure_that_is_the_same_for_all_changes_no_ratio():
    net = field(exposed=False).net
    alike = replace(net, exposure=as_rows(np.full((net.n, net.n), 7.0)))
    bare, exposed = (triadic.fit(each, **TERMS).ratios().set_index("term") for each in (net, alike))
    assert exposed.to_numpy() == pytest.approx(bare.to_numpy(), rel=1e-7)


def test_an_exposure_brings_fitted_node_effects_unless_told_otherwise():
    net = field().net
    assert triadic.fit(net).spec.xi == "fitted"
    assert triadic.fit(net, xi="degree").spec.xi == "degree"
    without = triadic.fit(net, exposure=False)
    assert without.estimate == pytest.approx(triadic.fit(replace(net, exposure=None)).estimate)


@pytest.mark.parametrize("model", ["ghype", "ergm"])
def test_a_draw_keeps_what_is_out_of_scope(model):
    data = field()
    outside = plain.dyads(data.net.n, False) & ~data.inside
    for drawn in triadic.fit(data.net, model=model, **TERMS).sample(3, seed=1):
        counts = drawn.adjacency.toarray()
        assert (counts == data.counts)[outside].all() and (counts != data.counts).any()


def test_groups_that_could_not_meet_get_no_propensity():
    data = field(gaps=False)
    pen = np.arange(data.net.n) % 3
    apart = np.add.outer(pen, pen) == 1  # the first two pens
    net = from_matrix(data.counts * ~apart, pen=map(str, pen))
    fit = triadic.fit(replace(net, exposure=as_rows(data.hours * ~apart)), mix="pen")
    assert "mix:pen[0, 1]" not in [*fit.terms, *fit.fixed, *fit.ratios().term]
    assert "mix:pen[0, 2]" in fit.terms


def test_a_tie_without_exposure_is_refused():
    net = from_matrix([[0, 1, 1], [1, 0, 2], [1, 2, 0]])
    with pytest.raises(triadic.TriadicError, match="'1' and '2' have a tie, but no exposure"):
        triadic.fit(replace(net, exposure=as_rows([[0, 1.0, 1], [1, 0, 0], [1, 0, 0]])))
    with pytest.raises(triadic.TriadicError, match="has no exposure"):
        triadic.fit(net, exposure=True)


def test_a_saved_fit_says_what_was_out_of_scope_and_knows_its_exposure(tmp_path):
    data = field()
    dyads = plain.dyads(data.net.n, False)
    unexposed = (dyads & (data.hours == 0)).sum()
    triadic.fit(data.net, **TERMS).save(path := tmp_path / "fit.json")
    saved = triadic.load(path)
    facts = {note.kind: note.facts for note in saved.caveats}
    assert saved.spec.exposure and facts["exposure"]["unexposed"] == unexposed
    assert facts["left out"]["left_out"] == dyads.sum() - unexposed - data.inside.sum()
    assert len(triadic.load(path, data.net).dyads()) == data.inside.sum()
    with pytest.raises(triadic.TriadicError, match="another network"):
        triadic.load(path, replace(data.net, exposure=as_rows(data.hours**2)))


def test_a_selection_fits_every_model_to_the_same_pairs():
    data = field()
    path = triadic.select(data.net, closure=None, **TERMS)
    assert "covariate:km" in path[-1].terms
    assert {len(fit.dyads()) for fit in path} == {data.inside.sum()}
    assert triadic.lr_test(*path[:2]).df == 1
    with pytest.raises(triadic.TriadicError, match="leave out different pairs"):
        triadic.lr_test(triadic.fit(data.net, closure=None), path[-1])


@pytest.mark.parametrize("known", [0, 2, 3])
@pytest.mark.parametrize("model", [{"xi": "degree"}, {"xi": "fitted"}, {"model": "ergm"}])
def test_too_little_left_is_refused_with_that_cause(known, model):
    data = field(gaps=False)
    data.km[known:] = data.km[:, known:] = np.nan
    with pytest.raises(triadic.FitError, match=r"Too little is left.*no value of 'km'"):
        triadic.fit(replace(data.net, covariates={"km": as_rows(data.km)}), **TERMS, **model)


@pytest.mark.parametrize("model", [{"xi": "degree"}, {"xi": "fitted"}, {"model": "ergm"}])
def test_groups_that_never_meet_point_to_a_pool_or_an_exposure(model):
    pen = np.arange(20) % 2
    together = pen == pen[:, None]
    net = from_matrix(field().counts * together, pen=map(str, pen))
    with pytest.raises(triadic.FitError, match=r"pool --by pen.*--exposure"):
        triadic.fit(net, match="pen", **model)
    assert triadic.fit(replace(net, exposure=as_rows(1.0 * together)), **model).terms["closure"]
