"""`fit.expected()`, against sums over every count of every dyad."""

import numpy as np
import plain
import pytest
from fieldwork import field
from hypothesis import assume, given
from scipy.special import gammaln, softmax
from support import networks, same

import triadic
from triadic.errors import FitError, TriadicError

COUNTS = np.arange(400)


def brute_force(theta, x, exposure):
    eta = x @ theta[1:] + np.log(exposure)
    chance = softmax(theta[0] * (COUNTS > 0) + np.outer(eta, COUNTS) - gammaln(COUNTS + 1), axis=1)
    assert chance[:, -1].max() < 1e-30
    return [chance[:, 1:].sum(), *(chance @ COUNTS) @ x]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("exposed", [False, True])
@pytest.mark.parametrize("covariates", [[], ["km"]])
def test_it_equals_brute_force_over_the_dyads_in_scope(directed, exposed, covariates):
    net, counts, hours, km, inside = field(directed=directed, exposed=exposed)
    if not covariates:
        inside = plain.dyads(net.n, directed) & (hours > 0)
    fit = triadic.fit(
        net, model="ergm", degree=False, match="sex", covariates=covariates, robust=False
    )
    columns = [np.ones_like(km), plain.shared_partners(counts), same(net, "sex"), km]
    x = np.column_stack([column[inside] for column in columns[: len(fit.names) - 1]])
    theta = np.array([-1.5, 0.2, 0.01, -0.4, 0.3])[: len(fit.names)]
    found = fit.expected(dict(reversed(list(zip(fit.names, theta, strict=True)))))
    assert list(found.term) == fit.names
    assert list(found.expected) == pytest.approx(brute_force(theta, x, hours[inside]), rel=1e-10)
    assert list(found.observed) == pytest.approx([(counts[inside] > 0).sum(), *counts[inside] @ x])


@given(networks(least=8, attributes=0))
def test_at_the_maximum_expected_equals_observed(net):
    try:
        fit = triadic.fit(net, model="ergm", robust=False)
    except FitError:
        assume(False)
    found = fit.expected()
    assert list(found.expected) == pytest.approx(list(found.observed), rel=1e-6)
    assert fit.expected(fit.table.estimate).equals(found)


@pytest.mark.parametrize(
    ("coefficients", "words"),
    [
        ({"nonzero": 0, "sum": 0, "clsure": 0}, "no term 'clsure'. Did you mean 'closure'"),
        ({"sum": 0}, "No coefficient is given for nonzero, closure"),
        ({}, "No coefficient is given"),
        ({"nonzero": 0, "sum": "1", "closure": 0}, "sum must be a finite number"),
        ({"nonzero": 0, "sum": np.nan, "closure": 0}, "sum must be a finite number"),
        ({"nonzero": 0, "sum": 0, "closure": 50}, "a pair has over"),
        ([0, 0, 0], "as a dict"),
    ],
)
def test_bad_coefficients_are_refused(karate, coefficients, words):
    with pytest.raises(TriadicError, match=words):
        triadic.fit(karate, model="ergm", degree=False, robust=False).expected(coefficients)


def test_it_needs_an_ergm_and_its_network(karate, tmp_path):
    with pytest.raises(TriadicError, match="this fit is a gHypEG"):
        triadic.fit(karate, robust=False).expected()
    triadic.fit(karate, model="ergm", robust=False).save(path := tmp_path / "fit.json")
    with pytest.raises(TriadicError, match="network="):
        triadic.load(path).expected()
    assert triadic.load(path, network=karate).expected().observed[1] == 231
