"""--split, several columns in one role, --where and --pick all."""

import io
import re
import shlex
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ties

import triadic
from triadic.cli.main import command

NAMES = st.lists(st.sampled_from(["al", "bo b", "cy", "dé", "ed"]), max_size=3)
MAIL = 'from,to,cc,day\nal,"bo, cy",,1\nbo,di,al,2\ncy,"di,ed",bo,2\ned,al,,3\n'


def members(net):
    rows = net.meetings.members
    return sorted(
        sorted(net.nodes[i] for i in part) for part in np.split(rows.node, rows.start[1:-1])
    )


@pytest.mark.slow
@settings(max_examples=25)
@given(st.lists(st.tuples(NAMES, NAMES, st.integers(-2, 2)), max_size=8), st.sampled_from(";|,"))
def test_lists_columns_and_conditions_give_what_pandas_does(rows, mark):
    frame = pd.DataFrame([(["x", "y"], [], 1), *rows], columns=["to", "cc", "size"])
    frame["from"] = [f"s{k % 3}" for k in range(len(frame))]
    kept = frame[frame["size"] >= 0]
    right = kept.assign(to=kept.to + kept.cc).explode("to").dropna().groupby(["from", "to"]).size()
    written = frame.assign(**{end: frame[end].map(f"{mark} ".join) for end in ("to", "cc")})
    options = {"source": "from", "target": "to,cc", "split": mark, "where": "size >= 0"}
    assert ties(triadic.read(written, directed=True, **options)) == right.to_dict()


def test_mail_as_meetings_by_the_flags_that_the_warning_names(write, capsys):
    path = write(MAIL)
    triadic.read(path, source="from", target="to,cc", split=",", directed=True)
    flags = re.search(r"give (--meetings .*), without", capsys.readouterr().err)[1]
    done = CliRunner().invoke(command, ["wsp", str(path), "--split", ",", *shlex.split(flags)])
    assert done.exit_code == 0, done.output
    net = triadic.read(path, meetings="rows", source="from", target="to,cc", split=",")
    assert members(net) == [
        ["al", "bo", "cy"],
        ["al", "bo", "di"],
        ["al", "ed"],
        ["bo", "cy", "di", "ed"],
    ]
    assert sorted(set(net.timed().time)) == [1, 2, 3]


def test_a_display_name_may_hold_the_separator(write):
    rows = [("Al <al@x.org>", '"Wu, Bo" <bo@x.org>, cy@x.org'), ("bo@x.org", "Ng, Cy <cy@x.org>")]
    net = triadic.read(pd.DataFrame(rows, columns=["from", "to"]), split=",")
    assert (net.nodes, net.m) == (["al@x.org", "bo@x.org", "cy@x.org"], 3)


def test_a_name_without_an_address_stays():
    rows = [("al", "Bo Wu; Cy <cy@x.org>"), ("Bo Wu", "al")]
    frame = pd.DataFrame(rows, columns=["from", "to"])
    net = triadic.read(frame, meetings="rows", source="from", target="to", split=";")
    assert members(net) == [["Bo Wu", "al"], ["Bo Wu", "al", "cy@x.org"]]


def test_a_meeting_of_two_columns_has_its_day_and_needs_both(write):
    rows = "1,A,al\n1,A,bo\n2,A,bo\n2,A,cy\n2,NA,al\n2,NA,di\n"
    net = triadic.read(write(f"day,site,bird\n{rows}"), meetings="day,site")
    assert members(net) == [["al", "bo"], ["bo", "cy"]] and sorted(net.timed().time) == [1, 2]


def test_a_condition_on_numbers_warns_that_they_were_not_counted(write, capsys):
    path = write("from,to,calls\na,b,5\nb,c,7\nc,a,0\n")
    assert triadic.read(path, where="calls>0").m == 2
    assert "give --count calls" in capsys.readouterr().err
    assert triadic.read(path, where="calls>0", count="calls").m == 12
    assert "--count" not in capsys.readouterr().err


def test_waves_whose_numbers_leave_the_order_open_keep_theirs(capsys):
    waves = {"q4_2019": np.ones((3, 3)), "q1_2020": 2 * np.ones((3, 3))}
    events = triadic.read(waves, pick="all").timed()
    assert (events.time == events.count).all() and "order q4_2019" in capsys.readouterr().err


def test_a_column_whose_name_holds_a_comma(write):
    path = write('who,"to,cc",to,cc\nal,bo,x,y\nbo,cy,x,y\ncy,al,x,y\n')
    assert triadic.read(path, source="who", target="to,cc").nodes == ["al", "bo", "cy"]


def test_nominations_that_r_left_empty(write):
    net = triadic.read(write("id,f1,f2\n1,2,3\n2,3,NA\n3,NA,1\n"), source="id", target="f1,f2")
    assert ties(net) == {("1", "2"): 1, ("1", "3"): 2, ("2", "3"): 1}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("al bo cy\nbo di\ncy di al\n", {"meetings": "rows"}),
        ("al,bo,cy\nbo,di\ncy,di,al\n", {"meetings": "rows"}),
        ("al;bo;cy\nbo;di;\ncy;di;al\n", {"meetings": "rows", "split": ";"}),
        ("al and bo and cy\nbo and di\ncy and di and al\n", {"meetings": "rows", "split": " and "}),
        ("by\nal;bo;cy\nbo;di\ncy;di;al\n", {"meetings": "rows", "source": "by", "split": ";"}),
        (
            '"Last, First",to\nal,bo;cy\nbo,di;NA\ncy,di;al\n',
            {"meetings": "rows", "source": "Last, First", "target": "to", "split": ";"},
        ),
        (
            "person,event,role\nal,1,x\nbo,1,y\ncy,1,z\nNA,2,x\nbo,2,x\ndi,2,y\ncy,3,x\ndi,3,x\nal,3,x\n",
            {"meetings": "event", "where": "person!=NA"},
        ),
        ("a1,a2,a3\nal,bo,cy\nbo,di,\ncy,di,al\n", {"meetings": "rows", "source": "a1,a2,a3"}),
        (
            "by,title\nal and bo and cy,X\nbo and di,Y\ncy and di and al,Z\n",
            {"meetings": "title", "split": " and "},
        ),
        (
            "day,site,bird\n1,A,al\n1,A,bo\n1,A,cy\n1,B,bo\n1,B,di\n2,A,cy\n2,A,di\n2,A,al\n",
            {"meetings": "day,site"},
        ),
    ],
)
def test_the_same_meetings_however_they_are_listed(write, text, options):
    net = triadic.read(write(text), **options)
    assert members(net) == [["al", "bo", "cy"], ["al", "cy", "di"], ["bo", "di"]]


def test_a_vast_cell_is_refused_as_a_meeting(refusal):
    text = f"by,title\n{';'.join(map(str, range(100_000)))},X\n"
    assert "has 100,000 members" in refusal(text, meetings="title", source="by", split=";")


LAYERS = "from,to,layer,sign\na,b,calls,1\nb,c,calls,+1\nc,a,calls,-1\na,d,sms,1.0\nb,d,sms,NA\n"


@pytest.mark.parametrize(
    ("where", "edges"),
    [
        (["layer=calls", "sign!=7"], 3),
        ("sign=1", 3),
        ("sign>0", 3),
        ("SIGN != -1", 4),
        ("sign<=1", 4),
    ],
)
def test_conditions_on_lists_and_graphs(write, capsys, where, edges):
    assert triadic.read(write(LAYERS), where=where).m == edges
    assert f"left out {5 - edges} of 5 rows" in capsys.readouterr().err
    frame = pd.read_csv(io.StringIO(LAYERS))
    graph = nx.from_pandas_edgelist(frame, "from", "to", edge_attr=True)
    assert (triadic.read(graph, where=where).m, triadic.read(graph, where=where).n) == (edges, 4)


@pytest.mark.parametrize(
    ("where", "words"),
    [
        ("layer", "one of = !="),
        ("leyer=calls", "Did you mean 'layer'"),
        ("layer=call", "leaves no row. Did you mean 'calls'"),
        ("layer>0", "line 2: 'calls' is no number"),
        ("sign>__import__('os')", "compares numbers"),
    ],
)
def test_a_bad_condition(write, where, words):
    with pytest.raises(triadic.TriadicError, match=re.escape(words)):
        triadic.read(write(LAYERS), where=where)


def test_a_matrix_has_no_rows_to_choose():
    with pytest.raises(triadic.TriadicError, match="--where is for a list"):
        triadic.read(np.ones((3, 3)), where="a=1")


def test_the_files_of_an_archive_are_waves_in_the_order_of_their_numbers(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "study.zip", "w") as archive:
        archive.writestr("wave10.csv", "from,to\nc,d\n")
        archive.writestr("wave2.csv", "from,to\na,b\nb,c\n")
    events = (net := triadic.read(path, pick="all")).timed()
    assert sorted(zip(events.time, events.source, strict=True)) == [(1, 0), (1, 1), (2, 2)]
    assert net.nodes == list("abcd") and triadic.read(path, pick="all", until=1).m == 2


def test_waves_of_matrices_and_of_meetings():
    net = triadic.read([np.ones((3, 3)), 2 * np.tri(3)], pick="all", directed=True)
    assert np.bincount(net.timed().time.astype(int), net.timed().count).tolist() == [0, 6, 6]
    attends = np.array([[1, 1, 0], [0, 1, 1]])
    net = triadic.read({"a": attends, "b": attends[:1]}, pick="all", meetings="rows")
    assert len(net.meetings.names) == 3 and sorted(net.timed().time) == [1, 1, 2]
    with pytest.raises(triadic.TriadicError, match="cannot be matched"):
        triadic.read([np.ones((3, 3)), np.ones((4, 4))], pick="all")


def test_waves_that_share_no_node(capsys):
    waves = [nx.path_graph("abc"), nx.path_graph("ABC")]
    assert triadic.read(waves, pick="all").n == 6
    assert "shares no node with the wave before" in capsys.readouterr().err


def test_initials_stay_with_their_surname():
    frame = pd.DataFrame({"by": ["Lee, A.B., van Wu, C., Ng, D.-E.", "Ng, D.-E., Lee, A."]})
    net = triadic.read(frame, meetings="rows", source="by", split=",")
    assert members(net) == [["Lee, A.", "Ng, D.-E."], ["Lee, A.B.", "Ng, D.-E.", "van Wu, C."]]
