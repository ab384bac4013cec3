import numpy as np
import pytest

from triadic.replication.calibration import arrow
from triadic.replication.calibration.histories import CHANGES, HISTORIES, sized
from triadic.replication.calibration.history_trials import arrow_trial, permutation_trial
from triadic.replication.calibration.timeline import rate_table
from triadic.replication.calibration.unfolding import draw


@pytest.mark.slow
@pytest.mark.parametrize(
    "history",
    [*HISTORIES.values(), *(sized(h, 12) for h in CHANGES.values())],
    ids=lambda h: h.label,
)
def test_a_history_has_its_stated_mean(history):
    rng = np.random.default_rng(1)
    counts = np.concatenate([draw(history, rng)[0] for _ in range(3)])
    expected = history.edges * (1 + history.directed) + 6 * history.meetings
    assert counts.sum(axis=(1, 2)).mean() == pytest.approx(expected, rel=0.1)
    assert not counts.diagonal(axis1=1, axis2=2).any()
    assert np.tril(counts).any() == history.directed


@pytest.mark.slow
def test_turnover_fools_the_permutations_and_not_the_arrow():
    assert sum(permutation_trial("turnover", 1, index, 19)["p"] <= 0.05 for index in range(4)) >= 2
    rows = [
        arrow_trial(name, windows, 1, index)
        for name in ("turnover", "closure")
        for windows in (32, 12)
        for index in range(5)
    ]
    turnover, _, closure, _ = arrow.arrow_table(rows).records
    assert turnover["comes_first"] <= 0.2 and closure["comes_first"] >= 0.8


def test_the_rates_count_a_failed_fit_as_not_rejected():
    found = permutation_trial("closure", 1, 0, 19)
    assert found == permutation_trial("closure", 1, 0, 19) and found["p"] == 0.05
    failed = found | {"closure": None, "z": None, "p": None}
    table = rate_table([found, found | {"p": 0.1}, found | {"z": 1.6}, failed], 19)
    (rate,) = table.records
    assert (rate["permutation"], rate["wald_upper"], rate["fitted"]) == (0.5, 0.5, 3)
    assert table.rows[0][-1] == "50.0 (6.8, 93.2)"
