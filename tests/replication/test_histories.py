import numpy as np
import pytest

from triadic.replication.calibration.histories import HISTORIES, MEAN, NODES
from triadic.replication.calibration.timeline import rate_table, trial


@pytest.mark.parametrize("name", HISTORIES)
def test_a_history_has_its_stated_mean(name):
    history, rng = HISTORIES[name], np.random.default_rng(1)
    counts = np.concatenate([history.draw(rng) for _ in range(10)])
    dyads = NODES * (NODES - 1) / (1 if history.directed else 2)
    expected = MEAN * dyads + 6 * history.meetings
    assert counts.sum(axis=(1, 2)).mean() == pytest.approx(expected, rel=0.1)
    assert not counts.diagonal(axis1=1, axis2=2).any()
    assert np.tril(counts).any() == history.directed


def test_the_rates_count_a_failed_fit_as_not_rejected():
    found = trial("closure", 1, 0, 19)
    assert found == trial("closure", 1, 0, 19) and found["p"] == 0.05
    failed = found | {"closure": None, "z": None, "p": None}
    table = rate_table([found, found | {"p": 0.1}, found | {"z": 1.6}, failed], 19)
    (rate,) = table.records
    assert (rate["permutation"], rate["wald_upper"], rate["fitted"]) == (0.5, 0.5, 3)
    assert table.rows[0][-1] == "50.0 (6.8, 93.2)"
