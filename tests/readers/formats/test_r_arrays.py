"""Waves in an R file: the slices of an array, and the elements of a list."""

import numpy as np
import pytest
import rdata
from support import run

import triadic

COUNTS = np.random.default_rng(3).integers(1, 9, (2, 4, 4)) * (1.0 - np.eye(4))
SCRIPT = """
who <- c("al", "bo", "cy")
Y <- array(1:27, c(3, 3, 3), list(who, who, c("help", "talk", "play")))
X <- matrix(1:6, 3, dimnames = list(who, c("age", "grade")))
study <- list(X = X, Y = Y, first = aperm(Y, c(3, 1, 2)))
save(study, file = "study.RData")
saveRDS(list(Y[, , 1], NA, Y[, , 3], NULL, Y[, , 2]), "gaps.rds")
"""


def by_wave(net):
    events = net.timed()
    counts = np.zeros((int(events.time.max()), net.n, net.n))
    counts[events.time.astype(int) - 1, events.source, events.target] = events.count
    return counts


@pytest.fixture(scope="module")
def saved(r, tmp_path_factory):
    folder = tmp_path_factory.mktemp("r")
    assert run("Rscript", "-e", SCRIPT, cwd=folder, **r.variables()).returncode == 0
    return folder


@pytest.mark.parametrize("axis", range(3))
def test_the_waves_lie_along_the_odd_axis(tmp_path, axis):
    rdata.write_rds(path := tmp_path / "x.rds", np.moveaxis(COUNTS, 0, axis))
    assert (by_wave(triadic.read(path, pick="all", directed=True)) == COUNTS).all()
    assert (triadic.read(path, pick=2, directed=True).adjacency.toarray() == COUNTS[1]).all()


def test_a_cube_without_names_is_refused(tmp_path):
    rdata.write_rds(path := tmp_path / "x.rds", np.ones((3, 3, 3)))
    with pytest.raises(triadic.TriadicError, match="asplit"):
        triadic.read(path, pick=1)


def test_a_matrix_beside_an_array_needs_no_pick(tmp_path, capsys):
    rdata.write_rda(path := tmp_path / "x.rda", {"far": COUNTS, "ties": COUNTS[1]})
    for pick in (None, 1):
        assert triadic.read(path, pick=pick, directed=True).m == COUNTS[1].sum()
    assert "--pick far/all" in capsys.readouterr().err


def test_a_missing_wave_keeps_its_place(tmp_path, capsys):
    waves = {"w1": COUNTS[0], "w2": np.array([np.nan]), "w3": COUNTS[1]}
    rdata.write_rds(path := tmp_path / "x.rds", waves)
    found = by_wave(triadic.read(path, pick="all", directed=True))
    assert (found == [COUNTS[0], 0 * COUNTS[0], COUNTS[1]]).all()
    assert "'w2' is NA or NULL" in capsys.readouterr().err


def test_what_r_writes(saved):
    right = np.arange(1, 28).reshape(3, 3, 3).transpose(0, 2, 1) * (1 - np.eye(3))
    for pick in ("study/Y/all", "study/first/all"):
        net = triadic.read(saved / "study.RData", pick=pick, directed=True)
        assert net.nodes == ["al", "bo", "cy"] and (by_wave(net) == right).all()
    with pytest.raises(triadic.TriadicError, match="--pick study/Y/all"):
        triadic.read(saved / "study.RData")
    net = triadic.read(saved / "gaps.rds", pick="all", directed=True)
    assert set(net.timed().time) == {1, 3, 5}
