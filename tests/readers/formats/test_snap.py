import numpy as np
import pandas as pd
from hypothesis import given, settings
from support import networks, ties

import triadic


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
