"""One table of pairs, with counts, distances and effort side by side."""

import zipfile
from itertools import permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rdata

import triadic

PAIRS = list(permutations(range(1, 8), 2))
RNG = np.random.default_rng(0)
TABLE = pd.DataFrame(PAIRS, columns=["source", "target"]).assign(
    count=RNG.integers(1, 8, len(PAIRS)),
    km=RNG.integers(1, 8, len(PAIRS)),  # these could pass for ids
    hours=RNG.uniform(1, 9, len(PAIRS)).round(2),
)


def values(rows):
    return rows.at(TABLE.source - 1, TABLE.target - 1).tolist()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    TABLE.to_csv("dyads.csv", index=False)
    TABLE.to_excel("one.xlsx", index=False)
    with pd.ExcelWriter("two.xlsx") as book:
        TABLE[:9].to_excel(book, sheet_name="pilot", index=False)
        TABLE.to_excel(book, sheet_name="dyads", index=False)
    rdata.write_rda("study.RData", {"pilot": TABLE[:9], "dyads": TABLE})
    with zipfile.ZipFile("study.zip", "w") as archive:
        archive.write("dyads.csv")
        archive.write("one.xlsx")
    graph = nx.from_pandas_edgelist(TABLE, edge_attr=True, create_using=nx.DiGraph)
    nx.write_graphml(graph, "dyads.graphml")


@pytest.mark.parametrize(
    "file",
    [
        "dyads.csv:",
        "one.xlsx:",
        "two.xlsx:dyads/",
        "study.RData:dyads/",
        "study.zip:dyads.csv/",
        "study.zip:dyads.csv:",
        "dyads.graphml:",
    ],
)
def test_a_column_can_be_named(folder, file, caplog):
    pairs = {"covariates": {"km": f"{file}km"}, "exposure": f"{file}hours"}
    net = triadic.fit("dyads.csv", directed=True, closure=None, **pairs).network
    assert values(net.rows) == TABLE["count"].tolist()
    assert values(net.covariates["km"]) == TABLE.km.tolist()
    assert values(net.exposure) == TABLE.hours.tolist()
    assert "is ignored" not in caplog.text


def test_the_ends_are_those_of_the_network(folder):
    renamed = TABLE.rename(columns={"source": "donor", "target": "host"})
    renamed[["km", "host", "donor", "count"]].to_csv("own.csv", index=False)
    ends = {"source": "donor", "target": "host", "directed": True}
    net = triadic.fit("own.csv", closure=None, covariates={"km": "own.csv:km"}, **ends).network
    assert values(net.covariates["km"]) == TABLE.km.tolist()


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("dyads.csv", "as in FILE:hours"),
        ("dyads.csv:kn", "Did you mean 'km'"),
        ("dyads.csv:source", "holds ids"),
        ("two.xlsx:km", "2 sheets"),
        ("two.xlsx:dyads/kn", "Did you mean 'km'"),
    ],
)
def test_a_wrong_name_is_refused(folder, given, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.fit("dyads.csv", directed=True, closure=None, covariates={"km": given})
