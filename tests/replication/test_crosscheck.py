import shutil
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest
from fieldwork import field
from support import ROOT, from_matrix, run

import triadic
from triadic.errors import NotRunError
from triadic.pipeline.closing import closing_words
from triadic.replication.crosscheck import checks, finding, runner
from triadic.replication.crosscheck.chains import chains_for
from triadic.replication.crosscheck.table import controls_table, crosscheck_table
from triadic.replication.networks import Family, generator
from triadic.results.fit import prediction_of

INSTALLER = ROOT / "envs/install.R"


def family_fit(**edges):
    return triadic.fit(Family(**edges).draw(generator(1, "test", 0)), model="ergm", degree=False)


def statuses(rows):
    return [row["status"] for row in rows]


def bridges(parent=None):
    children = psutil.Process(parent).children(recursive=True)
    return [c for c in children if c.status() != "zombie" and "bridge.py" in " ".join(c.cmdline())]


def test_rs_statistics_equal_ours(r, karate):
    rows = checks.check_statistics(r, triadic.fit(karate, model="ergm", match="faction"), 120)
    assert statuses(rows) == ["agrees"] * 5 and "ergm.count" in rows[0]["versions"]
    assert [row["ergm_count"] for row in rows][:2] == [78, 231]


@pytest.mark.parametrize("check", [checks.check_estimate, checks.check_simulation])
def test_a_right_estimate_agrees_and_a_wrong_one_disagrees(r, check):
    fit = family_fit(random_edges=1000)
    assert statuses(check(r, fit, 1, 300)) == ["agrees"] * 3
    wrong = replace(fit, estimate=fit.estimate + [0, fit.terms["sum"]["se"], 0])  # noqa: RUF005
    assert statuses(check(r, wrong, 1, 300))[1] == "disagrees"


def test_the_simulation_moves_the_ties_where_counts_are_large(r):
    """Some pairs are surely tied, and the others have either no edge or about fifteen."""
    rng, is_pair = np.random.default_rng(1), np.triu(np.ones((24, 24), int), 1)
    team = np.arange(24) // 8
    activity = rng.lognormal(0, 0.1, 24)
    rate = np.outer(activity, activity) * np.where(team[:, None] == team, 60, 15)
    counts = rng.poisson(rate) * (rng.random(rate.shape) < np.where(rate > 40, 1, 0.3)) * is_pair
    net = from_matrix(counts, team=list(map(str, team)))
    fit = triadic.fit(net, model="ergm", degree=False, match="team", robust=False)
    assert len(chains_for(prediction_of(fit), fit.estimate, 1)) == 2
    assert statuses(checks.check_simulation(r, fit, 1, 300)) == ["agrees"] * 4
    rows = [row | {"dataset": "a"} for row in checks.check_controls(r, fit, None, 1, 300)]
    assert rows[0]["term"] == "nonzero" and rows[0]["status"] == "disagrees"
    assert [row["outcome"] for row in controls_table(rows).records] == ["fails"]


def test_a_control_that_is_not_refused_says_so():
    passing = checks.judge("simulation", ["sum"], [5], {"value": [6], "error": [1]})
    late = checks.judge("simulation", ["sum"], [5], {"timeout": "too late"})
    rows = [row | {"dataset": "a", "control": row["status"]} for row in passing + late]
    assert [row[-1] for row in controls_table(rows).rows] == ["passes", "not run"]


def test_ergms_path_starts_at_its_own_values_and_nears_the_maximum(r):
    fit = family_fit(random_edges=1000)
    path = checks.path_of(r, fit, 1, iterations=2, budget=300)
    errors = np.sqrt(fit.covariance.diagonal())
    assert 2 <= len(path) <= 3 and (abs(path[-1] - fit.estimate) < errors / 2).all()
    with pytest.raises(NotRunError, match="budget"):
        checks.path_of(r, fit, 1, iterations=2, budget=0.1)


def test_r_agrees_given_the_same_offset_and_the_same_pairs(r):
    net = field().net
    fit = triadic.fit(net, model="ergm", degree=False, match="sex", covariates=["km"])
    assert statuses(checks.check_statistics(r, fit, 300)) == ["agrees"] * 5
    assert statuses(rows := checks.check_estimate(r, fit, 1, 300)) == ["agrees"] * 5
    assert statuses(checks.check_simulation(r, fit, 1, 300)) == ["agrees"] * 5
    ignoring = triadic.fit(net, **fit.spec.to_dict() | {"exposure": False})
    assert abs(ignoring.estimate[1] - rows[1]["ergm_count"]) > 20 * rows[1]["mc_error"]


def test_the_budget_is_enforced_and_leaves_no_process(r):
    rows = checks.check_estimate(r, family_fit(triangle_edges=1000), 1, budget=5)
    assert statuses(rows) == ["not converged"] * 3 and "budget of 5 s" in rows[0]["reason"]
    assert not bridges()


def test_r_dies_with_a_killed_parent(r):
    code = "from replication.test_crosscheck import *\n"
    code += f"checks.check_estimate(runner.{r!r}, family_fit(triangle_edges=1000), 1, 600)"
    parent = subprocess.Popen([sys.executable, "-c", code], cwd=ROOT / "tests")
    while not (found := bridges(parent.pid)):
        assert parent.poll() is None
        time.sleep(0.1)
    time.sleep(5)  # let R get to work
    parent.kill()
    parent.wait()
    _, alive = psutil.wait_procs(found, timeout=10)
    assert [child for child in alive if child.status() != "zombie"] == []


def test_an_error_in_r_is_reported(r):
    rows = checks.check_estimate(r, family_fit(random_edges=1000), seed="no number", budget=120)
    assert statuses(rows) == ["not converged"] * 3 and "R stopped" in rows[0]["reason"]


def test_the_budget_holds_without_process_groups(monkeypatch):
    """As on Windows. A child that only sleeps stands in for R."""
    start, sleeper = subprocess.Popen, [sys.executable, "-c", "import time; time.sleep(600)"]
    monkeypatch.setattr(subprocess, "Popen", lambda _, **options: start(sleeper, **options))
    monkeypatch.delattr("os.killpg")
    monkeypatch.setattr(sys, "platform", "win32")
    assert "timeout" in runner.call_r(runner.R(), {}, 0.1)


def test_the_users_settings_do_not_reach_our_r(r, monkeypatch, tmp_path):
    if r.prefix is None:
        pytest.skip("the user's own R keeps its settings")
    (broken := tmp_path / "ergm.count").mkdir()
    (broken / "DESCRIPTION").write_text("Package: ergm.count\nVersion: 99\n")
    (tmp_path / ".Renviron").write_text(f"R_LIBS={tmp_path}\n")
    (tmp_path / ".Rprofile").write_text("quit(status = 1)\n")
    for name in ("HOME", "R_HOME", "R_LIBS", "R_LIBS_USER", "PYTHONHOME"):
        monkeypatch.setenv(name, str(tmp_path))
    assert "ergm.count 4." in finding.versions_in(r)


@pytest.mark.parametrize(
    ("choice", "words"), [("system", "R is not installed.*r: auto"), ("none", "turns it off")]
)
def test_without_r_nothing_is_installed_unless_allowed(monkeypatch, tmp_path, choice, words):
    for name in ("R_HOME", "TRIADIC_CACHE"):
        monkeypatch.setenv(name, str(tmp_path))
    with pytest.raises(NotRunError, match=words):
        finding.provide_r(choice, "", 1)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("machine", ["arm64", "aarch64"])
def test_on_arm_nothing_is_fetched_and_the_remedy_is_named(monkeypatch, tmp_path, machine):
    for name in ("R_HOME", "TRIADIC_CACHE"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setattr("platform.machine", lambda: machine)
    with pytest.raises(NotRunError, match=r"no ergm\.count for ARM.*`make r`"):
        finding.provide_r("auto", "", 1)
    assert not list(tmp_path.iterdir())


def test_an_r_that_does_not_load_is_not_run(monkeypatch, tmp_path):
    monkeypatch.setenv("R_HOME", str(tmp_path))
    rows = checks.check_statistics(runner.R(), family_fit(random_edges=1000), 120)
    assert set(statuses(rows)) == {"not run"}


@pytest.mark.parametrize(
    ("reply", "status"),
    [
        ({"value": [1.03], "error": [0.01]}, "agrees"),
        ({"value": [1.05], "error": [0.01]}, "disagrees"),
        ({"value": [1.0], "error": [0.01], "converged": [False]}, "not converged"),
        ({"value": [9.0], "error": [float("inf")]}, "not converged"),
    ],
)
def test_judging(reply, status):
    assert statuses(checks.judge("estimate", ["sum"], [1.0], reply)) == [status]


def test_a_disagreement_ends_the_runs_summary(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = checks.judge(
        "estimate", ["sum", "closure"], [1, 1], {"value": [1, 2], "error": [0.1, 0.1]}
    )
    crosscheck_table([row | {"dataset": "karate"} for row in rows]).save("results/crosscheck.csv")
    words = closing_words(Path("results"), {})
    assert "1 disagrees" in words and "DISAGREES" in words.splitlines()[-2]


@pytest.mark.skipif(not shutil.which("g++"), reason="needs g++")
def test_the_installer_builds_cxx17_on_any_r(r, tmp_path):
    """A package of ours stands in for ergm.count, in a repository on disk."""
    package, repository = tmp_path / "ergm.count", tmp_path / "cran/src/contrib"
    for folder in (package / "src", repository):
        folder.mkdir(parents=True)
    description = "Package: ergm.count\nVersion: 0.1\n"
    (package / "DESCRIPTION").write_text(f"{description}Title: T\nDescription: D.\nLicense: MIT\n")
    (package / "NAMESPACE").touch()
    (package / "src/new.cpp").write_text("#include <optional>\nstd::optional<int> nothing;\n")
    (repository / "PACKAGES").write_text(description)
    shutil.make_archive(repository / "ergm.count_0.1", "gztar", tmp_path, "ergm.count")
    variables = r.variables() | {"R_LIBS": ""}
    if r.prefix:  # it comes without its compilers
        (tmp_path / "Makevars").write_text("CXX = g++\nCXX17 = g++\nLDFLAGS =\n")
        variables["R_MAKEVARS_USER"] = str(tmp_path / "Makevars")
    # This R has the real ergm.count, which the installer must not see.
    hide = "requireNamespace <- function(name, ...) dir.exists(file.path(.libPaths()[1], name))"
    (script := tmp_path / "install.R").write_text(f"{hide}\n{INSTALLER.read_text()}")
    done = run("Rscript", script, tmp_path / "library", (tmp_path / "cran").as_uri(), **variables)
    assert done.returncode == 0 and "ergm.count 0.1 is ready" in done.stderr, done.stderr
