"""A period, or one network of a pool, is read as a file with only its rows would be."""

import networkx as nx
import pandas as pd
import pytest

import triadic
from triadic.readers.many.members import members_of
from triadic.readers.options import Options

TIES = list(nx.karate_club_graph().edges)
ROWS = [(i, j, 1) for i, j in TIES] + [(j, i, 1) for i, j in TIES] + [(i, j, 2) for i, j in TIES]
WAVES = pd.DataFrame(ROWS, columns=["source", "target", "wave"])


@pytest.mark.parametrize("period", [{"until": 1}, {"since": 2}])
def test_a_period_is_cut_before_the_directions_are_merged(period):
    graph = nx.from_pandas_edgelist(WAVES, edge_attr="wave", create_using=nx.MultiDiGraph)
    assert triadic.read(WAVES, **period).m == 78
    assert triadic.read(graph, directed=False, **period).m == 78


def test_a_wave_that_counts_twice_is_named(capsys):
    assert triadic.read(WAVES).m == 3 * 78
    assert "at the time 1, every pair is listed alike" in capsys.readouterr().err


def test_a_network_of_a_pool_that_is_a_mirror_image_counts_once():
    members = members_of(WAVES, None, "wave", Options())
    assert [read().m for read in members.values()] == [78, 78]


def test_a_pool_keeps_the_count_of_each_direction():
    table = WAVES[78:].assign(gave=2, received=3)
    members = members_of(table, None, "wave", Options(count="gave,received", directed=True))
    assert [read().m for read in members.values()] == [5 * 78, 5 * 78]
