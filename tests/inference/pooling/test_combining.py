"""The pooled test and the comparisons, against closed forms and brute force."""

import itertools

import numpy as np
import pytest
from scipy import stats

from triadic.core.spreadsheets import csv_text
from triadic.inference.pooling.combining import pooled_p
from triadic.inference.pooling.comparing import slope
from triadic.replication.calibration.pooling import pooling_table
from triadic.replication.calibration.study_trials import study_trial


def test_p_is_the_share_of_all_combinations():
    shares = np.random.default_rng(3).random((4, 6))
    scores = stats.zscore(shares, axis=1)
    exact = np.mean([sum(each) >= scores[:, 0].sum() - 1e-9 for each in itertools.product(*scores)])
    found = [pooled_p([[row] for row in shares], seed)[0] for seed in range(30)]
    assert 0.05 < exact < 0.95 and np.mean(found) == pytest.approx(exact, abs=0.01)


def test_copies_in_one_cluster_add_nothing():
    shares = np.random.default_rng(1).random((5, 40))
    assert pooled_p([[row] * 4 for row in shares], 1) == pooled_p([[row] for row in shares], 1)


@pytest.mark.slow
def test_few_clusters_with_rare_triangles_reject_too_often_as_the_manual_says():
    def rejected(clusters):
        rng = np.random.default_rng(1)
        studies = (1.0 * (rng.random((clusters, 4, 200)) < 0.02) for _ in range(2000))
        return np.mean([pooled_p(study, seed)[0] <= 0.05 for seed, study in enumerate(studies)])

    assert 0.05 < rejected(1) < 0.12 and rejected(4) < 0.02


def test_two_kinds_get_welchs_error():
    rng = np.random.default_rng(1)
    first, second = rng.normal(0, 1, 5), rng.normal(1, 3, 14)
    found = slope([*first, *second], [0] * 5 + [1] * 14, list(map(str, range(19))))
    assert found["estimate"] == pytest.approx(second.mean() - first.mean())
    assert found["estimate"] / found["se"] == pytest.approx(
        stats.ttest_ind(second, first, equal_var=False).statistic
    )


def test_kinds_of_one_size_get_students_p():
    y = np.random.default_rng(1).normal(size=(2, 7))
    found = slope(y.ravel(), [0] * 7 + [1] * 7, list(map(str, range(14))))
    assert found["p"] == pytest.approx(stats.ttest_ind(*y).pvalue)


def test_clusters_that_have_both_kinds_get_the_paired_p():
    y = np.random.default_rng(1).normal(size=(2, 7)) + 5 * np.arange(7)
    found = slope(y.ravel(), [0] * 7 + [1] * 7, list("abcdefg") * 2)
    assert found["p"] == pytest.approx(stats.ttest_rel(*y).pvalue)


def test_a_number_gets_the_slope_of_least_squares():
    x, y = np.random.default_rng(1).normal(50, 9, size=(2, 12))
    found = slope(y, x, list(map(str, range(12))))
    assert found["estimate"] == pytest.approx(stats.linregress(x, y).slope)


def test_a_kind_with_one_cluster_has_no_p():
    assert slope([1, 2, 3, 5, 4], [0, 0, 0, 1, 1], list("abcdd"))["p"] is None


@pytest.mark.slow
def test_level_and_power_on_a_small_study(tmp_path):
    names = ("half_empty", "strong", "versus_colonies")
    rows = [study_trial(name, "terms", 1, index) for name in names for index in range(4)]
    (path := tmp_path / "rows.csv").write_text(csv_text(rows))
    rejects = [record["rejects"] for record in pooling_table([path]).records]
    assert rejects[0] <= 0.25 and rejects[1] == 1 and rejects[2] <= 0.25
