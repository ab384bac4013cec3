import networkx as nx
import pytest
from graphs import as_igraph, as_networkx, assert_same
from hypothesis import given, settings
from support import networks, ties

import triadic

NODES = "graph [\nnode [ id 1 ]\nnode [ id 2 ]\nnode [ id 3 ]\n"


@settings(max_examples=20)
@given(networks())
def test_what_others_write_reads_back(scratch, net):
    nx.write_gml(as_networkx(net), scratch)
    assert_same(triadic.read(scratch), net)
    as_igraph(net).write_gml(str(scratch))
    assert_same(triadic.read(scratch), net)


def test_parallel_edges_comments_graphics_and_repeated_labels(write):
    content = (
        '# a note\nCreator "me [1]"\ngraph [ node [ id 1 label "a" graphics [ w 9 ] ]\n'
        'node [ id 2 label "a" ] node [ id 3 label "#\n" ] # the edges\n'
        "edge [ source 1 target 2 value 2.000 ] edge [ source 2 target 1 value 2 ] ]"
    )
    net = triadic.read(write(content))
    assert (ties(net), net.attribute("label").values()) == ({("1", "2"): 4}, ["a", "a", "#"])


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("edge [ source 1 target 2 ]", "line 5: the GML is truncated"),
        ("edge [ source 1 target 7 ] ]", "line 5: no node '7'"),
        ("edge [ source 1 ] ]", "line 5: this edge has no target"),
        ("edge [ source 1 target 2 weight 1 weight 2 ] ]", "line 5: a second weight"),
        ("node [ id 3 ] ]", "line 5: a second node"),
        ("] graph [ ]", "2 graphs"),
    ],
)
def test_refusals(refusal, rest, words):
    assert words in refusal(NODES + rest)
