import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from forms import CLEAN, FRAME, GRAPH, MATRIX, TIES
from graphs import as_igraph, assert_same
from hypothesis import given, settings
from scipy import sparse
from support import networks, ties

import triadic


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


@settings(max_examples=20)
@given(networks())
def test_igraph(net):
    assert_same(triadic.read(as_igraph(net)), net)


def test_polars_and_arrow():
    frame = pl.from_pandas(FRAME)
    coded = frame.with_columns(pl.col("source").cast(pl.Categorical))
    for table in (frame, coded, frame.lazy(), frame.to_arrow(), pa.RecordBatch.from_pandas(FRAME)):
        net = triadic.read(table, pl.DataFrame({"id": ["007"], "team": ["red"]}))
        assert ties(net) == TIES and net.attribute("team").values()[0] == "red"


def test_a_missing_wave_is_named():
    with pytest.raises(triadic.TriadicError, match="Wave 2 is missing"):
        triadic.read([np.ones((3, 3)), None, np.ones((3, 3))], pick="all")
