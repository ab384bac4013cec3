"""Graphs, data frames and arrays that are in memory already."""

import sys
from collections import Counter
from typing import Any

import numpy as np
import pyarrow as pa

from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.readers.parsing.content import Frame, Graph, Matrix, Parsed, Saved
from triadic.readers.parsing.data_frames import arrow_sheet
from triadic.readers.parsing.graph_builder import Columns, edge_columns, name_by, node_columns
from triadic.readers.parsing.sheet import as_text


def parse_object(data: Any) -> Parsed:
    if isinstance(data, Network):
        return Saved("the network", data)
    if is_a(data, "networkx", "Graph"):
        return networkx_graph(data, "the graph")
    if is_a(data, "pandas", "DataFrame"):
        return Frame("the data frame", data)
    if is_a(data, "igraph", "Graph"):
        return _igraph_graph(data)
    if (table := arrow_table(data)) is not None:
        return arrow_sheet(table, "the table")
    return array_matrix(data)


def arrow_table(data: Any) -> pa.Table | None:
    """A table of polars or Arrow as the latter, and None for anything else."""
    if is_a(data, "polars", "LazyFrame"):
        data = data.collect()
    if is_a(data, "polars", "DataFrame"):
        return data.to_arrow()
    return pa.table(data) if isinstance(data, pa.Table | pa.RecordBatch) else None


def is_a(data: Any, module: str, name: str) -> bool:
    """isinstance, without importing a heavy library that the caller has not."""
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def networkx_graph(graph: Any, name: str) -> Graph:
    nodes = [as_text(node) for node in graph]
    if twice := [node for node, times in Counter(nodes).items() if times > 1]:
        raise TriadicError(f"{name}: two nodes are both written {twice[0]!r}. Relabel one.")
    position = {node: index for index, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    return Graph(
        name,
        nodes,
        np.array([position[source] for source, _, _ in edges], np.int64),
        np.array([position[target] for _, target, _ in edges], np.int64),
        graph.is_directed(),
        edge_columns([data for _, _, data in edges], graph.graph.get("edge_default", {})),
        node_columns(
            [data for _, data in graph.nodes(data=True)], graph.graph.get("node_default", {})
        ),
    )


def _igraph_graph(graph: Any) -> Graph:
    def columns(items: Any) -> Columns:
        return {
            key: [None if value is None else as_text(value) for value in items[key]]
            for key in items.attributes()
        }

    source, target = np.array(graph.get_edgelist(), np.int64).reshape(-1, 2).T
    nodes = list(map(str, range(graph.vcount())))
    data = columns(graph.es), columns(graph.vs)
    return name_by(Graph("the graph", nodes, source, target, graph.is_directed(), *data), "name")


def array_matrix(matrix: Any, name: str = "the matrix", first_number: int = 0) -> Matrix:
    """A numpy or scipy matrix, or a list of lists. Its nodes are numbered."""
    from scipy import sparse

    try:
        if np.ma.isMaskedArray(matrix):  # what lies under the mask is no count
            matrix = np.ma.filled(matrix.astype(float), np.nan)
        matrix = matrix if sparse.issparse(matrix) else np.asarray(matrix, float)
    except (TypeError, ValueError) as error:
        raise TriadicError(
            f"Cannot read a {type(matrix).__name__} as a network. Give a path, a graph, "
            "a data frame or a square matrix of numbers."
        ) from error
    if matrix.ndim != 2:
        raise TriadicError(f"{name} has the shape {matrix.shape}. Give one with rows and columns.")
    entries = sparse.coo_array(matrix)
    i, j = entries.row.astype(np.int64), entries.col.astype(np.int64)
    return Matrix(
        name,
        matrix.shape,
        i,
        j,
        entries.data.astype(float),
        where=lambda row: f"{name}, row {row + first_number}",
        describe=lambda k: (
            f"{name}, row {i[k] + first_number}, column {j[k] + first_number}",
            str(entries.data[k]),
        ),
        first_number=first_number,
    )
