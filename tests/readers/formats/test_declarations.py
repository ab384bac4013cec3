"""What a format's own specification says about its content."""

import json

import igraph
import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import rdata
from rdata.conversion import convert_python_to_r_data
from rdata.unparser import unparse_file
from support import ties

import triadic

TRIANGLE = {("a", "b"): 1, ("a", "c"): 2, ("b", "c"): 3}
FRAME = pd.DataFrame([(*ends, n) for ends, n in TRIANGLE.items()], columns=["from", "to", "n"])


def write_r(path, value, **attributes):
    """An .rds file of a list or an array, with further attributes."""
    data = convert_python_to_r_data(value)
    for name, given in attributes.items():
        cell = convert_python_to_r_data({name: given}, file_type="rda").object
        cell.value = (cell.value[0], data.object.attributes)
        data.object.attributes = cell
    unparse_file(path, data, file_type="rds")
    return path


def test_a_statnet_network(tmp_path):
    def edge(tail, head, count, missing=False):
        return {"inl": head, "outl": tail, "atl": {"na": missing, "count": count}}

    network = {
        "mel": [edge(1, 2, 1), None, edge(1, 3, 2), edge(2, 3, 3), edge(4, 1, 9, missing=True)],
        "gal": {"n": 4, "directed": True, "hyper": False, "bipartite": False},
        "val": [{"na": False, "vertex.names": name, "age": 7} for name in "abcd"],
    }
    net = triadic.read(write_r(tmp_path / "net.rds", network, **{"class": "network"}))
    assert (ties(net), net.n, net.directed, list(net.attributes)) == (TRIANGLE, 4, True, ["age"])


def test_a_statnet_edge_list_declares_its_size_and_direction(tmp_path):
    rows = np.array([[1, 2, 1], [1, 3, 2], [2, 3, 3.0]])
    path = write_r(tmp_path / "el.rds", rows, n=5, directed=True, vnames=np.array(list("abcde")))
    net = triadic.read(path)
    assert (ties(net), net.n, net.directed) == (TRIANGLE, 5, True)


def test_a_list_of_matrices_as_waves(tmp_path):
    waves = {"t1": np.ones((3, 3)), "t2": 2 * np.ones((3, 3))}
    rdata.write_rda(tmp_path / "study.rda", {"waves": waves, "other": np.ones((5, 5))})
    net = triadic.read(tmp_path / "study.rda", pick="waves/all")
    assert net.m == 9 and set(net.timed().time) == {1, 2}


def test_stata_ends_that_are_labelled_in_part_and_a_left_aligned_date(tmp_path):
    days = pd.date_range("2020-01-01", periods=3)
    frame = pd.DataFrame({"from": [1, 1, 2], "to": [2, 3, 3], "date": days})
    path = tmp_path / "x.dta"
    labels = {"from": {1: "al", 2: "bo"}}
    frame.to_stata(path, write_index=False, value_labels=labels, convert_dates={"date": "td"})
    path.write_bytes(path.read_bytes().replace(b"%td\0", b"%-td"))
    net = triadic.read(path)
    assert net.nodes == ["1", "2", "3"] and net.timed().time[0] == days[0].timestamp()


def test_the_counts_that_networkx_writes_to_pajek(tmp_path):
    graph = nx.from_pandas_edgelist(
        FRAME.astype(str).rename(columns={"n": "count"}), "from", "to", True
    )
    nx.write_pajek(graph, tmp_path / "x.net")
    with pytest.raises(triadic.TriadicError, match="--count count"):
        triadic.read(tmp_path / "x.net")
    assert ties(triadic.read(tmp_path / "x.net", count="count")) == TRIANGLE


def test_a_pajek_partition_reaches_each_network_of_its_nodes(write):
    net = '*Network {}\n*Vertices 3\n1 "{}"\n2 "b"\n3 "c"\n*Edges\n1 2\n2 3\n'
    nets = net.format("one", "a") + net.format("other", "z") + net.format("two", "a")
    path = write(nets + "*Partition team\n*Vertices 3\n1\n1\n2\n")
    assert triadic.read(path, pick="one").attribute("team").values() == ["1", "1", "2"]
    assert not triadic.read(path, pick="other").attributes


def test_lgl_and_a_list_with_comments_of_one_word(tmp_path, write):
    igraph.Graph.TupleList(FRAME.itertuples(index=False), weights=True).write_lgl(
        str(tmp_path / "x")
    )
    assert ties(triadic.read(tmp_path / "x")) == TRIANGLE
    assert triadic.read(write("# 1\n1 2\n2 3\n# 2\n1 3\n")).m == 3


def test_a_square_two_mode_dl(write):
    net = triadic.read(write("dl nr=3 nc=3 format=nodelist2\ndata:\n1 1 2\n2 1 3\n3 2 3\n"))
    assert net.m == 3 and len(net.meetings.names) == 3


def test_a_hypergraph(write):
    pairs = [("a", "p"), ("b", "p"), ("c", "p"), ("a", "a"), ("b", "a")]
    content = {
        "incidences": [{"node": node, "edge": edge} for node, edge in pairs],
        "nodes": [{"node": "d", "attrs": {"team": "x"}}],
        "edges": [{"edge": "p", "attrs": {"year": 2001}}, {"edge": "a", "attrs": {"year": 2002}}],
    }
    net = triadic.read(write(json.dumps(content)))
    assert ties(net) == {("a", "b"): 2, ("a", "c"): 1, ("b", "c"): 1} and net.n == 4
    assert sorted(net.timed().time) == [2001] * 3 + [2002]


def test_links_that_fit_both_ids_and_positions(write, refusal):
    nodes, links = [{"id": k} for k in "201"], [{"source": 0, "target": 1, "n": 5}]
    text = json.dumps({"nodes": nodes, "links": links})
    assert "--pick ids or --pick positions" in refusal(text)
    assert ties(triadic.read(write(text), pick="ids")) == {("0", "1"): 5}
    assert ties(triadic.read(write(text), pick="positions")) == {("0", "2"): 5}


def workbook(path, **pages):
    book = openpyxl.Workbook()
    for title, rows in pages.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    book.save(path)
    return path


def test_a_workbooks_escapes_comments_and_errors(tmp_path):
    rows = [["from", "to"], ["# 1", "b_x000D_"], ["# a remark"], ["b", "c"], ["c", "# 1"]]
    assert triadic.read(workbook(tmp_path / "x.xlsx", a=rows)).nodes == ["# 1", "b", "c"]
    with pytest.raises(triadic.TriadicError, match="row 6: #REF! is a spreadsheet's error"):
        triadic.read(workbook(tmp_path / "x.xlsx", a=[*rows, ["b", "#REF!"]]))
    assert triadic.read(workbook(tmp_path / "x.xlsx", a=rows, b=rows), pick="all").m == 6


def test_nodexl(tmp_path):
    edges = [[None, None, "Visual Properties", None, "Other Columns"]]
    edges += [["Vertex 1", "Vertex 2", "Color", "Width", "Edge Weight"]]
    edges += [[a, b, "red", 2.5, n] for (a, b), n in TRIANGLE.items()]
    vertices = [[None, "Layout", "Other Columns"], ["Vertex", "X", "team"], ["d", 0.5, "x"]]
    misc = [["Per-Workbook Setting", "Value"], ["Graph Directedness", "Directed"]]
    net = triadic.read(workbook(tmp_path / "x.xlsx", Edges=edges, Vertices=vertices, Misc=misc))
    assert (ties(net), net.n, net.directed, list(net.attributes)) == (TRIANGLE, 4, True, ["team"])


@pytest.mark.parametrize("body", ["Hi,\nwell, yes, no\n\n#1,a,b\n# end", "long " * 50_000], ids=len)
def test_a_mails_body(write, body):
    assert ties(triadic.read(write(FRAME.assign(body=body).to_csv(index=False)))) == TRIANGLE


def test_gexf_times(write):
    def gexf(*edges):
        nodes = "".join(f'<node id="{name}"/>' for name in "abc")
        return write(
            f"<gexf><graph><nodes>{nodes}</nodes><edges>{''.join(edges)}</edges></graph></gexf>"
        )

    once = '<edge source="a" target="b" start="1.125"/>'
    assert triadic.read(gexf(once)).timed().time.tolist() == [1.125]
    spells = '<spells><spell start="1"/><spell start="3"/></spells>'
    path = gexf(f'<edge source="b" target="c" weight="5">{spells}</edge>')
    assert "several spells" in triadic.read(path).time_fault
    assert triadic.read(path, count="spells").timed().time.tolist() == [1, 3]
