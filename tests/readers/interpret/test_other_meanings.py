"""Where a file may mean something else, the reader stops or warns, and names the flag."""

import numpy as np
import pandas as pd
import pytest
from support import cli, ties

import triadic

TRIANGLE = "a,b\nb,c\nc,a\n"


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ('from,to\na@x,"b@x, c@x"\nb@x,c@x\n', {}, "line 2: 'b@x, c@x' looks like several people"),
        ("by,title\nal; bo,X\nbo; cy,Y\ncy; al,Z\n", {"meetings": "title"}, "--split ';'"),
        ("from,to,sign\na,b,1\nb,c,-1\nc,a,1\n", {}, "--where 'sign>0'"),
        ("from,to,weight\na,b,1.5\nb,c,1.25\nc,a,1\n", {}, "--count none"),
        (f"from,to\n{TRIANGLE}a,#REF!\n", {}, "line 5: #REF! is a spreadsheet's error"),
        ("0 1 10 0\n1 0 10 1\n10 10 0 10\n11 0 10 0\n", {"directed": True}, "--count siena"),
        (",a,b,c\na,0,1,1\nb,?,0,1\nc,1,1,0\n", {"directed": True}, "line 3: the count '?'"),
    ],
)
def test_it_stops(refusal, text, options, words):
    assert words in refusal(text, **options)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("from,to,layer\na,b,x\nb,c,y\nc,a,x\n", {}, "give --where layer=x"),
        ("from,to,n,mood\na,b,1,1\nb,c,1,-1\nc,a,1,1\n", {}, "give --where mood=1"),
        (f"from,to\n{TRIANGLE}NA,a\nb,NA\n", {}, "give --where 'from!=NA' --where 'to!=NA'"),
        (f"from,to\n{TRIANGLE}", {"nodes": {"team": {"a": "Red", "b": "red"}}}, "'Red' and 'red'"),
        ("p1 al bo\np2 bo cy di\np3 al cy\n", {"meetings": "rows"}, "first name occurs only there"),
    ],
)
def test_it_warns(write, capsys, text, options, words):
    triadic.read(write(text), **options)
    assert words in capsys.readouterr().err


def test_names_with_commas_are_no_lists(write, capsys):
    names = ["Lee, Ann", "Lee, Bo", "Wu, Ann"]
    net = triadic.read(pd.DataFrame({"from": names, "to": np.roll(names, 1)}))
    assert net.nodes == names and "warning" not in capsys.readouterr().err
    mail = write('from,to\na@x,"b@x, c@x"\nb@x,c@x\n')
    assert triadic.read(mail, split="none").n == 4


def test_sienas_codes(write):
    path = write("0 1 10 0\n1 0 10 1\n10 10 0 10\n11 0 10 0\n")
    net = triadic.read(path, directed=True, count="siena")
    assert net.nodes == ["1", "2", "4"] and set(ties(net).values()) == {1} and net.m == 4
    assert triadic.read(path, directed=True, scale=1).m == 74


def test_absent_people_go_unless_others_name_them(capsys):
    counts = np.ones((5, 5))
    counts[[1, 3]], counts[[0, 2, 4], 1] = np.nan, 0
    people = pd.DataFrame({"id": list("abcde"), "team": list("xxyyz")})
    for matrix in (counts, np.ma.array(np.nan_to_num(counts, nan=9), mask=np.isnan(counts))):
        net = triadic.read(matrix, people, directed=True)
        assert (net.nodes, net.m) == (list("acde"), 9)
        assert net.attribute("team").values() == list("xyyz")
        assert "missing for 3; others name them" in capsys.readouterr().err


def test_winners_and_a_time_beside_each_end(write):
    text = "Winner,Loser,time_a,time_b\na,b,1,2\na,c,3,4\nb,c,5,6\n"
    net = triadic.read(write(text), directed=True)
    assert ("a", "c") in ties(net) and not net.attributes and "--time time_a" in net.time_fault
    years = "from,to,year_i,year_j\na,b,1,2\na,c,1,3\nb,c,2,3\n"
    assert triadic.read(write(years)).attribute("year").values() == ["1", "2", "3"]


@pytest.mark.slow
def test_our_own_output_reads_back_to_the_same_ids(write):
    names = ["@al", "=bo", "-cy", "'tis", "-7"]
    net = triadic.read(pd.DataFrame({"from": names, "to": np.roll(names, 1)}))
    triadic.save(net, path := write("", "net.npz"))
    printed = cli("wsp", path).stdout
    assert "'@al" in printed and ties(triadic.read(write(printed))) == ties(net)


def test_sienas_codes_beside_others(write, capsys):
    path = write("0 1 10 9\n1 0 1 1\n1 1 0 0\n11 0 1 0\n")
    assert triadic.read(path, directed=True).m == 37
    assert "--count siena" in capsys.readouterr().err
    assert triadic.read(path, directed=True, count="siena").m == 17
    assert "--missing 9" in capsys.readouterr().err
    assert triadic.read(path, directed=True, count="siena", missing="9").m == 8


def test_paired_columns_that_describe_no_node(write, capsys):
    path = write("from,to,mood1,mood2\na,b,x,y\nb,c,x,y\nc,a,y,x\n")
    net = triadic.read(path)
    assert (net.m, list(net.attributes)) == (3, [])
    assert "node 'b' has mood" in capsys.readouterr().err
