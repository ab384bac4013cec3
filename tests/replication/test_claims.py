"""Each verdict on the paper follows from the results, whatever they are."""

from dataclasses import replace

import pytest

import triadic
from triadic.replication import claims
from triadic.replication.claims import WaldRate
from triadic.replication.control import GroupEffect, Reading
from triadic.results.saved import NotRun

YES, NO, FROZEN, GONE = "closure", "no evidence", "no power", "not run"


@pytest.fixture(scope="module")
def explanation(karate):
    return triadic.explain(karate, match="faction", test=19, steps=10, seed=1)


@pytest.fixture(scope="module")
def fits(explanation):
    def with_p(p, frozen=False):
        test = replace(explanation.nulls["terms"], p=p, frozen=frozen, resamples=999)
        return replace(explanation.fit, test=test)

    return {YES: with_p(0.01), NO: with_p(0.4), FROZEN: with_p(0.4, True), GONE: NotRun("No file.")}


@pytest.mark.parametrize(
    ("weighted", "unweighted", "verdict"),
    [
        (YES, NO, "holds"),
        (YES, YES, "holds in part"),
        (NO, NO, "not supported"),
        (YES, FROZEN, "not settled"),
        (GONE, NO, "not run"),
    ],
)
def test_planted_triangles(fits, weighted, unweighted, verdict):
    tested = {"ghype": fits[weighted], "unweighted": fits[unweighted]}
    assert claims.planted_triangles(tested, None, None).verdict == verdict


@pytest.mark.parametrize(
    ("rate", "verdict"),
    [
        (WaldRate(1000, 0.03, 0.025), "holds"),
        (WaldRate(1000, 0.06, 0.12), "holds in part"),
        (WaldRate(1000, 0.6, 0.1), "not supported"),
        (WaldRate(12, 0, 2 / 12), "not settled"),
        (None, "not run"),
    ],
)
def test_random_networks(rate, verdict):
    assert claims.random_networks(rate).verdict == verdict


@pytest.mark.parametrize(
    ("outcomes", "on_karate", "on_the_school"),
    [
        ([NO, NO], "holds", "not supported"),
        ([NO, YES], "depends on the model", "depends on the model"),
        ([YES, GONE], "not supported", "holds"),
        ([FROZEN], "not settled", "not settled"),
        ([GONE], "not run", "not run"),
    ],
)
def test_the_case_studies(fits, outcomes, on_karate, on_the_school):
    tested = {str(index): fits[outcome] for index, outcome in enumerate(outcomes)}
    assert claims.karate(tested).verdict == on_karate
    assert claims.high_school(tested, None).verdict == on_the_school


def test_a_verdict_near_the_level_says_what_it_hinges_on(fits):
    near = replace(fits[NO], test=replace(fits[NO].test, p=0.07))
    assert "near 5%" in claims.karate({"ghype": near}).evidence
    assert "near 5%" not in claims.karate({"ghype": fits[NO]}).evidence


def test_closure_that_another_cause_could_explain_holds_only_in_part(fits, explanation):
    claim = claims.high_school({"ghype": fits[YES]}, explanation)
    assert claim.verdict == "holds in part" and "could explain it" in claim.evidence
    assert "p = 0.010" in claim.evidence


def test_real_data_can_speak_against_the_control_but_never_confirm_it():
    def verdict(*effects):
        return claims.control(dict(zip("ab", effects, strict=False))).verdict

    ratio, gone = Reading(115, (80, 165)), NotRun("No file.")
    far, near = (GroupEffect("class", Reading(value, None), ratio) for value in (7.6, 100))
    assert verdict(near, far) == "not supported"
    assert verdict(near, gone) == "not settled"
    assert verdict(gone) == "not run"
