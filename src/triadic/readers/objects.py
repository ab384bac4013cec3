"""Graphs, data frames and arrays that are in memory already."""

import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.readers.frames import frame_sheet
from triadic.readers.options import Options
from triadic.readers.parsed import Graph, Matrix, Parsed, Saved
from triadic.readers.sheet import Sheet, as_text

LIST_WIDTH = 3  # a square table no wider than this is as likely a list of source, target, count


def parse_object(data: Any, options: Options) -> Parsed:
    if isinstance(data, Network):
        return Saved("the network", data)
    if is_a(data, "networkx", "Graph"):
        return networkx_graph(data, "the graph")
    if is_a(data, "pandas", "DataFrame"):
        return _data_frame(data, options)
    return array_matrix(data)


def is_a(data: Any, module: str, name: str) -> bool:
    """isinstance, without importing a heavy library that the caller has not."""
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def _data_frame(frame: Any, options: Options) -> Sheet | Matrix:
    height, width = frame.shape
    unlabelled = all(is_a(axis, "pandas", "RangeIndex") for axis in frame.axes)
    if options.meetings_in_matrix and height and width:
        # The names are in the index, unless that only numbers rows which begin with a name.
        numbered = is_a(frame.index, "pandas", "RangeIndex")
        with_index = not numbered or frame.iloc[:, 0].isin([0, 1]).all()
        frame = frame.rename_axis(None) if frame.index.nlevels == 1 else frame
        return frame_sheet(frame, "the data frame", with_index)
    if unlabelled and height == width > LIST_WIDTH:
        return array_matrix(frame)
    labelled_alike = height == width and (
        sorted(map(as_text, frame.columns)) == sorted(map(as_text, frame.index))
    )
    return frame_sheet(frame, "the data frame", with_index=labelled_alike)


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
        _by_key([data for _, _, data in edges], graph.graph.get("edge_default", {})),
        _by_key(
            [data for _, data in graph.nodes(data=True)],
            graph.graph.get("node_default", {}),
            always=True,
        ),
    )


def _by_key(
    records: Sequence[Mapping[Any, Any]], defaults: Mapping[Any, Any], always: bool = False
) -> dict[str, Sequence[str | None]]:
    """One column per key. With `always`, a key that has only a default gets one too."""
    keys = dict.fromkeys(defaults if always else ())
    keys.update((key, None) for record in records for key in record)
    columns: dict[str, Sequence[str | None]] = {}
    for key in keys:
        default = as_text(defaults[key]) if key in defaults else None
        columns[str(key)] = [as_text(each[key]) if key in each else default for each in records]
    return columns


def array_matrix(matrix: Any) -> Matrix:
    """A numpy or scipy matrix, or a list of lists. Its nodes are "0", "1", ..."""
    from scipy import sparse

    name = "the matrix"
    try:
        matrix = matrix if sparse.issparse(matrix) else np.asarray(matrix, float)
    except (TypeError, ValueError) as error:
        raise TriadicError(
            f"Cannot read a {type(matrix).__name__} as a network. Give a path, a networkx graph, "
            "a pandas edge list or a square matrix of numbers."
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
        where=lambda row: f"{name}, row {row}",
        describe=lambda k: (f"{name}, row {i[k]}, column {j[k]}", str(entries.data[k])),
        first_number=0,
    )
