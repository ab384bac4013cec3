import time
from datetime import UTC, datetime, timedelta, timezone

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ties

import triadic
from triadic.readers.pairs.covariates import with_covariates

PAIRS = [("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")]
EPOCH = datetime(1970, 1, 1)
SPELLINGS = [
    lambda t: t.isoformat(),
    lambda t: f"{t:%Y-%m-%dT%H:%M:%S}.000Z",
    lambda t: t.replace(tzinfo=timezone(timedelta(hours=-5, minutes=-30))).isoformat(),
    lambda t: f"{t:%d/%m/%Y %H:%M:%S}",
    lambda t: f"{t.month}/{t.day}/{t:%y %I:%M:%S %p}",
    lambda t: f"{t:%d.%m.%Y, %H:%M:%S}",
    lambda t: f"{t:%a, %d %b %Y %H:%M:%S} -0700 (PDT)",
    lambda t: f"{t:%a %b %d %H:%M:%S} +0000 {t.year}",
    lambda t: f"{t:%B} {t.day}th, {t:%Y at %H:%M:%S}",
    lambda t: f"{t:%Y%m%dT%H%M%S}",
    lambda t: f"{t:%Y%m%d%H%M%S}",
    lambda t: f"{(t - EPOCH).total_seconds():.0f}",
    lambda t: f"{(t - EPOCH).total_seconds():.0f}000",
    lambda t: f"{(t - EPOCH).total_seconds():.0f}000000000",
    lambda t: f"{(t - datetime(1899, 12, 30)) / timedelta(1):.8f}",
]


def frame(times, name="time"):
    rows = [(*PAIRS[k % len(PAIRS)], time) for k, time in enumerate(times)]
    return pd.DataFrame(rows, columns=["source", "target", name])


def events(net):
    timed = net.timed()
    rows = zip(timed.time.tolist(), timed.source, timed.target, timed.count.tolist(), strict=True)
    return sorted((t, *sorted((net.nodes[i], net.nodes[j])), n) for t, i, j, n in rows)


def seconds(*texts):
    return [(datetime.fromisoformat(text) - EPOCH).total_seconds() for text in texts]


@pytest.mark.slow
@settings(max_examples=10)
@given(st.lists(st.integers(4 * 10**8, 18 * 10**8), min_size=3, max_size=8), st.integers(0, 99))
def test_every_spelling_and_order_of_rows_gives_the_same_events(stamps, seed):
    stamps = [*stamps, 1_580_479_507]  # on a 31st, which settles day and month
    moments = [EPOCH + timedelta(seconds=stamp) for stamp in stamps]
    right = sorted((stamp, *PAIRS[k % 4], 1) for k, stamp in enumerate(stamps))
    for times in [moments, *(map(spell, moments) for spell in SPELLINGS)]:
        net = triadic.read(frame(times).sample(frac=1, random_state=seed))
        assert (events(net), net.events.kind) == (right, "clock")


def test_the_machines_zone_does_not_matter(monkeypatch, tmp_path):
    moments = [datetime(2020, 3, 29, 2, 30) + timedelta(days) for days in range(3)]
    frame(moments).to_excel(tmp_path / "calls.xlsx", index=False)
    try:
        with monkeypatch.context() as patch:
            patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
            time.tzset()
            tables = [tmp_path / "calls.xlsx", *(frame(map(s, moments)) for s in SPELLINGS)]
            found = {triadic.read(table).timed().time[0] for table in tables}
    finally:
        time.tzset()
    assert found == {moments[0].replace(tzinfo=UTC).timestamp()}


@pytest.mark.parametrize(
    ("times", "options", "kind", "right"),
    [
        ([31220, 31240, 59000], {}, "number", [31220, 31240, 59000]),
        ([0, 5000, 4 * 10**8], {}, "number", [0, 5000, 4e8]),
        ([2001, 2002, 2004], {}, "number", [2001, 2002, 2004]),
        (["0,5", "1,25", "3"], {}, "number", [0.5, 1.25, 3]),
        (["wave 10", "Wave 2", "wave_1"], {}, "number", [10, 2, 1]),
        (["9:00", "12:00 am", "1:30 PM"], {}, "number", [32400, 0, 48600]),
        (["1/2/20"] * 3, {"dates": "month-first"}, "clock", seconds("2020-01-02") * 3),
        (["20-02-01"] * 3, {"dates": "year-first"}, "clock", seconds("2020-02-01") * 3),
        (["Apr 2020", "2020-04", "2020Q2"], {}, "clock", seconds("2020-04-01") * 3),
        (["6 Jan 2020 12am", "2020-W02", "06-Jan-20"], {}, "clock", seconds("2020-01-06") * 3),
        (
            ["2020-03-28T23:30+01:00", "2020-03-29T23:30+02:00", "2020-12-01T23:30+01:00"],
            {},
            "clock",
            seconds("2020-03-28T23:30", "2020-03-29T23:30", "2020-12-01T23:30"),
        ),
        (
            ["2020-01-01T12:00Z", "2020-01-01T14:00+01:00", "2020-01-01T14:00Z"],
            {},
            "clock",
            seconds("2020-01-01T12:00", "2020-01-01T13:00", "2020-01-01T14:00"),
        ),
    ],
)
def test_values(times, options, kind, right):
    timed = triadic.read(frame(times), **options).timed()
    assert (timed.kind, timed.time.tolist()) == (kind, right)


@pytest.mark.parametrize(
    ("header", "cells", "options"),
    [
        ("Time,Date", "14:05,31/01/2020", {}),
        ("day,month,year,hour", "31,1,2020,14:05", {"time": "year,month,day,hour"}),
        ("end_time,start_time", "2021-01-01,2020-01-31 14:05", {}),
        ("stamp,year", "1580479500,2020", {"time": "stamp"}),
        ("time1,time2", "2020-01-31 14:05,2021-01-01", {"time": "time1"}),
        ("sentAt,note", "2020-01-31 14:05,hi", {}),
    ],
)
def test_columns(write, header, cells, options):
    path = write(f"from,to,{header}\n" + "".join(f"{a},{b},{cells}\n" for a, b in PAIRS))
    assert set(triadic.read(path, **options).timed().time) == set(seconds("2020-01-31T14:05"))


@pytest.mark.parametrize(
    ("times", "words"),
    [
        (["2020-01-31", "", "2020-02-01"], "line 3: the time '' is missing"),
        (["2020-01-31", "2020-02-30", "2020-02-01"], "line 3: .* no possible date"),
        (["2020-01-31 10:00", "2020-01-31 25:00", "2020-02-01"], "line 3: .* no possible date"),
        (["1/1/2020", "1/2/2020", "3/2/2020"], "line 3: .*--dates day-first or --dates month"),
        (["13/1/2020", "14/1/2020", "1/15/2020"], "line 4: .* no day-first date"),
        (["2020-01-01T10:00Z", "2020-01-01T10:00", "2020-01-02T10:00Z"], "line 3: .* no zone"),
        ([1580479507, 0, 1580479509], "line 3: .* not in Unix seconds"),
        ([1580479507, 1580479508, 1580479509000], "line 4: .* not in Unix seconds"),
        ([20200131, 20200132, 20200201], "line 3: .* no possible date"),
        ([1, 2, "soon"], "line 4: .* no number"),
        (["spring 2020", "fall 2020", "spring 2021"], "line 3: .* no order"),
    ],
)
def test_a_bad_time_is_an_error_only_when_times_are_needed(write, tmp_path, times, words):
    path = write(frame(times).to_csv(index=False))
    triadic.save(net := triadic.read(path), tmp_path / "net.npz")
    assert net.m == 3 and net.events is None
    for need in (net.timed, triadic.load(tmp_path / "net.npz").timed):
        with pytest.raises(triadic.TriadicError, match=f"edges.csv, {words}"):
            need()
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.read(path, since=1)


def test_no_times_or_several():
    with pytest.raises(triadic.TriadicError, match="no times"):
        triadic.read(frame([1, 2, 3]), time="none").timed()
    with pytest.raises(triadic.TriadicError, match="no times"):
        triadic.read(np.ones((3, 3)), until=3)
    with pytest.raises(triadic.TriadicError, match="--time time"):
        triadic.read(frame([1, 2, 3]).assign(wave=1)).timed()
    with pytest.raises(triadic.TriadicError, match="Did you mean 'time'"):
        triadic.read(frame([1, 2, 3]), time="tim")


def test_events_add_up_to_the_counts_and_survive_saving(write, tmp_path):
    rows = "a,b,2,1\nb,a,2,1\nb,c,1,2\nc,b,1,2\nc,c,4,2\na,c,0,3\nc,a,0,3\n"
    net = triadic.read(write(f"from,to,n,t\n{rows}"))
    assert events(net) == [(1, "a", "b", 2), (2, "b", "c", 1)]
    assert net.checksum == triadic.read(write(f"from,to,n,t\n{rows}"), time="none").checksum
    triadic.save(net, tmp_path / "net.npz")
    assert events(triadic.load(tmp_path / "net.npz")) == events(net)
    assert events(triadic.read(tmp_path / "net.npz", {"g": {"a": "x"}})) == events(net)
    assert net.with_edges(*net.edges()).events is None


def test_graphs_and_meetings_have_times(write):
    graph = nx.from_pandas_edgelist(frame([5, 6, 7]), edge_attr="time", create_using=nx.MultiGraph)
    assert events(triadic.read(graph)) == [(5, "a", "b", 1), (6, "b", "c", 1), (7, "a", "c", 1)]
    papers = write("author,paper,year\na,p,1\nb,p,1\nc,p,1\nc,q,2\nd,q,2\nb,q,2\ne,r,3\n")
    late = [(2, "b", "c", 1), (2, "b", "d", 1), (2, "c", "d", 1)]
    early = [(1, "a", "b", 1), (1, "a", "c", 1), (1, "b", "c", 1)]
    assert events(triadic.read(papers, meetings="paper")) == early + late
    cut = triadic.read(papers, meetings="paper", since=2)
    assert (events(cut), cut.nodes, cut.meetings.names) == (late, list("bcde"), ["q", "r"])


@pytest.mark.parametrize(
    ("period", "rows"),
    [
        ({"until": "2020-01-31"}, [0, 1, 2]),
        ({"until": "2020-01"}, [0, 1, 2]),
        ({"since": 2020, "until": 2020}, [1, 2, 3]),
        ({"since": "1/2/2020"}, [3, 4]),
        ({"since": datetime(2020, 1, 31, 23), "until": "2020-02-01 00:00"}, [2, 3]),
        ({"since": 1580515200}, [3, 4]),
    ],
)
def test_a_period_gives_what_its_rows_alone_would(capsys, period, rows):
    table = frame(["31/12/2019", "1/1/2020", "31/1/2020 23:00", "1/2/2020", "1/1/2021"])
    net = triadic.read(table, **period)
    assert f"left out {5 - len(rows)} of 5 events" in capsys.readouterr().err
    alone = triadic.read(table.iloc[rows], dates="day-first")
    assert (net.nodes, net.checksum, events(net)) == (alone.nodes, alone.checksum, events(alone))


def test_a_period_of_a_network_keeps_attributes_and_covariates_with_their_nodes():
    table = pd.DataFrame({"from": list("abcb"), "to": list("bcdd"), "wave": [1, 2, 2, 2]})
    net = triadic.read(table, {"team": {"a": "red", "d": "blue"}})
    net = with_covariates(net, {"km": table.rename(columns={"wave": "km"}).assign(km=[1, 2, 3, 4])})
    late = triadic.read(net, since="wave 2")
    assert ties(late) == {("b", "c"): 1, ("c", "d"): 1, ("b", "d"): 1}
    assert late.attribute("team").values() == [None, None, "blue"]
    assert late.covariates["km"].dense(0, 3).tolist() == [[0, 2, 4], [2, 0, 3], [4, 3, 0]]
    with pytest.raises(triadic.TriadicError, match=r"leaves nothing.* from 1 to 2"):
        triadic.read(net, since=3)
    with pytest.raises(triadic.TriadicError, match="Give one like 1"):
        triadic.read(net, since="2020-01-01")


@pytest.mark.slow
def test_the_contact_data_keep_their_times(data):
    school = triadic.read(data / "HighSchool2013_proximity_net.csv.gz").timed()
    assert (school.kind, len(np.unique(school.time // 86_400))) == ("clock", 5)
    assert triadic.read(data / "primaryschool.csv.gz").timed().kind == "number"


def test_a_spreadsheets_date_beside_its_time_of_day(tmp_path):
    moment = datetime(2020, 1, 31, 14, 5)
    table = frame([moment.time()] * 3).assign(date=datetime(2020, 1, 31))
    table.to_excel(tmp_path / "calls.xlsx", index=False)
    assert set(triadic.read(tmp_path / "calls.xlsx").timed().time) == set(seconds(str(moment)))


def test_lists_without_a_header(write):
    dated = write("a b 2020-01-31\nb c 2020-01-31\nc a 2020-01-31\n")
    assert triadic.read(dated).timed().time.tolist() == seconds("2020-01-31") * 3
    assert triadic.read(write("a,b,day1\nb,c,day1\nc,a,day2\n")).m == 3
