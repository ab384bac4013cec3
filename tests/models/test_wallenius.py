import itertools
import math
from collections import Counter
from functools import cache

import numpy as np
import plain
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support import kinds, same
from urns import log_probability

import triadic

SMALL = [[0, 2, 1, 0], [2, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]


def ball_by_ball(xi, omega):
    """The probability of an outcome, summed over every order of drawing."""

    @cache
    def chance(counts):
        total = float(not any(counts))
        for last in np.flatnonzero(counts):
            before = np.array(counts) - (np.arange(len(counts)) == last)
            weights = (np.array(xi) - before) * omega
            total += chance(tuple(before)) * weights[last] / weights.sum()
        return total

    return chance


def test_the_value_from_biasedurn():
    value = log_probability(
        [10, 6, 5, 4, 8, 0], [900, 420, 560, 440, 570, 260], [1, 2, 0.5, 1.5, 3, 0.25]
    )
    assert value == pytest.approx(-10.3072801435, abs=1e-8)


@given(
    st.lists(st.tuples(st.integers(1, 4), st.floats(0.01, 100)), min_size=2, max_size=3), st.data()
)
def test_small_urns_sum_to_one_and_equal_drawing_ball_by_ball(urn, data):
    xi, omega = zip(*urn, strict=True)
    m = data.draw(st.integers(1, sum(xi)))
    outcomes = [c for c in itertools.product(*(range(b + 1) for b in xi)) if sum(c) == m]
    ours = [math.exp(log_probability(counts, xi, omega)) for counts in outcomes]
    assert sum(ours) == pytest.approx(1, abs=1e-10)
    assert ours == pytest.approx(list(map(ball_by_ball(xi, omega), outcomes)), rel=1e-9)


def test_karates_maximum_and_its_curvature(karate):
    fit = triadic.fit(karate, match="faction", match_base=10, likelihood="wallenius")
    assert fit.estimate == pytest.approx([-0.16017, 1.09089], abs=5e-6)
    assert fit.loglik == pytest.approx(-335.59150, abs=5e-6)
    counts, keep = karate.adjacency.toarray(), plain.dyads(34, False)
    x = np.array([np.log1p(plain.shared_partners(counts)), math.log(10) * same(karate, "faction")])
    xi, steps = plain.xi(counts, "degree", False)[keep], 1e-3 * np.eye(2)

    def loglik(shift):
        return log_probability(counts[keep], xi, np.exp((fit.estimate + shift) @ x[:, keep]))

    curvature = [
        [loglik(a + b) - loglik(a - b) - loglik(b - a) + loglik(-a - b) for a in steps]
        for b in steps
    ]
    assert fit.covariance == pytest.approx(np.linalg.inv(np.array(curvature) / -4e-6), rel=1e-4)


def test_without_terms_it_is_the_central_hypergeometric(karate):
    fit = triadic.fit(karate, closure=None, likelihood="wallenius")
    assert fit.aic == pytest.approx(869.08972, abs=1e-5)
    assert fit.mcfadden_r2 == pytest.approx(0, abs=1e-10)


def test_a_poor_approximation_is_flagged(karate):
    assert "poor approximation" in kinds(triadic.fit(SMALL))
    assert "poor approximation" not in kinds(triadic.fit(karate))


@pytest.mark.slow
def test_samples_follow_the_urn():
    covariate = [[0, 1, 0, 0], [1, 0, 0, 1], [0, 0, 0, 2], [0, 1, 2, 0]]
    counts = np.array([[0, 1, 1, 0], [1, 0, 0, 0], [1, 0, 0, 1], [0, 0, 1, 0]])
    fit = triadic.fit(
        counts, closure=None, covariates={"c": covariate}, xi="product", likelihood="wallenius"
    )
    keep = plain.dyads(4, False)
    omega = np.exp(fit.estimate[0] * np.array(covariate)[keep])
    chance = ball_by_ball(plain.xi(counts, "product", False)[keep], omega)
    seen = Counter(tuple(net.adjacency.toarray()[keep]) for net in fit.sample(4000, seed=1))
    expected = np.array([4000 * chance(outcome) for outcome in seen])
    assert expected.sum() > 3990
    pearson = ((list(seen.values()) - expected) ** 2 / expected).sum()
    assert stats.chi2.sf(pearson, len(seen) - 1) > 0.001
