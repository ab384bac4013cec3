"""A missing count is a pair that was not observed, and never a 0."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import triadic
from triadic.core.archive import load_network, save_network
from triadic.core.network import OBSERVED
from triadic.inference import chain
from triadic.inference.montecarlo import Resampling, resample

N = 16
RNG = np.random.default_rng(1)
TEAM = np.arange(N) % 2
COUNTS = RNG.poisson(1 + 2 * (TEAM[:, None] == TEAM)) * (1.0 - np.eye(N))
COUNTS[(RNG.random((N, N)) < 0.3) & (TEAM[:, None] == TEAM) & (np.eye(N) == 0)] = np.nan
NAMES = [f"n{k:02}" for k in range(N)]
NODES = {"team": dict(zip(NAMES, TEAM, strict=True))}
MATRIX = pd.DataFrame(COUNTS, NAMES, NAMES)
LIST = pd.DataFrame(
    [(NAMES[i], NAMES[j], COUNTS[i, j]) for i in range(N) for j in range(N) if i != j],
    columns=["source", "target", "count"],
)
FORMS = {
    "list": LIST.to_csv(index=False, na_rep="NA"),
    "matrix": MATRIX.to_csv(na_rep="NA"),
    "frame": LIST,
    "square frame": MATRIX.astype(object).fillna("NA"),
    "graph": nx.from_pandas_edgelist(
        LIST.astype(object).fillna("NA"), edge_attr=True, create_using=nx.DiGraph
    ),
}


def unobserved(net):
    return np.isnan(net.covariates[OBSERVED].dense(0, net.n))


@pytest.mark.parametrize("form", FORMS)
def test_it_gives_the_fit_without_those_pairs(form, write, caplog):
    data = write(FORMS[form]) if isinstance(FORMS[form], str) else FORMS[form]
    keywords = {"nodes": NODES, "match": "team", "directed": True, "xi": "fitted", "closure": None}
    fit = triadic.fit(data, **keywords)
    assert (unobserved(fit.network) == np.isnan(COUNTS)).all() and "left out" in caplog.text
    seen = LIST.dropna()
    truth = triadic.fit(seen, exposure=seen.assign(count=1), **keywords)
    assert fit.estimate == pytest.approx(truth.estimate) and fit.aic == pytest.approx(truth.aic)
    assert fit.estimate > triadic.fit(seen, **keywords).estimate + 0.2


def test_a_pivot_tables_gaps_are_zeros_with_a_warning(caplog):
    assert not triadic.read(MATRIX, directed=True).covariates and "fillna" in caplog.text


def test_in_a_graph_nan_is_missing_only_if_the_user_says_so():
    graph = nx.from_pandas_edgelist(LIST, edge_attr=True, create_using=nx.DiGraph)
    with pytest.raises(triadic.TriadicError, match="not a finite number"):
        triadic.read(graph)
    assert (unobserved(triadic.read(graph, missing="nan")) == np.isnan(COUNTS)).all()


def test_it_is_saved_with_the_network(tmp_path):
    save_network(triadic.read(LIST, directed=True), tmp_path / "net.npz")
    assert (unobserved(load_network(tmp_path / "net.npz")) == np.isnan(COUNTS)).all()
    with pytest.raises(triadic.TriadicError, match="missing counts for each direction"):
        triadic.read(tmp_path / "net.npz", directed=False)


def test_no_shuffle_moves_a_tie_onto_such_a_pair(monkeypatch):
    fit = triadic.fit(LIST, directed=True)
    shuffled, original = [], chain.Chain.network
    monkeypatch.setattr(
        chain.Chain, "network", lambda *given: shuffled.append(original(*given)) or shuffled[-1]
    )
    resample(fit.network, [fit], Resampling(19, 1))
    assert len({each.checksum for each in shuffled}) > 10
    assert not any(each.adjacency.toarray()[unobserved(each)].any() for each in shuffled)


def test_a_triangle_of_na_is_no_gap():
    lower = np.where(np.tri(N, k=-1), np.nan_to_num(COUNTS), np.nan)
    net = triadic.read(lower)
    assert net.n == N and net.m == np.nansum(lower) and not net.covariates


def test_only_a_gap_inside_the_period_counts(write):
    rows = "source,target,year,count\na,b,2019,NA\na,b,2020,1\nb,c,2020,2\na,c,2020,NA\n"
    assert unobserved(triadic.read(write(rows))).sum() == 4
    assert unobserved(triadic.read(write(rows), since="2020")).sum() == 2


def test_a_code_for_missing_attributes_is_still_a_count(write):
    net = triadic.read(write("source,target,count\na,b,9\nb,c,-1\na,c,2\n"), missing="9,-1")
    assert net.m == 11 and unobserved(net).sum() == 2


def test_an_empty_count_in_a_file_is_a_question(write):
    with pytest.raises(triadic.TriadicError, match=r"line 3: .*write NA"):
        triadic.read(write("source,target,count\na,b,9\nb,c,\na,c,2\n"))
