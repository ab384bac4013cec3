"""Every option, crossed with every kind of source: it is used, restates the source, or is named."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import triadic
from triadic.core.messages import diverted
from triadic.readers.kinds import Kind
from triadic.readers.options import DECLARED, Options, flag_of

# What these sources hold gives every option something to change.
EDGES = pd.DataFrame(
    {
        "source": ["zoë", "b", "c", "d", "b"],
        "target": ["b", "c", "d", "zoë", "zoë"],
        "weight": [2, 3, 4, 5, 2],
        "date": ["01/02/2020", "02/02/2020", "03/02/2020", "04/02/2020", "13/02/2020"],
        "other": ["c", "d;b", "zoë", "b", "c"],
        "again": ["1.000", "2.000", "1.000", "3.000", "1.000"],
    }
)
COUNTS = np.array([[0, 2, 0, 5], [2, 0, 3, 0], [0, 3, 0, 4], [5, 0, 4, 0]])
NAMES = ["zoë", "b", "c", "d"]
SQUARE = pd.DataFrame(COUNTS, NAMES, NAMES)
PROBES = {
    "directed": [True],
    "columns": ["source,x,n,t,target,y"],
    "node_columns": ["id,x"],
    "source": ["other"],
    "target": ["other"],
    "split": ["o"],
    "where": ["weight>2"],
    "count": ["none", "siena", "again"],
    "meetings": ["rows", "other"],
    "time": ["weight"],
    "dates": ["excel", "month-first"],
    "since": ["2020-02-03"],
    "until": ["2020-02-02"],
    "both_directions": ["once"],
    "missing": ["red,b,4"],
    "delimiter": [";"],
    "encoding": ["cp1251"],
    "comment": ["c"],
    "decimal": [","],
    "sheet": ["second"],
    "pick": ["second"],
    "scale": [2],
}


def graph(kind=nx.Graph):
    made = nx.from_pandas_edgelist(EDGES, edge_attr=["weight", "date"], create_using=kind)
    nx.set_node_attributes(made, {"zoë": "red", "b": "red", "c": "blue", "d": "blue"}, "team")
    return made


def two_modes():
    made = nx.Graph([("zoë", "x"), ("b", "x"), ("c", "x"), ("b", "y"), ("d", "y"), ("d", "z")])
    nx.set_node_attributes(made, {node: int(node in "xyz") for node in made}, "bipartite")
    nx.set_node_attributes(made, {"zoë": "red", "b": "blue"}, "team")
    return made


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """Each source, with the keywords that it needs."""
    folder = tmp_path_factory.mktemp("kinds")

    def saved(name, text):
        (folder / name).write_text(text, "utf-8")
        return folder / name

    with pd.ExcelWriter(folder / "book.xlsx") as book:
        EDGES.to_excel(book, sheet_name="first", index=False)
    links = json.dumps(nx.node_link_data(graph(), edges="links"), ensure_ascii=False)
    pajek = '*Vertices 3\n1 "zoë"\n2 "b"\n3 "c"\n*Edges\n1 2 2\n2 3 4\n'
    attended = pd.DataFrame([[1, 0], [1, 1], [0, 1], [1, 1]], NAMES, ["x", "y"])
    members = EDGES.assign(target=list("xxxyy"), date=3 * ["01/02/2020"] + 2 * ["13/02/2020"])
    members = members.drop(columns="weight")
    people = saved("people.csv", "id,team\nzoë,red\nb,red\nc,blue\nd,blue\n")
    return {
        "csv": (saved("list.csv", EDGES.to_csv(index=False)), {}),
        "workbook": (folder / "book.xlsx", {}),
        "frame": (EDGES, {}),
        "csv matrix": (saved("matrix.csv", SQUARE.to_csv()), {}),
        "matrix": (COUNTS, {}),
        "graph": (graph(), {}),
        "folded graph": (graph(nx.DiGraph), {"directed": False}),
        "json": (saved("links.json", links), {}),
        "pajek": (saved("graph.net", pajek), {}),
        "network": (triadic.read(graph()), {}),
        "members": (members, {"meetings": "target"}),
        "lines": (saved("lines.csv", "zoë,b,c\nb,d\nzoë,d\nc,d\n"), {"meetings": "rows"}),
        "attendance": (attended, {"meetings": "columns"}),
        "two-mode graph": (two_modes(), {"meetings": "columns"}),
        "waves": ([COUNTS, 3 * COUNTS], {"pick": "all"}),
        "with nodes": (SQUARE, {"nodes": people}),
    }


# The pairs in which the option applies, and says of the source only what is so already.
TABLES = ["csv", "workbook", "frame", "csv matrix", "members", "lines", "attendance", "with nodes"]
GRAPHS = ["graph", "folded graph", "json", "pajek", "two-mode graph"]
RESTATED = {
    ("decimal", ","): TABLES + GRAPHS,  # no number that is read has a mark
    ("count", "none"): ["members", "attendance", "two-mode graph"],  # no weights
    ("count", "siena"): ["csv matrix", "matrix", "waves", "with nodes"],  # no 10 and no 11
    ("missing", "red,b,4"): ["csv matrix", "matrix", "waves", "pajek", "attendance"],  # no gaps
    ("encoding", "cp1251"): ["with nodes"],  # a node file in UTF-8 shows that it is
    ("comment", "c"): ["workbook"],  # where only "# " can open a comment
}


def outcome(data, keywords):
    """All that was read, or None; and the warnings or the error."""
    with diverted() as said:
        try:
            net = triadic.read(data, **keywords)
        except triadic.TriadicError as error:
            return None, str(error)
    attributes = {name: each.values() for name, each in net.attributes.items()}
    times = net.events and net.events.time.tolist()
    warnings = " ".join(record.getMessage() for record in said if record.levelname == "WARNING")
    return (list(net.nodes), net.checksum, attributes, times, net.time_fault), warnings


def test_the_sources_are_of_every_kind(sources, monkeypatch):
    seen = {Kind.PAIRS}  # test_pairs.py shows which options reach those
    monkeypatch.setattr(Options, "warn_of_unused", lambda self, origin, kinds: seen.update(kinds))
    for data, needed in sources.values():
        triadic.read(data, **{"split": "none"} | needed)
    assert seen == set(Kind)


@pytest.mark.slow
@pytest.mark.parametrize("name", DECLARED)
def test_no_option_passes_in_silence(sources, name):
    silent = set()
    for title, (data, needed) in sources.items():
        plain, warnings = outcome(data, needed)
        assert plain and "is ignored" not in warnings
        for value in PROBES[name]:
            if needed.get(name) == value:
                continue
            found, said = outcome(data, needed | {name: value})
            assert f"{flag_of(name)} is ignored" not in said or found == plain, title
            is_warned_of = name == "missing" and "If it means missing" in said
            if found == plain and flag_of(name) not in said and not is_warned_of:
                silent.add((value, title))
    restated = {
        (value, title) for value in PROBES[name] for title in RESTATED.get((name, value), ())
    }
    assert silent == restated


def test_count_none_is_alike_for_a_graph_a_matrix_and_a_network():
    club = nx.karate_club_graph()
    forms = club, nx.to_numpy_array(club), triadic.read(club)
    assert [triadic.read(form, count="none").m for form in forms] == [78, 78, 78]


def test_what_restates_the_source_draws_no_word():
    with diverted() as said:
        triadic.read(graph(nx.DiGraph), directed=True, split="none")
        triadic.read(COUNTS, directed=False, time="none", where=[])
    assert [record.levelname for record in said] == ["INFO", "INFO"]


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"directed": "false"}, "True or False"),
        ({"count": "None"}, "Did you mean 'none'"),
        ({"dates": "dayfirst"}, "Did you mean 'day-first'"),
        ({"scale": "2"}, "positive number"),
        ({"count": "none", "scale": 2}, "no weights"),
    ],
)
def test_an_unknown_value_is_refused(keywords, words):
    with pytest.raises(triadic.TriadicError, match=words):
        triadic.read(COUNTS, **keywords)


@pytest.mark.parametrize("name", ["weight", "bogus"])
def test_a_column_of_counts_is_idle_for_a_matrix_and_named(name):
    found, said = outcome(COUNTS, {"count": name})
    assert found == outcome(COUNTS, {})[0] and "--count is ignored" in said
