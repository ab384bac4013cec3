import numpy as np
import pandas as pd
import pytest
from forms import CLEAN

import triadic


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
