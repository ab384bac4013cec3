"""Ordinary files that gave a wrong ratio without a word."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from support import from_matrix, kinds

import triadic
from triadic.readers.cells.times.zones import is_one_place
from triadic.results.ratio import Ratio
from triadic.views.layout.table import Table, number
from triadic.views.sentences.ratios import with_ends

N = 24
RNG = np.random.default_rng(5)
PLACE, SIZE = RNG.uniform(0, 10, (N, 2)), RNG.normal(size=N).round(3)
KM = np.linalg.norm(PLACE[:, None] - PLACE, axis=2).round(2)
COUNTS = RNG.poisson(3 * np.exp(0.5 * SIZE[:, None] - 0.3 * KM)) * (1 - np.eye(N, dtype=int))
NET = from_matrix(COUNTS, True)


def pairs(values, where=True):
    i, j = np.nonzero(where & ~np.eye(N, dtype=bool))
    return pd.DataFrame({"source": i, "target": j, "value": np.broadcast_to(values, (N, N))[i, j]})


def fit(net=NET, **keywords):
    return triadic.fit(net, closure=None, **keywords)


@pytest.mark.parametrize("unlisted", [None, "zero", "unknown"])
def test_a_distance_that_was_cut_from_the_edges(unlisted):
    cut = fit(covariates={"km": pairs(KM, COUNTS > 0)}, unlisted=unlisted)
    assert "only tied pairs" in kinds(cut) and "only tied pairs" in cut.summary().to_latex()


def test_an_exposure_that_was_cut_from_the_edges():
    assert "only tied pairs" in kinds(fit(exposure=pairs(KM, COUNTS > 0)))


def test_whole_files_and_marks_are_not_suspected():
    kin = pairs(1, (COUNTS > 2) | (KM < 1))
    found = fit(covariates={"km": pairs(KM), "kin": kin}, exposure=pairs(1 + KM))
    assert not {"only tied pairs", "value of a node"} & set(kinds(found))
    assert "have none" not in " ".join(found.notes)


def test_zeros_beyond_a_cutoff_are_assumed_only_with_a_warning(caplog):
    fit(covariates={"km": pairs(KM, KM < 3)}, unlisted="zero")
    assert "--unlisted zero" not in caplog.text
    fit(covariates={"km": pairs(KM, KM < 3)})
    assert "--unlisted zero" in caplog.text


@pytest.mark.parametrize("values", [SIZE[:, None], SIZE, SIZE[:, None] + SIZE, SIZE[:, None] > 1])
def test_a_nodes_value_gets_no_p(values, caplog):
    covariates = {"km": pairs(KM), "size": pairs(1.0 * values)}
    found = fit(covariates=covariates)
    assert "--trait" in caplog.text
    wald_p = {row[0]: row[6] for row in found.summary().rows}
    assert wald_p["covariate:km"] and not wald_p["covariate:size"]
    assert all(row[6] for row in fit(covariates=covariates, xi="regular").summary().rows)
    with pytest.raises(triadic.FitError, match=r"account for covariate:size\..*--trait"):
        fit(covariates=covariates, xi="fitted")


@pytest.mark.parametrize("xi", ["degree", "fitted"])
def test_collinear_terms_and_separation_get_remedies_that_work(xi):
    with pytest.raises(triadic.FitError, match="collinear with each other"):
        fit(covariates={"km": pairs(KM), "miles": pairs(KM / 1.609)}, xi=xi)
    banned = (COUNTS == 0) & (KM > 6)
    with pytest.raises(triadic.FitError, match="--exposure"):
        fit(covariates={"km": pairs(KM), "ban": pairs(1.0 * banned)}, xi=xi)
    assert (
        fit(covariates={"km": pairs(KM)}, exposure=pairs(1, ~banned), xi=xi).ratios().ratio[0] < 1
    )


@pytest.mark.parametrize("far", [1e5, -1e7])
def test_one_far_value_keeps_the_ratio(far):
    """Its differences are a constant, plus those of a value just beyond the others."""
    ages = PLACE[1:, 0].round(2).tolist()
    near, out = (
        fit(from_matrix(COUNTS, True, age=map(str, [first, *ages])), absdiff="age").ratios()
        for first in (11 * np.sign(far), far)
    )
    pd.testing.assert_frame_equal(out, near, rtol=1e-5)


@pytest.mark.parametrize("rows", [4, 20])
@pytest.mark.parametrize("form", ["file", "frame"])
def test_a_rectangle_is_a_covariate_between_two_kinds(rows, form, write):
    across = (np.arange(N) < rows)[:, None] & (np.arange(N) >= rows)
    counts = (COUNTS + COUNTS.T) * (across | across.T)
    names = [f"n{k}" for k in range(N)]
    net = replace(from_matrix(counts, False), nodes=names)
    table = pd.DataFrame(KM, names, names).iloc[:rows, rows:]
    found = fit(net, covariates={"km": write(table.to_csv()) if form == "file" else table})
    whole = pd.DataFrame(np.where(across | across.T, KM, np.nan), names, names)
    truth = fit(net, covariates={"km": whole}, unlisted="unknown")
    pd.testing.assert_frame_equal(found.ratios(), truth.ratios())


def test_a_covariate_that_repeats_each_year_draws_no_warning(caplog):
    fit(covariates={"km": pd.concat([pairs(KM)] * 3)})
    assert not [record for record in caplog.records if "way back" in record.message]


def test_a_rank_is_not_taken_for_a_matrixs_row_numbers(write):
    table = pd.DataFrame(COUNTS, range(1, N + 1), [f"V{k + 1}" for k in range(N)])
    nodes = pd.DataFrame({"name": [f"n{k}" for k in range(N)], "rank_a": 1 + RNG.permutation(N)})
    listed = write(nodes.to_csv(index=False), "nodes.csv")
    with pytest.raises(triadic.TriadicError, match="'rank_a' if it holds those numbers"):
        triadic.read(write(table.to_csv(), "m.csv"), listed, directed=True)
    listed = write(nodes.assign(id=range(1, N + 1)).to_csv(index=False), "nodes.csv")
    by_order = triadic.read(write(table.to_csv(), "m.csv"), listed, directed=True)
    assert by_order.attribute("name").values() == nodes.name.tolist()
    nodes = nodes.rename(columns={"rank_a": "id"})
    listed = write(nodes.to_csv(index=False), "nodes.csv")
    by_number = triadic.read(write(table.to_csv(), "m.csv"), listed, directed=True)
    assert by_number.attribute("name").values() == nodes.sort_values("id").name.tolist()


def test_cells_with_several_labels():
    clubs = from_matrix(COUNTS, True, club=["A", "B", "A;B"] * 8, town=["X, y", "Z, w"] * 12)
    assert "several labels" in kinds(fit(clubs, match="club"))
    assert "several labels" not in kinds(fit(clubs, match="town"))


@pytest.mark.parametrize(("day", "is_summer_time"), [("2024-01-15", False), ("2024-03-30", True)])
def test_an_hour_is_summer_time_only_when_clocks_are_changed(day, is_summer_time):
    wall = np.datetime64(day, "s").astype(float) + np.array([0, 3600, 90_000, 95_000])
    assert is_one_place(wall, np.array([0, 0, 3600, 3600])) == is_summer_time


def test_tiny_numbers_stay_readable():
    assert len(set(with_ends(Ratio("x", 1 + 2e-11, 1 + 1e-11, 1 + 3e-11)))) == 3
    assert "Use a larger unit" in " ".join(str(fit(covariates={"nm": pairs(1e9 * KM)})).split())
    assert r"$7.2\times10^{-10}$" in Table("", ["x"], [[number(7.2e-10)]], []).to_latex()


def test_beside_an_exposure_only_the_pairs_that_could_meet_are_filled_in(monkeypatch, caplog):
    keywords = {"covariates": {"km": pairs(KM, (KM < 4) | (KM > 9))}, "unlisted": "unknown"}
    keywords["exposure"] = pairs(1, (COUNTS > 0) | (KM < 5))
    filled = fit(**keywords)
    monkeypatch.setattr("triadic.readers.pairs.covariates.MANY_UNKNOWN", 0)
    spared = fit(**keywords)
    assert spared.terms == filled.terms and spared.caveats == filled.caveats
    assert len(spared.network.covariates["km"].node) == len(spared.network.exposure.node)
    fit(spared.network, covariates=["km"], exposure=False)
    assert "give its file again" in caplog.text


def test_no_covariate_is_cut_to_an_exposure_that_has_every_pair(monkeypatch, caplog):
    monkeypatch.setattr("triadic.readers.pairs.covariates.MANY_UNKNOWN", 0)
    net = fit(covariates={"km": pairs(KM)}, exposure=pairs(1 + KM)).network
    fit(net, covariates=["km"], exposure=False)
    assert "give its file again" not in caplog.text
