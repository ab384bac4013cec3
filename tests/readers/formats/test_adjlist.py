import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import networks, ties

import triadic


@settings(max_examples=30)
@given(networks(largest=2), st.sampled_from(" ,\t"))
def test_what_networkx_writes_reads_back(scratch, net, delimiter):
    graph = nx.MultiDiGraph() if net.directed else nx.MultiGraph()
    graph.add_nodes_from(net.nodes)
    graph.add_edges_from(pair for pair, count in ties(net).items() for _ in range(count))
    nx.write_adjlist(graph, scratch, delimiter=delimiter)
    found = triadic.read(scratch, directed=net.directed)
    assert ties(found) == ties(net) and sorted(found.nodes) == sorted(net.nodes)


def test_without_its_comments(write):
    text = "al bo cy\nbo cy\ncy\ndi\n"
    net = triadic.read(write(text))
    assert (net.n, ties(net)) == (4, dict.fromkeys([("al", "bo"), ("al", "cy"), ("bo", "cy")], 1))
    assert triadic.read(write(f"# Directed\n{text}")).directed
    assert triadic.read(write(text), meetings="rows").m == 4
    assert triadic.read(write("al bo,jr\nbo,jr cy\ncy al di\nal di\n", "pals.adjlist")).n == 4
    assert triadic.read(write("al bo cy\nbo cy di\n", "pals.adjlist")).m == 4


@pytest.mark.parametrize("writer", [nx.write_adjlist, nx.write_multiline_adjlist])
def test_names_with_spaces_and_the_multiline_form(tmp_path, writer):
    writer(nx.path_graph(["Al Orr", "Bo Poe", "Cy Roy"]), path := tmp_path / "graph")
    with pytest.raises(triadic.TriadicError, match=r"line 4: 'Orr' has no line.*write_graphml"):
        triadic.read(path)


def test_a_table_is_not_taken_for_one_nor_the_other_way_round(write, tmp_path):
    assert triadic.read(write("al bo 5\nal cy 2\nbo cy 4\n", "pals.adjlist")).m == 11
    nx.write_multiline_adjlist(nx.path_graph("abc"), path := tmp_path / "graph")
    with pytest.raises(triadic.TriadicError, match="multiline"):
        triadic.read(path)
