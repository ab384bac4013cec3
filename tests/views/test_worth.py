"""The sentences that say what a verdict is worth."""

from dataclasses import replace

import numpy as np
import pytest
from support import ROOT

import triadic
from triadic.api.results import Explanation
from triadic.core.nulls import NULLS
from triadic.results.swaptest import Resample, Resamples
from triadic.views.explanations import overview
from triadic.views.sentences import swaps
from triadic.views.sentences.explanations import VERY_SMALL
from triadic.views.sentences.pools import conclusion


def explained(net, closed=0.5, expected=0.3, moved=0.9, values=None):
    values = np.linspace(0, 0.5, 19) if values is None else values
    rows = [Resample([value], moved, 10, moved, expected) for value in values]
    outcomes = {null: Resamples(100, 1, null, [1.0], rows, closed=closed) for null in NULLS}
    return Explanation.of(triadic.fit(net, robust=False), net, outcomes)


@pytest.mark.parametrize(
    ("closed", "expected", "is_small"),
    [(0.474, 0.472, True), (0.38, 0.28, False), (0.01, 0.001, False), (0.99, 0.98, False)],
)
def test_a_tiny_excess_is_called_very_small(karate, closed, expected, is_small):
    found = explained(karate, closed, expected)
    assert found.verdict == "stands"
    for shown in (str(found), found.to_dict()["conclusion"], overview({"a": found}, "").answer):
        assert (VERY_SMALL in " ".join(shown.split())) == is_small


@pytest.mark.parametrize(
    ("moved", "why", "remedy"),
    [(0.03, "only 3% of the edges", "More nodes"), (0.9, "few triangles", "triadic pool")],
)
def test_no_power_comes_with_its_cause_and_a_remedy(karate, moved, why, remedy):
    words = explained(karate, moved=moved, values=[1.0] * 19).to_dict()["conclusion"]
    assert why in words and remedy in words
    assert ("triadic pool" in words) == (moved > 0.1)  # a pool leaves a frozen network out


def test_a_headline_compares_the_two_numbers_that_were_ranked(karate):
    fit = triadic.fit(karate, test=19, seed=1)
    close = replace(fit, test=replace(fit.test, p=0.05, observed=1.08841, null_mean=1.08807))
    assert "rounded, is 1.0884, against 1.0881 on shuffled" in swaps.answer(close)


def test_amounts_are_named_and_what_is_said_of_their_unit_is_true(karate, caplog):
    dollars = replace(karate, rows=karate.rows._replace(value=10**6 * karate.rows.value))
    counted = triadic.fit(karate, match="faction")
    assert "may be amounts" not in caplog.text
    paid = triadic.fit(dollars, match="faction")
    assert "may be amounts" in caplog.text and "231,000,000 edges" in caplog.text
    assert paid.terms["closure"]["estimate"] != pytest.approx(
        counted.terms["closure"]["estimate"], rel=0.1
    )
    before, after = (fit.ratios().select_dtypes("number").to_numpy() for fit in (counted, paid))
    assert after == pytest.approx(before, rel=1e-4)
    in_dollars, in_counts = explained(dollars), explained(karate)
    assert in_dollars.closed == pytest.approx(in_counts.closed)
    assert any("may be amounts" in note for note in in_dollars.to_dict()["notes"])


def test_a_pool_calls_a_tiny_excess_very_small_only_under_the_first_null():
    pool = triadic.pool(ROOT / "docs/example/classrooms", null="terms", test=19, seed=1)
    tiny = replace(pool.nulls["terms"], verdict="significant", excess=0.004, expected_closed=0.472)
    assert VERY_SMALL not in conclusion(pool)
    assert VERY_SMALL in conclusion(replace(pool, nulls={"terms": tiny}))
    assert VERY_SMALL not in conclusion(replace(pool, nulls={"space": tiny}))
