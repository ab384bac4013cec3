from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from triadic.inference.fitting import fit_network
from triadic.models.spec import Spec
from triadic.replication.evidence import differences
from triadic.replication.networks import Family, generator
from triadic.replication.verdicts import Ours, judge
from triadic.results.coefficient import wald
from triadic.results.saved import NotRun

FIT = SimpleNamespace(coefficients={"match:faction": wald(1.0, 0.2)}, aic=-100.0)
OURS = Ours(
    {"example.r2.sp": 0.0126},
    {"random": {"ghype.closure": np.linspace(0, 1, 1000)}},
    {"karate": {"ergm": FIT}, "highschool": {"ergm": NotRun("no file")}},
    seed=1,
)


@pytest.mark.parametrize(
    ("name", "kind", "inside", "outside"),
    [
        ("example.r2.sp", "exact", "0.013", "0.012"),
        ("karate.ergm.match", "mcmc", "1.050", "1.051"),
        ("karate.ergm.match.se", "mcmc", "0.210", "0.211"),
        ("karate.ergm.aic", "mcmc", "-107.2", "-107.3"),
        ("random.ghype.closure", "draw", "0.995", "0.996"),
        ("random.replicates.max", "summary", "1.578", "1.579"),
        ("random.replicates.mean", "summary", "0.536", "0.542"),  # 3 √2 · 0.289 / √1000 = 0.039
    ],
)
def test_each_rule_at_its_edge(name, kind, inside, outside):
    near, far = (judge({"id": name, "kind": kind, "published": v}, OURS) for v in (inside, outside))
    assert near["verdict"] == ("reproduced" if kind == "exact" else "consistent")
    assert far["verdict"] == "differs" and far["ours"] == near["ours"]


def test_a_summary_is_of_as_many_replicates_as_the_papers():
    longer = replace(OURS, samples={"random": {"ghype.closure": np.arange(5000.0)}})
    row = {"id": "random.replicates.max", "kind": "summary", "published": "1"}
    assert judge(row, longer)["ours"] == 999


def test_missing_input_is_not_run():
    row = judge({"id": "highschool.ergm.sum", "kind": "mcmc", "published": "1"}, OURS)
    assert (row["verdict"], row["ours"], row["note"]) == ("not run", None, "no file")


def test_an_unexpected_difference_is_not_explained_away():
    (group,) = differences(
        [{"id": "karate.nodes", "published": "9", "verdict": "differs"}], OURS, {}
    )
    assert (group["certainty"], group["cause"]) == ("unknown", "No cause is known.")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("random", "triangle", "mean", "sd"),
    [(1000, 0, -0.098, 0.321), (0, 1000, 1.160, 0.097), (1000, 1000, 1.810, 0.201)],
)
def test_the_families_match_a_long_run(random, triangle, mean, sd):
    nets = [Family(34, random, triangle).draw(generator(1, "test", index)) for index in range(500)]
    assert {(net.n, net.m) for net in nets} == {(34, random + triangle)}
    closure = np.array([fit_network(net, Spec(xi="regular")).estimate[0] for net in nets])
    assert closure.mean() == pytest.approx(mean, abs=4 * sd / np.sqrt(500))
    assert closure.std() == pytest.approx(sd, rel=0.15)
