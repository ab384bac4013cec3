import json

import networkx as nx
import pytest
from graphs import as_networkx, assert_same
from hypothesis import given, settings
from support import networks, ties

import triadic


@settings(max_examples=20)
@given(networks())
def test_what_networkx_writes_reads_back(scratch, net):
    for key in ("links", "edges"):
        scratch.write_text(json.dumps(nx.node_link_data(as_networkx(net), edges=key)))
        assert_same(triadic.read(scratch), net)


def test_links_by_place_as_d3_has_them(write):
    nodes = [{"name": name} for name in "cab"]
    links = [{"source": 0, "target": 1, "value": 2}, {"source": 1, "target": 2, "value": 3}]
    path = write(json.dumps({"nodes": nodes, "links": links}))
    assert ties(triadic.read(path)) == {("a", "c"): 2, ("a", "b"): 3}
    assert ties(triadic.read(path, directed=True)) == {("c", "a"): 2, ("a", "b"): 3}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('{"nodes": [],\n"links": [', "line 2: the JSON is truncated"),
        (json.dumps([{"source": 1, "target": 2}] * 9000), "not the node-link kind"),
        ('{"nodes": [], "edges": [{"source": 1, "target": 2, "attributes": {}}]}', "not the node"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', "edge 1: no node '2'"),
        ("[" * 9000, "malformed"),
    ],
    ids=range(5),
)
def test_refusals(refusal, content, words):
    assert words in refusal(content)
