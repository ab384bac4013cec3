import bz2
import gzip
import io
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import sparse
from support import networks, ties

import triadic
from triadic.readers.formats import delimited

TIES = {("007", "NA"): 3, ("007", "Zoë"): 1, ("NA", "Zoë"): 2, ("7", "Zoë"): 12, ("007", "7"): 1}
BODY = "".join(f"{a},{b},{count}\n" for (a, b), count in TIES.items())
CLEAN = f"source,target,count\n{BODY}"
FRAME = pd.DataFrame(
    [(*pair, count) for pair, count in TIES.items()], columns=["source", "target", "count"]
)
GRAPH = nx.from_pandas_edgelist(FRAME, edge_attr="count")
MATRIX = nx.to_pandas_adjacency(GRAPH, weight="count")


def written(save):
    save(stream := io.BytesIO())
    return stream.getvalue()


def zipped(stream):
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("data/edges.csv", CLEAN)
        archive.writestr("__MACOSX/data/._edges.csv", "x")


FORMS = {
    "clean": CLEAN,
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "decomposed accent": CLEAN.replace("ë", "e\u0308", 1),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    **{
        f"delimiter {mark!r}": CLEAN.replace(",", mark)
        for mark in ("\t", " ", ";", "|", "   ", " , ", " \t")
    },
    "decimal comma": CLEAN.replace(",", ";").replace("3\n", "3,0\n"),
    "decimal comma and spaces": BODY.replace(",", " ").replace("\n", ",0\n"),
    "decimal point": CLEAN.replace("3\n", "3.0\n"),
    "comments": f"# a note, with, commas\n% more\n{CLEAN}# end\n",
    "commented header": f"# source,target,count\n{BODY}",
    "title": f"Contacts, spring\n\n{CLEAN}",
    "padded title": f"Contacts,,\n,,\n{CLEAN},,\n\n",
    "title and no header": f"Contacts\n{BODY}",
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "pandas index": FRAME.to_csv(),
    "pandas without names": FRAME.set_axis(range(3), axis=1).to_csv(),
    "R row names": '"source" "target" "count"\n' + FRAME.to_csv(sep=" ", header=False, quoting=1),
    "other names": f" FROM ,To,Weight\n{BODY}",
    "other order": FRAME[["count", "target", "source"]].to_csv(index=False),
    "joined files": CLEAN.replace("NA,Zoë", "source,target,count\nNA,Zoë"),
    "no header": BODY,
    "R's stand-in names": f"V1,V2,V3\n{BODY}",
    "matrix from R": MATRIX.set_axis(["V1", "V2", "V3", "V4"], axis=1).to_csv(),
    "matrix without column labels": MATRIX.to_csv(header=False),
    "events": "time,i,j\n"
    + "".join(f"{t},{a},{b}\n" for (a, b), n in TIES.items() for t in range(n)),
    "events without header": "".join(
        f"{90 + t} {a} {b}\n" for (a, b), n in TIES.items() for t in range(n)
    ),
    "mirrored": CLEAN + "".join(f"{b},{a},{count}\n" for (a, b), count in TIES.items()),
    "matrix": MATRIX.to_csv(),
    "matrix in another order": MATRIX.iloc[::-1].to_csv(),
    "matrix without row labels": MATRIX.to_csv(index=False),
    "matrix triangle": MATRIX.where(np.tri(4, k=-1, dtype=bool)).to_csv(),
    "gzip": gzip.compress(CLEAN.encode()),
    "bz2": bz2.compress(CLEAN.encode()),
    "zip": written(zipped),
    "parquet": written(FRAME.to_parquet),
    "xlsx": written(lambda stream: FRAME.to_excel(stream, startrow=2, startcol=1)),
    "graphml": written(lambda stream: nx.write_graphml(GRAPH, stream)),
    "graphml as utf-16": written(lambda stream: nx.write_graphml(GRAPH, stream))
    .decode()
    .encode("utf-16"),
    "gexf": gzip.compress(written(lambda stream: nx.write_gexf(GRAPH, stream))),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_network(form, write, capsys):
    assert ties(triadic.read(write(FORMS[form]))) == TIES
    assert "4 nodes, 19 edges, undirected" in capsys.readouterr().err


@pytest.mark.parametrize("head", [1, 25, 40])
def test_the_quick_parser_agrees_with_the_careful_one(write, monkeypatch, head):
    monkeypatch.setattr(delimited, "HEAD", head)
    for form, content in FORMS.items():
        assert ties(triadic.read(write(content))) == TIES, form
    for wrong, words in ((",-12", "negative"), ("", "2 fields")):
        with pytest.raises(triadic.TriadicError, match=f"line 6: .*{words}"):
            triadic.read(write("# note\r\n" + CLEAN.replace(",12", wrong)))


def test_objects():
    multi = nx.MultiGraph([pair for pair, count in TIES.items() for _ in range(count)])
    for source in (FRAME, FRAME.astype("category"), GRAPH, multi, MATRIX):
        assert ties(triadic.read(source)) == TIES
    for matrix in (MATRIX.to_numpy(), sparse.csr_matrix(MATRIX.to_numpy())):
        assert (triadic.read(matrix).adjacency.toarray() == MATRIX.to_numpy()).all()
    gaps = pd.DataFrame({"from": [1, 2, 3, None], "to": [2, 3, 1, 1]})
    assert ties(triadic.read(gaps)) == {("1", "2"): 1, ("2", "3"): 1, ("1", "3"): 1}
    assert triadic.read(nx.DiGraph(GRAPH)).directed


def test_which_nodes_count(write):
    graph = nx.Graph(GRAPH)
    graph.add_node("alone")
    assert triadic.read(graph).n == triadic.read(nx.to_numpy_array(graph)).n == 5
    assert triadic.read(write(CLEAN), write("id,team\n007,a\nalone,b\n", "nodes.csv")).n == 4


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (CLEAN.replace(",2", ",-2"), {}, "line 4: the count '-2' is negative"),
        (f"# note\n\n{CLEAN}".replace(",2", ",2.5"), {}, "line 6: the count '2.5' is not whole"),
        (CLEAN.replace(",2", ",inf"), {}, "line 4: the count 'inf' is not a finite"),
        (CLEAN.replace(",2", ","), {}, "line 4: the count '' is not a finite"),
        (CLEAN.replace(",2", ",1e30"), {}, "line 4: .* takes the total above"),
        (CLEAN.replace(",2", ",2.000"), {}, "line 4: .*--decimal"),
        (CLEAN.replace(",2", ",2,5"), {}, "line 4: 4 fields"),
        (CLEAN.replace("NA,Zoë", '"NA,Zoë'), {}, "line 4: a quotation mark"),
        (CLEAN[:-3], {}, "line 6: .*truncated"),
        (gzip.compress(CLEAN.encode())[:-9], {}, "truncated"),
        (FORMS["parquet"][:-9], {}, "truncated"),
        (FORMS["xlsx"][:-99], {}, "truncated"),
        (FORMS["graphml"][:-40], {}, r"line \d+: the XML is truncated"),
        (MATRIX.to_csv().rsplit("\n", 2)[0], {}, "square"),
        (CLEAN.encode() + "Zoë,7,1".encode("cp1252"), {}, "line 7: not valid UTF-8"),
        ("0 1 {'weight': 4}\n1 2 {'weight': 2}\n0 2 {'weight': 1}\n", {}, "Python dict"),
        ("2 3 3\n2 6 1\n2 7 3\n4 9 9\n5 6 8\n5 8 4\n7 9 3\n", {}, "--columns"),
        ("1 2 6\n2 3 1\n1 3 1\n", {"source": "1", "target": "2"}, "no header"),
        (BODY, {"columns": "source,target,calls"}, "'calls' could be the count"),
        ("x y 20200104\ny z 20200101\nx z 20200109\n", {}, "count or a time"),
        ("target,author\nx,y\ny,z\nz,x\nx,z\n", {"directed": True}, "--source"),
        (",x,y,Total\nx,0,1,1\ny,1,0,1\nTotal,1,1,2\n", {}, "Remove the totals"),
        ("", {}, "no data"),
        ("# nothing\n", {}, "no data"),
        ("source,target\n", {}, "no rows"),
        ("<!DOCTYPE html><p>Sign in", {}, "web page"),
        ("source,target\nx,y\n", {}, "only 2 nodes"),
        (CLEAN, {"count": "cont"}, "no column 'cont'. Did you mean 'count'"),
        (CLEAN, {"columns": "a,b"}, "3 columns, but --columns names 2"),
        (CLEAN.replace("count", "minutes"), {}, "'minutes' could be the count.*--count"),
        (CLEAN + "#tag,7,1\n", {}, "line 7: .*--comment"),
        ("1 2 3\n2 3 1\n3 1 2\n1 3 1\n2 1 2\n", {}, "--columns"),
        ("x y 1400000000\ny z 1400000020\nx z 1400000050\n", {}, "count or a time"),
        ("2 x y\n1 y z\n5 x z\n", {}, "count or a time"),
        ("who,whom\nx,y\ny,z\nz,x\n", {}, "header or the first edge"),
        (",x,y,z\nx,0,1,2\ny,3,0,1\nz,2,1,0\n", {}, "line 2: not symmetric.*--directed"),
        ("i,j,t,role_i,role_j\nx,y,1,A,B\nx,z,2,B,B\n", {}, "line 3: node 'x' has role"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_bad_files_are_refused_with_place_and_cause(write, content, options, words):
    with pytest.raises(triadic.TriadicError, match=words) as caught:
        triadic.read(write(content), **options)
    assert "edges.csv" in str(caught.value)


@pytest.mark.parametrize(
    ("content", "options", "edges", "message"),
    [
        (CLEAN + "7,7,4\n", {}, 19, "dropped 4 self-loops"),
        (CLEAN + "7,,4\n", {}, 19, "dropped 1 row with a missing end (line 7)"),
        (CLEAN + "NA,007,5\n", {}, 24, "the directions are added up"),
        (FORMS["mirrored"], {}, 19, "each counts once"),
        (FORMS["mirrored"], {"both_directions": "sum"}, 38, "added up"),
        (FORMS["mirrored"], {"directed": True}, 38, "38 edges, directed"),
        (CLEAN + "#tag,7,1\n", {"comment": ""}, 20, "5 nodes"),
        (CLEAN + "#tag,7,1\n", {"comment": "#"}, 19, "skipped 1 comment line"),
        (CLEAN.replace(",2", ",2.000"), {"decimal": ","}, 2017, "2,017 edges"),
        (CLEAN, {"count": "none"}, 5, "ignored: count"),
        ("who,whom\nx,y\ny,z\nz,x\n", {"source": "who", "target": "whom"}, 3, "source: who"),
        ("a,b\nb,c\nc,a\n", {}, 3, "`i j`"),
        ("from,to\n1,2.0\n2,3.0\n3,1.0\n1,\n", {}, 3, "3 nodes"),
        ("t,i,j\n1,x,y\n2,y,x\n3,y,z\n4,z,y\n", {}, 4, "added up"),
        ("Source,Target,Type\nx,y,Directed\ny,z,Directed\n", {}, 2, "edges, directed"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_stated_rules(write, capsys, content, options, edges, message):
    assert triadic.read(write(content), **options).m == edges
    assert message in capsys.readouterr().err


def team(net):
    return dict(zip(net.nodes, net.attribute("team").values(), strict=True))


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("id,team\n007,a\nNA,a\nZoë,b\n7,\n", {}),
        ("Team;Name\na;007\na;NA\nb;Zoë\nNA;7\n", {}),
        (",id,team\n0,007,a\n1,NA,a\n2,Zoë,b\n", {}),
        (",team\n007,a\nNA,a\nZoë,b\n", {}),
        ("007 a\nNA a\nZoë b\n", {"node_columns": "id,team"}),
    ],
)
def test_node_files(write, content, options):
    net = triadic.read(write(CLEAN), write(content, "nodes.csv"), **options)
    assert team(net) == {"007": "a", "NA": "a", "Zoë": "b", "7": None}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("007,a\nNA,b\n", "line 1: no header.*--node-columns"),
        ("id,team\n007,a\n007,b\n", "line 3: node '007' is listed before"),
        ("id,team\nx,a\ny,b\n", "none of its ids"),
        ("id,team\n,a\n,b\n", "the id column is empty"),
    ],
)
def test_bad_node_files(write, content, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.read(write(CLEAN), write(content, "nodes.csv"))


def test_row_numbers_are_not_taken_for_ids():
    matrix = np.ones((4, 4))
    table = pd.DataFrame({"student": [3, 1, 0, 2], "team": list("dbac")})
    with pytest.raises(triadic.TriadicError, match="both the index and 'student'"):
        triadic.read(matrix, table)
    by_number = pd.DataFrame({"id": [4, 2, 1, 3], "team": list("dbac")})
    for source, nodes in ((matrix, table.set_index("student")), (pd.DataFrame(matrix), by_number)):
        assert triadic.read(source, nodes).attribute("team").values() == list("abcd")


def test_a_distance_does_not_guess_at_thousands(write):
    edges, nodes = write(CLEAN), write("id;pay\n007;500\nNA;1.000\nZoë;700\n7;1.500\n", "n.csv")
    with pytest.raises(triadic.TriadicError, match="--decimal"):
        triadic.fit(edges, nodes=nodes, absdiff="pay", closure=None)
    assert "1500" in triadic.read(edges, nodes, decimal=",").attribute("pay").values()


@given(st.integers(0, 10**6), st.booleans())
def test_a_list_without_a_header_is_read_rightly_or_refused(tmp_path_factory, seed, events):
    rng = np.random.default_rng(seed)
    graph = nx.barabasi_albert_graph(int(rng.integers(8, 60)), 2, seed=seed)
    rows = [(i, j, rng.integers(1, rng.choice([4, 50]))) for i, j in graph.edges]
    lines = [(t, i, j) for i, j, n in rows for t in range(n)] if events else rows
    np.savetxt(path := tmp_path_factory.getbasetemp() / "bare.txt", lines, "%d")
    try:
        net = triadic.read(path)
    except triadic.TriadicError as error:
        assert "--columns" in str(error)
    else:
        assert ties(net) == {tuple(sorted((str(i), str(j)))): n for i, j, n in rows}


def test_the_node_file_wins_over_the_columns_beside_the_ends(write):
    edges = write("source,target,source_team,target_team\nx,y,A,B\nx,z,B,B\n")
    net = triadic.read(edges, pd.DataFrame({"team": {"x": "C"}}))
    assert team(net) == {"x": "C", "y": "B", "z": "B"}


def test_an_unlabelled_matrix_takes_its_labels_from_the_node_file(write):
    matrix = write("0 1 2\n1 0 4\n2 4 0\n")
    for ids in ("210", "321"):
        nodes = write(
            "id,team\n" + "".join(f"{i},{t}\n" for i, t in zip(ids, "cba", strict=True)), "n.csv"
        )
        assert triadic.read(matrix, nodes).attribute("team").values() == list("abc")


def test_a_covariate_is_matched_by_id(write):
    near = write("source,target,km\nZoë,NA,-1.5\n7,007,2\n7,stranger,9\n", "km.csv")
    fit = triadic.fit(write(CLEAN), closure=None, covariates={"km": near})
    order = fit.network.nodes.index
    values = fit.network.covariates["km"].dense(0, 4)
    assert values[order("NA"), order("Zoë")] == -1.5 and np.abs(values).sum() == 7
    with pytest.raises(triadic.TriadicError, match="two values"):
        triadic.fit(write(CLEAN), covariates={"km": write("i,j,value\n7,NA,1\nNA,7,2\n", "km.csv")})


@given(networks(least=8), st.randoms(use_true_random=False))
def test_relabelling_shuffling_and_splitting_change_nothing(tmp_path_factory, net, random):
    def fitted(rows, label):
        path = tmp_path_factory.getbasetemp() / "edges.csv"
        path.write_text(
            "source,target,count\n" + "".join(f"{label[i]},{label[j]},{n}\n" for i, j, n in rows)
        )
        table = pd.DataFrame(
            {g: values.values() for g, values in net.attributes.items()} | {"id": label}
        )
        return triadic.fit(path, nodes=table, match=list(net.attributes), directed=net.directed)

    rows, names = np.transpose(net.edges()).tolist(), [f"n{i}" for i in range(net.n)]
    try:
        clean = fitted(rows, names)
    except triadic.TriadicError:
        assume(False)
    cuts = [random.randint(0, n) for *_, n in rows]
    split = [(i, j, part) for (i, j, n), k in zip(rows, cuts, strict=True) for part in (k, n - k)]
    random.shuffle(split)
    assert fitted(split, names).to_dict() == clean.to_dict()
    relabelled = fitted(split, random.sample(names, net.n))
    assert [*relabelled.estimate, relabelled.loglik] == pytest.approx(
        [*clean.estimate, clean.loglik], abs=1e-8
    )
