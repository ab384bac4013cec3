"""R's .rds and .RData: matrices, data frames and graphs, alone or in lists."""

import re
from typing import Any

import numpy as np

from triadic.errors import TriadicError
from triadic.readers.formats.common import statnet
from triadic.readers.formats.common.r_objects import Layer, all_objects
from triadic.readers.formats.common.r_values import Labels, Value
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import SPARE_NODES
from triadic.readers.parsing.content import Choice, Frame, Graph, Item, Matrix, Parsed
from triadic.readers.parsing.graph_builder import Columns, name_by
from triadic.readers.parsing.objects import array_matrix
from triadic.readers.parsing.sheet import as_text

LIST_WIDTH = 4  # a long matrix this narrow, without row names, is an edge list
DAMAGE = (
    "the R file is damaged, or holds objects that only R can open. In R, save the matrix or the "
    "data frame alone, with saveRDS."
)


def recognises(file: File) -> bool:
    return bool(
        re.match(rb"RD[XAB][23]\r?\n|X\n\0\0\0[\x02\x03]|A\r?\n[23]\r?\n\d{6}\r?\n", file.data)
    )


def parse(file: File) -> Choice:
    with file.by_library(DAMAGE):
        return Choice("objects", [_item(file, *found) for found in all_objects(file.data)])


def _item(file: File, title: str, value: Value | Layer | None) -> Item:
    if value is None:
        return Item(title, None)
    name = f"{file.name} ({title[:40]})" if title else file.name

    def convert() -> Parsed:
        with file.by_library(DAMAGE):
            return _convert(name, value)

    if isinstance(value, Layer):
        return Item(title, convert, "layer")
    if "dist" in value.texts("class"):
        return Item(title, convert, "distances")
    rows, columns = value.labels("dimnames")[:2]
    has_two_modes = rows and columns and set(rows).isdisjoint(columns)
    return Item(title, convert, "two modes" if has_two_modes else "plain")


def _convert(name: str, value: Value | Layer) -> Parsed:
    import pandas as pd

    if isinstance(value, Layer):
        if value.is_guess:
            raise TriadicError(
                f"{name}: the array is a cube, so any of its axes could count the layers. In R, "
                "save asplit(x, 1) if the first does, or asplit(x, 3) if the last does."
            )
        return _labelled(name, value.content, value.rows, value.columns)
    if "igraph" in value.texts("class"):
        return _graph(name, value)
    if "network" in value.texts("class"):
        return statnet.network_graph(name, value)
    if statnet.is_edge_list(value):
        return statnet.edge_list_graph(name, value)
    if "dist" in value.texts("class"):
        return _distances(name, value)
    if value.type == "S4":
        return _sparse(name, value)
    if "data.frame" in value.texts("class"):
        row_names = value.attributes["row.names"]
        # A column that is itself a table cannot be an end or a count.
        flat = [(title, column) for title, column in value.items() if column.is_column]
        frame = pd.DataFrame({k: column.column() for k, (_, column) in enumerate(flat)})
        frame.columns = [title for title, _ in flat]
        if len(labels := row_names.vector()) == len(frame) and not pd.isna(labels).any():
            frame.index = list(map(as_text, labels))
        frame.attrs["unit_seconds"] = {title: column.unit for title, column in flat if column.unit}
        return Frame(name, frame)

    height, width = map(int, value.texts("dim"))
    content = value.vector().reshape(width, height).T
    rows, columns = value.labels("dimnames")
    if value.type == "STR":
        return Frame(name, pd.DataFrame(content, rows, columns))
    matrix = _labelled(name, content, rows, columns)
    if rows is None and width <= LIST_WIDTH and width != height:
        return Frame(name, pd.DataFrame(content, rows, columns), matrix=matrix)
    return matrix


def _distances(name: str, value: Value) -> Matrix:
    """R keeps the lower triangle column by column, which is scipy's order too."""
    from scipy.spatial.distance import squareform

    labels = list(map(as_text, value.texts("Labels"))) or None
    return _labelled(name, squareform(value.vector(), checks=False), labels, labels)


def _sparse(name: str, value: Value) -> Matrix:
    """The Matrix package's compressed columns or triplets, of which a symmetric kind has half."""
    from scipy.sparse import coo_array

    slots = {key: slot.vector() for key, slot in value.attributes.items()}
    height, width = map(int, slots["Dim"])
    row = slots["i"].astype(int)
    if "j" in slots:
        column = slots["j"].astype(int)
    else:
        column = np.searchsorted(slots["p"], np.arange(len(row)), side="right") - 1
    content = coo_array((slots.get("x", np.ones(len(row))), (row, column)), (height, width))
    if max(height, width) > SPARE_NODES + 2 * len(row):
        raise ValueError("the size does not fit the entries")
    matrix = _labelled(name, content, *value.labels("Dimnames"))
    return matrix.mirrored() if slots["class"][0][1] == "s" else matrix


def _labelled(name: str, content: Any, rows: Labels, columns: Labels) -> Matrix:
    matrix = array_matrix(content, name, first_number=1)
    if any(
        side and len(side) != size for side, size in zip((rows, columns), matrix.shape, strict=True)
    ):
        raise ValueError("the names do not fit the matrix")
    matrix.labels, matrix.column_labels = rows, columns
    return matrix


def _graph(name: str, value: Value) -> Graph:
    """igraph keeps a list: the size, the direction, the two ends, ..., and ninth the attributes."""

    def columns(table: Value) -> Columns:
        listed = table.items() if table.type == "VEC" else []
        return {
            title: [as_text(each) or None for each in column.column()]
            for title, column in listed
            if column.type != "VEC"
        }

    parts = [part for _, part in value.items()]
    size, directed = int(parts[0].vector()[0]), bool(parts[1].vector()[0])
    source, target = (part.vector().astype(np.int64) for part in parts[2:4])
    node_data, edge_data = (columns(table) for _, table in parts[8].items()[2:4])
    if (
        size > SPARE_NODES + 2 * len(source)
        or not np.isin([source, target], np.arange(size)).all()
        or any(len(values) != size for values in node_data.values())
        or any(len(values) != len(source) for values in edge_data.values())
    ):
        raise ValueError("the graph's parts do not fit")
    nodes = list(map(str, range(1, size + 1)))
    return name_by(Graph(name, nodes, source, target, directed, edge_data, node_data), "name")
