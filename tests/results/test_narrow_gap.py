"""Uneven nodes with bursty counts fool the first null, and every way to test then says so."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

import triadic
from triadic.models.spec import Spec
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import SPARSE, Nearby, Teams
from triadic.results.narrow import is_narrow
from triadic.views.sentences.notes import NARROW_GAP

UNEVEN = replace(SPARSE, nodes=150, mean=1)


def drawn(source, seed=1):
    return draw(source, np.random.default_rng(seed))


def is_warned(result):
    return NARROW_GAP in " ".join(str(result).split())


@pytest.mark.parametrize(
    ("closed", "expected", "plain", "tilted"),
    [
        (0.305, 0.3, True, True),
        (0.33, 0.3, True, False),
        (0.27, 0.3, True, False),
        (0.38, 0.3, False, False),
        (0.22, 0.3, False, False),
        (0.02, 0.01, False, False),
    ],
)
def test_a_gap_is_narrow_by_its_size_and_by_its_part(closed, expected, plain, tilted):
    null = SimpleNamespace(expected_closed=expected, excess=(closed - expected) / (1 - expected))
    assert is_narrow(null, Spec()) == plain
    assert is_narrow(null, Spec(absdiff="age")) == tilted


def test_a_false_finding_is_warned_of_and_the_warning_is_saved(caplog, tmp_path):
    fit = triadic.fit(drawn(UNEVEN), test=19, seed=1)
    assert fit.test.verdict == "significant" and NARROW_GAP in caplog.messages
    fit.save(tmp_path / "fit.json")
    assert is_warned(fit) and is_warned(triadic.load(tmp_path / "fit.json"))


@pytest.mark.slow
@pytest.mark.parametrize(("law", "is_below"), [("bursts", False), ("negbin", True)])
def test_an_explanation_warns_in_either_direction_and_closure_does_not_stand(law, is_below):
    found = triadic.explain(drawn(replace(UNEVEN, law=law)), test=19, seed=1)
    assert found.nulls["terms"].is_below == is_below
    assert found.verdict == "explained" and is_warned(found)


def test_a_pool_adds_the_error_up_and_warns():
    networks = [drawn(Nearby(40, "bursts", "flat", sigma=0.8), seed) for seed in range(15)]
    found = triadic.pool(networks, null="terms", test=39, seed=1)
    assert found.nulls["terms"].verdict == "significant" and is_warned(found)


def test_a_wide_gap_gets_no_warning():
    fit = triadic.fit(drawn(Nearby(70, "bursts")), test=19, seed=1)
    assert fit.test.verdict == "significant" and not is_warned(fit)


def test_a_test_that_finds_nothing_gets_no_warning():
    fit = triadic.fit(drawn(Nearby(70, "negbin", "flat")), test=19, seed=1)
    assert fit.test.verdict == "not significant" and not is_warned(fit)


def test_meetings_have_a_chain_of_their_own_and_get_no_warning(monkeypatch):
    for module in ("caveats", "narrow"):
        monkeypatch.setattr(f"triadic.results.{module}.is_narrow", lambda null, spec: True)
    networks = [drawn(Teams(recruited=0.5), seed) for seed in range(3)]
    fit = triadic.fit(networks[0], test=19, seed=1)
    explained = triadic.explain(networks[0], test=19, seed=1)
    pooled = triadic.pool(networks, null="terms", test=19, seed=1)
    tests = fit.test, explained.nulls["terms"], pooled.nulls["terms"]
    assert {test.verdict for test in tests} == {"significant"}
    assert not any(map(is_warned, (fit, explained, pooled)))
