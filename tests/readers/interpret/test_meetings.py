from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ties

import triadic

PAPERS = "author,paper\nal,p1\nbo,p1\ncy,p1\nal,p2\nbo,p2\ndi,p3\ncy,p3\n"
SHARED = {("al", "bo"): 2, ("al", "cy"): 1, ("bo", "cy"): 1, ("cy", "di"): 1}


@pytest.mark.slow
@given(st.integers(0, 10**6), st.integers(3, 7), st.integers(2, 7))
def test_every_form_gives_the_shared_meetings(tmp_path_factory, seed, n, k):
    present = np.random.default_rng(seed).random((n, k)) < 0.5
    present[:, 0] = present[0] = True
    table = pd.DataFrame(present * 1, [f"n{i}" for i in range(n)], [f"m{j}" for j in range(k)])
    shared = {(a, b): int(table.loc[a] @ table.loc[b]) for a, b in combinations(table.index, 2)}
    pairs = [(table.index[i], table.columns[j]) for i, j in np.argwhere(present)]
    listed = pd.DataFrame(pairs, columns=["who", "where"])
    graph = nx.Graph(pairs)
    nx.set_node_attributes(graph, {node: int(node[0] == "m") for node in graph}, "bipartite")
    forms = [(table, "columns"), (table.T, "rows"), (listed, "where"), (graph, "columns")]
    texts = [
        (table.to_csv(), "columns"),
        (table.T.to_csv(index_label="meeting"), "rows"),
        (table.map(lambda cell: "x" * cell).to_csv(), "columns"),
        (listed[["where", "who"]].to_csv(), "where"),
    ]
    for number, (text, side) in enumerate(texts):
        (path := tmp_path_factory.getbasetemp() / f"{number}.csv").write_text(text)
        forms.append((path, side))
    for data, side in forms:
        net = triadic.read(data, meetings=side)
        assert ties(net) == shared
        assert sorted(net.meetings.names) == list(table.columns)
    bare = triadic.read(present, meetings="columns").adjacency.toarray()
    assert bare[np.triu_indices(n, 1)].tolist() == list(shared.values())


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (PAPERS + "al,p1\n", {"meetings": "Paper"}),
        (PAPERS.partition("\n")[2], {"meetings": "target"}),
        (PAPERS.partition("\n")[2], {"meetings": "m", "columns": "p,m"}),
        (PAPERS.replace("\n", ",2020\n").replace("2020", "year", 1), {"meetings": "paper"}),
        (PAPERS.replace("\n", ",1\n").replace("1", "n", 1) + "di,p1,0\n", {"meetings": "paper"}),
    ],
)
def test_lists(write, content, options):
    assert ties(triadic.read(write(content), **options)) == SHARED


def test_a_saved_network_keeps_its_meetings_when_read_with_a_node_file(write, tmp_path):
    net = triadic.read(write(PAPERS), meetings="paper")
    triadic.save(net, tmp_path / "net.npz")
    again = triadic.read(tmp_path / "net.npz", {"team": {"al": "red"}})
    assert again.checksum == net.checksum and again.meetings.names == ["p1", "p2", "p3"]


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (PAPERS, {}, "--meetings paper"),
        ("person_id,event_id\n1,1\n2,1\n3,2\n1,2\n", {}, "--meetings event_id"),
        (",a,b,c,d\nal,1,0,1,1\nbo,1,1,0,0\ncy,0,1,1,0\n", {}, "--meetings columns"),
        (PAPERS, {"meetings": "papr"}, "Did you mean 'paper'"),
        (PAPERS, {"meetings": "columns"}, "name of a column"),
        (PAPERS, {"meetings": "paper", "directed": True}, "no direction"),
        ("a,b,m\nx,y,1\ny,z,1\n", {"meetings": "m"}, "--source"),
        (",a,b\nal,1,0\nbo,1,3\ncy,0,1\n", {"meetings": "columns"}, "line 3: '3' is no member"),
        ("p,m\nx,1\ny,2\nz,3\n", {"meetings": "m"}, "no two nodes share"),
        ("p,m\n" + "".join(f"{i},all\n" for i in range(8000)), {"meetings": "m"}, "8,000 members"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_refusals(write, content, options, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.read(write(content), **options)


def test_warnings(write, capsys):
    triadic.read(write(PAPERS.replace("author,paper", "from,to")))
    assert "--meetings target" in capsys.readouterr().err
    triadic.read(nx.davis_southern_women_graph())
    assert "--meetings rows or columns" in capsys.readouterr().err
    triadic.read(np.ones((200, 1)), meetings="columns")
    assert "200 members and makes 100%" in capsys.readouterr().err


@pytest.mark.parametrize("seed", range(5))
def test_people_and_events_that_are_both_numbered(seed, capsys):
    rng = np.random.default_rng(seed)
    attends = rng.random((40, 12)) < 0.4
    person, event = np.add(np.nonzero(attends), 1)
    triadic.read(pd.DataFrame({"from": person, "to": event}))
    assert "each end has a numbering of its own" in capsys.readouterr().err

    # Twelve respondents choose among forty pupils, and never themselves.
    chosen, respondent = np.add(np.nonzero((rng.random((40, 12)) < 0.6) > np.eye(40, 12)), 1)
    triadic.read(pd.DataFrame({"from": respondent, "to": chosen}))
    assert "warning" not in capsys.readouterr().err
