"""Stopping once the answer is clear, and on Ctrl-C."""

import threading
from concurrent.futures import CancelledError

import networkx as nx
import numpy as np
import pytest
from click.testing import CliRunner
from scipy import stats
from support import CONTACTS

import triadic
from triadic.cli.main import command
from triadic.core.compiled import in_parallel, leave_if_unwanted
from triadic.inference import louvain, stopping, swaps
from triadic.inference.nulls import groups, space
from triadic.results.swaptest import Resample, Resamples

NULLS = {
    "normal": lambda rng: rng.normal(size=200),
    "heavy tails": lambda rng: rng.standard_cauchy(200),
    # Here it matters that later rounds with an outlier are left out.
    "a tenth far out": lambda rng: (
        rng.random(200) + (rng.random(200) < 0.1) * rng.uniform(9, 99, 200)
    ),
}


def stopped(values):
    """The first is the observed one."""

    def draw(indices):
        return (Resample([values[1 + index]], 1, 1, 1) for index in indices)

    rows = stopping.until_clear(values[0], draw, 8)
    return Resamples(1, 1, "terms", [values[0]], rows).rank(1)


@pytest.mark.parametrize("null", NULLS)
@pytest.mark.slow
def test_p_stays_valid(null):
    rng = np.random.default_rng(1)
    p = np.array([stopped(NULLS[null](rng).tolist()).p for _ in range(4000)])
    # A test that stops after the first round can only reach p = 0.04.
    assert stats.binomtest(int((p <= 0.05).sum()), len(p), 0.04, alternative="less").pvalue > 0.001
    for level in (0.01, 0.05, 0.2, 0.5):
        below = int((p <= level).sum())
        assert stats.binomtest(below, len(p), level, alternative="greater").pvalue > 0.001


@pytest.mark.parametrize(("observed", "drawn"), [(30, 24), (3, 199), (-3, 24)])
def test_only_an_unclear_answer_takes_all_the_resamples(observed, drawn):
    assert stopped([observed, *np.random.default_rng(1).normal(size=199)]).resamples == drawn


@pytest.mark.slow
def test_stopping_keeps_the_power_of_all_the_resamples():
    values = np.random.default_rng(1).normal(size=(500, 200))
    values[:, 0] += 2
    whole = (values >= values[:, :1]).mean(axis=1) <= 0.05
    assert np.mean([stopped(row.tolist()).p <= 0.05 for row in values] != whole) < 0.01


@pytest.mark.slow
def test_costly_resamples_stop_alike_on_any_threads_unless_a_number_is_given(monkeypatch):
    monkeypatch.setattr(stopping, "CHEAP", 0)
    graph = nx.powerlaw_cluster_graph(120, 3, 0.9, seed=1)
    one, two = (triadic.explain(graph, seed=1, threads=threads) for threads in (1, 2))
    terms = one.nulls["terms"]
    assert one.to_dict() == two.to_dict() and terms["resamples"] == 24 and terms["p"] == 0.04
    assert terms["sd_out"] == (terms["observed"] - terms["null_mean"]) / terms["null_sd"] > 6
    exactly = triadic.explain(graph, seed=1, test=30).nulls["terms"]
    assert exactly["resamples"] == 30 and exactly["values"][:24] == terms["values"]


@pytest.mark.slow
def test_a_chain_in_stretches_is_the_same_chain(karate, monkeypatch):
    whole = triadic.fit(karate, test=5, seed=1, null="space").test
    monkeypatch.setattr(swaps, "STRETCH", 3 * swaps.AHEAD)
    assert triadic.fit(karate, test=5, seed=1, null="space").test == whole


@pytest.mark.slow
def test_groups_are_the_same_in_a_process_of_their_own(karate, monkeypatch):
    monkeypatch.setattr(louvain, "MOST_ORDERS", 1)
    here = louvain.communities(groups.damped(karate), None)
    monkeypatch.setattr(louvain, "LARGE", 0)
    monkeypatch.delattr(louvain, "_louvain")
    assert (louvain.communities(groups.damped(karate), None) == here).all()


def test_ctrl_c_prints_the_finished_nulls(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(space, "hold", interrupt)
    done = CliRunner().invoke(command, ["explain", str(CONTACTS), "--test", "19", "--seed", "1"])
    assert done.exit_code == 130 and "hidden groups (" in done.stdout
    assert "Not tested against social distance: it was interrupted" in done.stdout


def test_threads_leave_work_that_nobody_waits_for():
    started, left = threading.Event(), []

    def work(item):
        if item == 0:
            started.wait()
            raise KeyboardInterrupt
        started.set()
        try:
            for _ in range(10**9):
                leave_if_unwanted()
        except CancelledError:
            left.append(item)

    with pytest.raises(KeyboardInterrupt):
        list(in_parallel(work, range(50), 2))
    assert 1 in left and len(left) < 6
