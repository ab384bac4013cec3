"""The evidence on the numbers that differ, and how certain it makes each cause."""

from dataclasses import replace

import numpy as np
import pytest
from support import ROOT

import triadic
from triadic.core.files import read_csv
from triadic.replication.charts import agreement_figure, place_in_range
from triadic.replication.ergm_path import Paths, path_figure, path_table
from triadic.replication.evidence import differences
from triadic.replication.implied import Implied, Size, implied_by, implied_table
from triadic.replication.verdicts import Ours, judge
from triadic.results.saved import NotRun

PUBLISHED = {row["id"]: row["published"] for row in read_csv(ROOT / "workflow/published.csv")}
SPREAD = np.linspace(-1, 1, 201)


@pytest.fixture(scope="module")
def fit(karate):
    return triadic.fit(karate, model="ergm", match="faction", robust=False)


def cause_of(name, samples=None, implied=None, fits=None, **changed):
    rows = [
        {"id": each, "published": value, "verdict": "differs" if each == name else "consistent"}
        for each, value in (PUBLISHED | changed).items()
    ]
    (group,) = differences(rows, Ours({}, samples or {}, fits or {}, 1), implied or {})
    return group


def test_the_published_karate_fit_implies_the_club(fit, karate):
    found = implied_by(PUBLISHED, "karate", fit, karate)
    assert found.observed == (78, 231) and found.ours == pytest.approx((78, 231))
    assert found.allows_observed and 0 < found.our_loglik - found.published_loglik < 1
    highest = [-3.2805, -1.1655, 0.0285, -0.0155, 1.1235]
    expected = fit.expected(dict(zip(fit.names, highest, strict=True))).expected
    assert found.highest == pytest.approx(list(expected[:2]))
    assert not implied_by(PUBLISHED, "highschool", fit, karate).allows_observed


def test_another_model_than_the_papers_is_not_compared(fit, karate):
    found = implied_by(PUBLISHED, "random", fit, karate)
    assert isinstance(found, NotRun) and "paper's terms" in implied_table({"a": found}).to_text()


@pytest.mark.parametrize(("lowest", "certainty"), [(999, "unknown"), (1001, "likely")])
def test_an_early_stop_is_suggested_only_if_rounding_cannot_explain_it(fit, lowest, certainty):
    seen, far = Size(100, 1000), Size(110, 5000)
    found = Implied(5000, seen, seen, far, Size(90, lowest), far, 0, -1)
    fits = {"highschool": {"ergm": fit}}
    group = cause_of("highschool.ergm.sum", implied={"highschool": found}, fits=fits)
    assert group["certainty"] == certainty and "same sign" not in group["evidence"]


@pytest.mark.parametrize(("closure", "certainty"), [("0.03", "likely"), ("0.04", "unknown")])
def test_a_slip_is_suggested_only_if_the_columns_are_the_same(closure, certainty):
    sample = {f"ergm.{term}": SPREAD for term in ("nonzero", "sum", "closure")}
    implied, changed = {"triangles": NotRun("")}, {"triangles.ergm.closure": closure}
    group = cause_of("triangles.ergm.sum", {"triangles": sample}, implied, **changed)
    assert group["certainty"] == certainty


@pytest.mark.parametrize(("half", "certainty"), [(1.7, "likely"), (3.0, "unknown")])
def test_the_coding_of_zeros_is_suggested_only_if_it_would_agree(half, certainty):
    means = {"unweighted.closure": 2.4, "half.closure": half}
    means |= {"unweighted.closure.se": 0.07, "half.closure.se": 0.05}
    sample = {key: mean * (1 + SPREAD / 10) for key, mean in means.items()}
    group = cause_of("triangles.unweighted.closure", {"triangles": sample})
    assert group["certainty"] == certainty


@pytest.mark.parametrize(("highest", "certainty"), [(0.9, "shown"), (1.0, "unknown")])
def test_the_density_is_shown_only_if_no_replicate_is_complete(highest, certainty):
    samples = {name: {"density": np.array([0.8, highest])} for name in ("random", "both")}
    assert cause_of("both.density", samples)["certainty"] == certainty


@pytest.mark.parametrize(
    ("name", "kind"), [("random.ghype.closure", "draw"), ("karate.ergm.sum", "mcmc")]
)
def test_a_mark_lies_in_the_band_exactly_if_its_number_agrees(fit, name, kind):
    ours = Ours({}, {"random": {"ghype.closure": SPREAD}}, {"karate": {"ergm": fit}}, 1)
    rows = [
        judge({"id": name, "kind": kind, "published": f"{value:.1f}"}, ours) for value in 2 * SPREAD
    ]
    rows = [{key: str(value) for key, value in row.items()} for row in rows]
    agrees = [row["verdict"] == "consistent" for row in rows]
    assert [abs(place_in_range(row)) <= 1 for row in rows] == agrees and 0 < sum(agrees) < len(rows)
    inside, outside = agreement_figure(rows).axes[0].lines
    assert abs(inside.get_xdata(False)).max() <= 1 < abs(outside.get_xdata(False)).min()


def test_the_path_is_called_near_only_where_every_run_is():
    runs = [np.array([[9, 9], [0.2, 0.1]]), np.array([[9, 9], [-0.1, 0.3]])]
    paths = Paths(["sum", "closure"], runs, np.zeros(2), np.ones(2))
    assert "near the published sum. That is not so for closure" in path_table(paths).answer
    assert "near every" in path_table(replace(paths, runs=runs[:1])).answer
    assert list(path_figure(paths).axes[1].lines[1].get_ydata()) == [9, 0.3]
