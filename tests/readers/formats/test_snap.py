import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from support import networks, ties

import triadic
from triadic.readers.many.members import members_of
from triadic.readers.options import Options


@settings(max_examples=20)
@given(networks())
def test_a_list_under_snaps_header_reads_back(scratch, net):
    kind = "Directed" if net.directed else "Undirected"
    header = f"# {kind} graph: x.txt\n# Nodes: {net.n} Edges: {net.ties}\n# FromNodeId\tToNodeId\n"
    rows = pd.DataFrame(np.transpose(net.edges()[:2])).to_csv(sep="\t", header=False, index=False)
    scratch.write_text(header + rows)
    found = triadic.read(scratch)
    assert (ties(found), found.directed) == (dict.fromkeys(ties(net), 1), net.directed)
    assert sorted(found.nodes) == sorted(net.nodes)


def test_ties_that_are_saved_twice(write, capsys):
    rows = "1 2\n2 1\n2 3\n3 2\n"
    assert triadic.read(write(f"# Directed graph: x\n{rows}")).m == 4
    assert "give --undirected" in capsys.readouterr().err
    assert triadic.read(write(f"# Directed graph: x\n{rows}"), directed=False).m == 2
    assert triadic.read(write(f"# Directed Node Graph\n# (graph is undirected)\n{rows}")).m == 2


def test_a_truncated_file(refusal):
    assert "line 1: it declares 3 edges and has 2" in refusal("# Nodes: 3 Edges: 3\n1 2\n2 3\n")


def test_other_tables_under_such_a_comment_read_as_without_it(write):
    matrix = write("# undirected network\n0 1 2 0\n1 0 3 0\n2 3 0 1\n0 0 1 0\n")
    nodes = write("# undirected network\nid,team\n1,a\n2,a\n3,b\n4,b\n", "nodes.csv")
    net = triadic.read(matrix, nodes)
    assert (net.m, net.attribute("team").values()) == (7, list("aabb"))
    assert triadic.read(write("# Directed\n,a,b,c\na,0,1,2\nb,0,0,1\nc,0,0,0\n")).directed
    assert triadic.read(write("# Nodes: 3 Edges: 9\nfrom,to,n\na,b,4\nb,c,5\n")).m == 9


@pytest.mark.parametrize(
    ("comment", "directed"),
    [
        ("# DIRECTED", True),
        ("# directed: true", True),
        ("# Type: directed", True),
        ("# This is a weighted, directed network of calls", True),
        ("# directed = False", False),
        ("# Undirected.", False),
        ("# Directed by the same person", False),
    ],
)
def test_a_comment_that_declares_the_direction(write, comment, directed):
    path = write(f"{comment}\r\nfrom,to,room\r\nal,bo,x\r\nbo,cy,x\r\n")
    assert triadic.read(path).directed == directed
    assert triadic.read(write(path.read_bytes().replace(b"\n", b""), "mac")).directed == directed
    assert members_of(path, None, "room", Options())["x"]().directed == directed
