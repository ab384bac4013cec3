import networkx as nx
import pandas as pd
import pytest
from graphs import as_igraph, as_networkx, assert_same
from hypothesis import given, settings
from support import networks, ties

import triadic

PROJECT = """% two relations
*Network club
*Vertices 4
1 "al"
2 "bo b" 0.1 0.2
3 cy
4 di
*Arcs :1 "asks"
1 2 3 c Blue
2 3 c Red
*Edgeslist :2 "meets"
1 2 3
*Arcs
1: 4 1 2
*Partition team.clu
*Vertices 4
1
1
2
2
"""


@settings(max_examples=20)
@given(networks())
def test_what_others_write_reads_back(scratch, net):
    nx.write_pajek(as_networkx(net), scratch)
    assert_same(triadic.read(scratch), net, teams=False)
    as_igraph(net).write_pajek(str(scratch))
    assert triadic.read(scratch).checksum == net.checksum
    rows = pd.DataFrame(net.adjacency.toarray()).to_csv(sep=" ", header=False, index=False)
    scratch.write_text(f"*Vertices {net.n}\n*Matrix\n{rows}")
    assert (triadic.read(scratch).adjacency != net.adjacency).nnz == 0


def test_a_project(write, refusal):
    assert "2 networks: (1) asks, (2) meets" in refusal(PROJECT)
    asks, meets = (triadic.read(write(PROJECT), pick=pick) for pick in ("asks", 2))
    assert ties(asks) == {("al", "bo b"): 3, ("bo b", "cy"): 1, ("di", "al"): 2}
    assert (ties(meets), meets.directed) == ({("al", "bo b"): 1, ("al", "cy"): 1}, False)
    assert meets.attribute("team").values() == list("1122")


def test_edges_among_arcs_go_both_ways(write):
    net = triadic.read(write("*vertices 3\n*arcs\n1 2\n*edges\n2 3 4\n"))
    assert ties(net) == {("1", "2"): 1, ("2", "3"): 4, ("3", "2"): 4}


@pytest.mark.parametrize("body", ["*Edges\n1 4\n2 4\n1 5\n2 5\n3 5", "*Matrix\n1 1\n1 1\n0 1"])
def test_two_modes(write, body):
    net = triadic.read(write(f"*Vertices 5 3\n{body}\n"))
    assert ties(net) == {("1", "2"): 2, ("1", "3"): 1, ("2", "3"): 1}


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("*Edges\n1 4\n", "line 3: '4' is not among"),
        ("*Edges\n1 2 2\n3\n", "line 4: one end only"),
        ("*Edges\n1 2 two\n", "line 3, edge '1' to '2': the count 'two'"),
        ("*Matrix\n0 1 1\n1 0\n", "line 2: it declares 9 cells and has 5"),
        ("*Events\n", "line 2: *events is unknown"),
        ("1 a\n", "no *Edges"),
    ],
)
def test_refusals(refusal, rest, words):
    assert words in refusal(f"*Vertices 3\n{rest}")


def test_a_matrix_is_symmetric_by_its_values_and_not_their_spelling(write):
    net = triadic.read(write("*Vertices 3\n*Matrix\n0 5.00 0.0\n5 0 1e1\n0 10 0\n"))
    assert (net.directed, net.m) == (False, 15)
