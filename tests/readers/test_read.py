import gzip

import numpy as np
import pandas as pd
import pytest
from forms import BODY, CLEAN, FORMS, MATRIX, TIES
from hypothesis import assume, given
from hypothesis import strategies as st
from support import networks, ties

import triadic
from triadic.readers.opening.encodings import KNOWN, to_utf8

NAMES = ["Zoë", "José", "Søren", "O’Brien", "€uro", "ÅÄÖ", "Anna", "ID3", "22", "Иван", "李娜"]


@given(
    st.lists(st.tuples(*[st.sampled_from(NAMES)] * 2), min_size=3, max_size=30),
    st.sampled_from(KNOWN),
    st.sampled_from(["", "\x1a"]),
)
def test_names_survive_each_encoding(pairs, encoding, end):
    text = "source,target\n" + "".join(f"{a},{b}\n" for a, b in pairs)
    data = (text + end).encode(encoding, "ignore")
    assert to_utf8("x", data, None).decode() == data.decode(encoding).rstrip("\x1a")


def test_one_accent_at_the_end_of_a_large_file_decides():
    text = "1,2\n" * 100_000 + "Zoë,2\n"
    assert to_utf8("x", text.encode("cp1252"), None).decode() == text


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_network(form, write, capsys):
    assert ties(triadic.read(write(FORMS[form]))) == TIES
    assert "4 nodes, 19 edges, undirected" in capsys.readouterr().err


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


@pytest.mark.slow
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


@pytest.mark.parametrize("directed", [False, True])
def test_the_line_names_the_most_active_nodes(write, capsys, directed):
    triadic.read(write("from,to,n\nal,?,4\nbo,?,3\ncy,?,1\nbo,al,2\n"), directed=directed)
    assert "with their edges: '?' (8), 'al' (6), 'bo' (5)." in capsys.readouterr().err
