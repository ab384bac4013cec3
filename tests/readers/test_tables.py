import decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from forms import FRAME, MATRIX, TIES, written
from pyarrow import parquet
from support import ties

import triadic
from triadic.readers.opening import size_limits

TRIANGLE = "a,b,{}\nb,c,{}\na,c,{}\n"


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("Actor,Recipient\na,b\nb,c\n", 2),
        ("from,to,call_date\n" + TRIANGLE.format(5, 6, 7), 3),
        ("# who, whom, year\n" + TRIANGLE.format(5, 6, 7), 3),
        ("# columns: source, target, time\na b 5\nb c 6\na c 7\n", 3),
        ("# who, whom, date\n" + TRIANGLE.format(*["2020-01-31"] * 3), 3),
        ("# node, neighbour\na,b\nb,c\nc,a\n", 3),
        ("# contacts by day\na b 5\nb c 6\na c 7\n", 18),
        ("# id, of, each\nfrom,to,n\n" + TRIANGLE.format(5, 6, 7), 18),
        ("from,to,timeset\na,b,<[1]>\nb,a,<[2]>\nb,c,<[3]>\nc,b,<[4]>\n", 4),
        ("from,to,timeset\n" + TRIANGLE.format('"<[1, 2]>"', '"<[1, 2, 3]>"', "<[1]>"), 6),
        ("from,to,timeset\n" + TRIANGLE.format('"<[1, 2]>"', '"<[1, 2]; [4, 5]>"', ""), 4),
        ("from,to,weight\n" + TRIANGLE.format('"<[1, 2.0]; [2, 3.0]>"', '"<[1, 2, 4]>"', 1), 10),
    ],
    ids=range(12),
)
def test_headers_and_times_as_tools_write_them(write, content, edges):
    net = triadic.read(write(content))
    assert (net.n, net.m) == (3, edges)


def test_advice_on_an_unknown_column(refusal):
    stamps = TRIANGLE.format(1400000000, 1400000020, 1400000040)
    assert "'seen' looks like a time. Give --time seen" in refusal(f"from,to,seen\n{stamps}")
    assert "--count time_spent" in refusal("from,to,time_spent\n" + TRIANGLE.format(5, 6, 7))


def test_a_node_file_joins_on_the_index_that_it_declares(write):
    edges, rows = write("from,to\n0,1\n1,2\n2,3\n"), "0,3,a\n1,2,b\n2,1,c\n3,0,d\n"
    net = triadic.read(edges, write(f"# index, id, team\n{rows}", "nodes.csv"))
    assert net.attribute("team").values() == list("abcd")
    off_by_one = write("index,id,team\n0,1,a\n1,2,b\n2,3,c\n3,4,d\n", "nodes.csv")
    with pytest.raises(triadic.TriadicError, match="both the index and 'id'"):
        triadic.read(edges, off_by_one)


def test_what_r_does_to_names(write):
    matrix = write('"","X7","Ann.Lee","bo"\n"7",0,1,2\n"Ann Lee",1,0,0\n"bo",2,0,0\n')
    assert ties(triadic.read(matrix)) == {("7", "Ann Lee"): 1, ("7", "bo"): 2}
    edges = write("from,to\n1e+05,2\n100000,3\n1.2e+07,2\n")
    net = triadic.read(edges, write("id,team\n1e+05,a\n2,b\n", "nodes.csv"))
    teams = dict(zip(net.nodes, net.attribute("team").values(), strict=True))
    assert teams == {"2": "b", "3": None, "100000": "a", "12000000": None}


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Al,bo\nal,cy", "'Al' and 'al'"),
        ("al b,bo\nal  b,cy", "differs only by case, spaces"),
        ("ﬁn,bo\nfin,cy", "Unicode form"),
        ("1,2\n2,3\n3,-1", "negative ids -1"),
        ("1.2E+11,2\n2,3", "rounded ids"),
    ],
)
def test_doubtful_ids(write, capsys, rows, words):
    triadic.read(write(f"from,to\n{rows}\n"))
    assert words in capsys.readouterr().err


def test_scale(write, refusal, capsys):
    content = "from,to,weight\n" + TRIANGLE.format(0.285, 0.004, 0.711)
    assert "--scale 1000" in refusal(content)
    assert ties(triadic.read(write(content), scale=100)) == {("a", "b"): 29, ("a", "c"): 71}
    said = capsys.readouterr().err
    assert "moved 1.00%" in said and "1 weight to 0" in said and "--robust" in said
    assert triadic.read(MATRIX / 10, scale=10).checksum == triadic.read(MATRIX).checksum
    assert "above" in refusal(content, scale=1e300)
    with pytest.raises(triadic.TriadicError, match="positive number"):
        triadic.read(MATRIX, scale=0)


def test_parquet(write):
    table = pa.Table.from_pandas(FRAME[["source", "target"]])
    counts = pa.array(map(decimal.Decimal, TIES.values()), pa.decimal128(9, 3))
    keys = pa.array([bytes([255, row]) * 8 for row in range(len(TIES))], pa.binary(16))
    table = table.append_column("count", counts).append_column("key", keys)
    assert ties(triadic.read(write(written(lambda to: parquet.write_table(table, to))))) == TIES
    for matrix in (MATRIX, MATRIX.rename_axis("who")):
        assert ties(triadic.read(write(written(matrix.to_parquet)))) == TIES


def test_a_formula_without_a_value(write, refusal):
    matrix = MATRIX.astype(object)
    matrix.iloc[0, 1] = "=1+2"
    assert "cell C2: a formula" in refusal(written(matrix.to_excel))
    assert "cell D2: a formula" in refusal(written(FRAME.assign(count="=1+2").to_excel))
    assert ties(triadic.read(write(written(FRAME.assign(note="=1+2").to_excel)))) == TIES


@pytest.mark.slow
def test_wide_tables_get_short_errors(refusal):
    table = pd.DataFrame(np.arange(5000).reshape(5, -1)).add_prefix("event")
    assert "--meetings" in refusal(table.to_csv())
    assert "no column 'x'" in refusal(table.to_csv(), source="x", target="y")
    assert "20,001 columns" in refusal("1," * 20_000)
    assert "nearly all of them empty" in refusal("1,2\n" * 2000 + "1," * 9000 + '""')


def test_a_matrix_may_be_as_wide_as_it_is_tall(write, refusal, monkeypatch):
    monkeypatch.setattr(size_limits, "SPARE_COLUMNS", 20)
    monkeypatch.setattr(size_limits, "COLUMN_COST", 25)
    ring = np.roll(np.eye(30, dtype=int), 1, axis=0)
    names = [f"n{index}" for index in range(30)]
    matrix = pd.DataFrame(ring + ring.T, names, names)
    for source in (matrix, write(matrix.to_csv()), write(written(matrix.to_parquet), "m.parquet")):
        assert triadic.read(source).ties == 30
    assert "columns and few rows" in refusal(matrix.head(3).to_csv())


@pytest.mark.parametrize("labels", [["cy", "al", "bo"], ["30", "10", "20"]])
def test_a_matrix_with_its_labels_in_the_last_column(write, labels):
    c, a, b = labels
    text = f"{a},{b},{c},who\n5,0,0,{c}\n0,1,2,{a}\n3,0,4,{b}\n"
    right = {(c, a): 5, (a, b): 1, (a, c): 2, (b, a): 3, (b, c): 4}
    assert ties(triadic.read(write(text), directed=True)) == right


def test_a_matrix_may_have_its_header_in_capitals(write, refusal):
    text = ",AL,BO,CY\nal,0,2,0\nbo,2,0,3\ncy,0,3,0\n"
    net = triadic.read(write(text))
    assert list(net.nodes) == ["al", "bo", "cy"] and net.m == 5
    assert "(notes). Remove" in refusal(text.replace("\n", ",notes\n"))
