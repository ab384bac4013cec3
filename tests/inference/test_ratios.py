"""The ratios, against a Poisson regression with a dummy for each node."""

import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, from_incidence, from_matrix, pair_dummies, poisson_regression, same

import triadic
from triadic.inference import ratios


def network(seed, directed=False, n=18):
    rng = np.random.default_rng(seed)
    team, age = np.arange(n) % 3, rng.integers(9, size=n)
    rate = np.outer(*rng.lognormal(0, 0.4, (2, n))) * np.where(team[:, None] == team, 6, 2)
    counts = rng.poisson(rate) * (1 - np.eye(n, dtype=int))
    return from_matrix(counts, directed, team=list(map(str, team)), age=list(map(str, age)))


def regressed(net, columns):
    i, j = np.nonzero(1 - np.eye(net.n) if net.directed else np.triu(np.ones(net.n), 1))
    sender, receiver = np.eye(net.n)[i], np.eye(net.n)[j]
    nodes = np.hstack([sender, receiver]) if net.directed else sender + receiver
    x = np.column_stack([*(column[i, j] for column in columns), nodes])
    return np.exp(poisson_regression(net.adjacency.toarray()[i, j], x)[0][: len(columns)])


@settings(max_examples=6)
@given(st.integers(0, 10**6), st.booleans())
def test_ratios_equal_a_poisson_regression(seed, directed):
    net = network(seed, directed)
    age = np.array(net.attribute("age").values(), float)
    near = np.cos(np.outer(range(net.n), range(net.n)))
    fit = triadic.fit(net, match="team", absdiff="age", covariates={"near": near})
    found = fit.ratios()
    assert list(found) == ["term", "ratio", "ci_low", "ci_high"]
    assert found.term.tolist() == ["match:team", "absdiff:age", "covariate:near"]
    truth = regressed(net, [same(net, "team"), np.abs(age[:, None] - age), near])
    assert found.ratio.tolist() == pytest.approx(truth, rel=1e-5)
    assert ((found.ci_low < found.ratio) & (found.ratio < found.ci_high)).all()


def test_pairs_of_groups_stand_against_the_pairs_inside_them():
    net = network(1)
    found = triadic.fit(net, mix="team").ratios().set_index("term").ratio
    between = {k: v for k, v in pair_dummies(net, "team").items() if k[-5] != k[-2]}
    assert found[list(between)].tolist() == pytest.approx(regressed(net, list(between.values())))
    assert found.drop(list(between)).tolist() == [1, 1, 1]


def test_a_directed_pair_of_groups_has_one_ratio_for_both_directions():
    found = triadic.fit(network(1, directed=True, n=45), mix="team").ratios().dropna()
    assert found.term.tolist() == ["mix:team[0, 1]", "mix:team[0, 2]", "mix:team[1, 2]"]
    assert found.ratio.tolist() == pytest.approx([2 / 6] * 3, rel=0.15)


def test_a_group_without_inner_edges_gives_its_pairs_no_ratio():
    net, team = network(1), np.arange(18) % 3
    hollow = from_matrix(net.adjacency.toarray() * (team[:, None] + team < 4), team=map(str, team))
    found = triadic.fit(hollow, mix="team").ratios().set_index("term").ratio
    assert found[["mix:team[0, 2]", "mix:team[1, 2]"]].isna().all()
    assert found["mix:team[0, 1]"] == pytest.approx(2 / 6, rel=0.3)


def test_nodes_without_a_label_are_left_out():
    counts, team = network(1).adjacency.toarray(), [str(k % 3) for k in range(14)]
    fit = triadic.fit(from_matrix(counts, team=team + [None] * 4), match="team")
    known = from_matrix(counts[:14, :14], team=team)
    assert fit.ratios().ratio[0] == pytest.approx(regressed(known, [same(known, "team")])[0])
    assert "leaves out 4 nodes" in " ".join(str(fit).split())


def test_meetings():
    net = from_incidence(np.random.default_rng(1).random((60, 14)) < 0.25, team="ab" * 7)
    (found,) = triadic.fit(net, match="team").ratios().itertuples()
    assert found.ratio == pytest.approx(regressed(net, [same(net, "team")])[0])
    assert found.ci_low < found.ratio < found.ci_high


@pytest.mark.parametrize(
    "model", [{"model": "ergm"}, {"xi": "regular"}, {"match_base": 10}, {"reciprocity": True}]
)
def test_the_main_model_changes_nothing(model):
    first, second = (triadic.fit(network(1, True), match="team", **each) for each in ({}, model))
    assert first.ratios().equals(second.ratios())


def test_the_interval_is_the_companions_robust_one(karate):
    plain = triadic.fit(karate, match="faction", closure=None, xi="fitted", robust=True)
    (ratio,) = triadic.fit(karate, match="faction").ratios().itertuples()
    ends = plain.confint().loc["match:faction", ["robust_ci_low", "robust_ci_high"]]
    assert [ratio.ci_low, ratio.ci_high] == pytest.approx(np.exp(ends).tolist())


@pytest.mark.slow
def test_the_high_school(data):
    files = data / "HighSchool2013_proximity_net.csv.gz", data / "HighSchool2013_metadata.txt"
    fit = triadic.fit(triadic.read(*files, node_columns="id,class,gender"), match="class")
    assert "same class interact 115 times as often" in (words := " ".join(str(fit).split()))
    assert "(95% interval" in words and "includes whatever closure adds" in words


@pytest.mark.slow
def test_nothing_is_paid_until_they_are_asked_for(karate, monkeypatch):
    monkeypatch.delattr(ratios, "_ratios")
    net = replace(karate)
    assert triadic.fit(net, match="faction", robust=True, test=19).table.shape == (2, 10)
    assert triadic.explain(net, match="faction", test=1).to_dict()


def test_a_saved_fit_has_them_and_an_older_one_asks_for_the_network(karate, tmp_path):
    fit = triadic.fit(karate, match="faction")
    fit.save(path := tmp_path / "fit.json")
    assert json.loads(path.read_text())["ratios"] == fit.ratios().to_dict("records")
    assert triadic.load(path).ratios().equals(fit.ratios())
    with pytest.raises(triadic.TriadicError, match=r"load\(path, network="):
        triadic.load(ROOT / "tests/format1/fit.json").ratios()
    net = triadic.load(ROOT / "tests/format1/network.npz")
    assert triadic.load(ROOT / "tests/format1/fit.json", net).ratios().term[0] == "match:team"


def test_a_term_without_a_maximum_says_so_and_the_rest_stands(capsys):
    net = network(1)
    fit = triadic.fit(net, match="team", covariates={"sum": np.add.outer(*[np.arange(18.0)] * 2)})
    found = fit.ratios().set_index("term").ratio
    assert found["match:team"] == pytest.approx(regressed(net, [same(net, "team")])[0])
    assert np.isnan(found["covariate:sum"]) and "already account for" in capsys.readouterr().err
    assert "There is no ratio for covariate:sum" in " ".join(str(fit).split())


def test_groups_that_never_meet():
    net = network(1)
    team = np.arange(net.n) % 3
    apart = from_matrix(net.adjacency.toarray() * (team[:, None] + team != 1), team=map(str, team))
    fit = triadic.fit(apart, mix="team")
    assert fit.ratios().set_index("term").ratio["mix:team[0, 1]"] == 0
    assert "a ratio of 0: mix:team[0, 1]" in " ".join(str(fit).split())


def test_a_ratio_over_the_limit_costs_only_itself(karate):
    limited = triadic.fit(replace(karate), match="faction", max_work=1e4)
    assert limited.ratios().ratio.isna().all() and "--max-work" in str(limited)


def test_a_term_that_separates_in_one_refit_costs_only_its_own_interval():
    """All the edges between kin involve node 0."""
    counts, kin = network(1).adjacency.toarray(), np.zeros((18, 18))
    kin[0, 1:4] = kin[5, 6] = kin[7, 8] = 1
    counts[5, 6] = counts[7, 8] = 0
    net = from_matrix(counts, team=[str(k % 3) for k in range(18)])
    fit = triadic.fit(net, match="team", covariates={"kin": kin + kin.T}, unlisted="zero")
    team, kin = fit.ratios().itertuples()
    assert team.ci_low < team.ratio < team.ci_high
    assert kin.ratio > 0 and np.isnan(kin.ci_low) and "Too few nodes" in " ".join(str(fit).split())
