import re

import numpy as np
import pandas as pd
import pytest
import rdata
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


RING = pd.DataFrame({"source": [1, 2, 3, 4, 5], "target": [2, 3, 4, 5, 1]})
PUPILS = pd.DataFrame({"pupil": [3, 1, 5, 2, 4], "room": list("cabba")})
ROOMS = list("abcab")


@pytest.mark.parametrize("name", ["X", "...1", "rank", "position"])
@pytest.mark.parametrize("numbers", [[1, 2, 3, 4, 5], [2, 5, 1, 4, 3]])
def test_numbers_before_the_real_ids_never_win(write, name, numbers):
    table = pd.concat([pd.Series(numbers, name=name), PUPILS], axis=1)
    with pytest.raises(triadic.TriadicError, match="and 'pupil' could hold"):
        triadic.read(RING, write(table.to_csv(index=False), "nodes.csv"))


def test_two_columns_that_no_name_tells_apart_draw_a_warning(write, capsys):
    table = PUPILS.rename(columns={"pupil": "code"}).assign(seat=[1, 2, 3, 4, 5])
    net = triadic.read(RING, write(table.to_csv(index=False), "nodes.csv"))
    assert net.attribute("room").values() == ROOMS
    assert "from 'code', though 'seat' could" in capsys.readouterr().err


@pytest.mark.parametrize(
    "table",
    [
        PUPILS.set_index(pd.Index(list("31524"), object))[["room"]],
        pd.DataFrame({"room": ROOMS}, pd.RangeIndex(1, 6)),
        PUPILS.set_axis(pd.RangeIndex(1, 6)),
    ],
)
def test_the_row_names_of_r_are_ids_unless_they_only_number_the_rows(tmp_path, table):
    table = table.astype({"room": "category"})
    rdata.write_rds(path := tmp_path / "nodes.rds", table)
    assert triadic.read(RING, path).attribute("room").values() == ROOMS


def test_ids_that_are_one_off_are_refused():
    with pytest.raises(triadic.TriadicError, match="from 0"):
        triadic.read(RING, PUPILS.assign(pupil=PUPILS.pupil - 1).rename(columns={"pupil": "id"}))


def test_ids_are_matched_in_spite_of_their_case(write, capsys):
    nodes = write("id,room\nAL,a\nBo,b\ncy,c\nCY,d\n", "nodes.csv")
    net = triadic.read(write("source,target\nal,bo\nbo,cy\n"), nodes)
    assert net.attribute("room").values() == ["a", "b", "c"]
    said = capsys.readouterr().err
    assert "matched 2 ids" in said and "'CY' is ignored" in said


@pytest.mark.parametrize("others", [list("abab"), [31, 40, 27, 55]])
@pytest.mark.parametrize("mark", [".", "?", "-99", "-99.0", "<NA>", "#VALUE!"])
def test_a_mark_for_no_value_draws_a_flag_that_works(write, capsys, mark, others):
    table = pd.DataFrame({"id": range(1, 6), "x": [mark, *others]})
    nodes = write(table.to_csv(index=False), "nodes.csv")
    triadic.read(RING, nodes)
    flag = re.search(r"give --missing '?(.*?)'?\.\n", capsys.readouterr().err)[1]
    values = triadic.read(RING, nodes, missing=flag).attribute("x").values()
    assert values == [None, *map(str, others)] and "warning" not in capsys.readouterr().err


def test_a_heading_above_the_header_is_skipped(write):
    nodes = write("Who,,School\nname,sex,room\nal,m,a\nbo,f,b\ncy,f,a\n", "nodes.csv")
    net = triadic.read(write("source,target\nal,bo\nbo,cy\n"), nodes)
    assert list(net.attributes) == ["sex", "room"]
