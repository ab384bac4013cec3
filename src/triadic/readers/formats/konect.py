"""KONECT's edge lists: `% FORMAT WEIGHTS`, perhaps `% EDGES ROWS COLUMNS`, then numbers.

A row has two nodes, numbered from 1, and may go on with a weight and a time.
"""

import re

import numpy as np

from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.formats.common.numbered_rows import (
    node_numbers,
    number_rows,
    positions,
    wrong_length,
)
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import declared_size
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.sheet import Sheet

# What the third column holds, for each kind of weights. Only a weight is taken as the count.
THIRD_COLUMN = {
    "unweighted": "weight",
    "positive": "weight",
    "posweighted": "weight",
    "multiposweighted": "weight",
    "weighted": "rating",
    "multiweighted": "rating",
    "signed": "sign",
    "multisigned": "sign",
    "dynamic": "change",
}
KINDS = re.compile(rf"%[ \t]*(sym|asym|bip)(?:[ \t]+({'|'.join(THIRD_COLUMN)})\b|[ \t]*[\r\n])")
SIZES = re.compile(r"[^\r\n]*[\r\n]+%[ \t]*(\d+)[ \t]+(\d+)(?:[ \t]+(\d+))?[ \t]*[\r\n]")


def recognises(file: File) -> bool:
    return bool(KINDS.match(file.opening))


def parse(file: File) -> Graph:
    kinds, sizes = KINDS.match(file.opening), SIZES.match(file.opening)
    assert kinds
    structure, weights = kinds[1], kinds[2] or "positive"
    if weights == "dynamic":
        raise TriadicError(
            f"{file.name}, line 1: a dynamic KONECT network lists ties as they are added and "
            "removed, which are no counts. Keep the rows that you want, as a CSV edge list."
        )
    sheet = _rows(file)
    data = {}
    if len(sheet.columns) > 2:
        third = sheet.columns[2].to_pylist()
        undeclared = weights == "unweighted" and set(third) != {"1"}
        data["column3" if undeclared else THIRD_COLUMN[weights]] = third
    if len(sheet.columns) > 3:
        data["time"] = sheet.columns[3].to_pylist()
    source, target = node_numbers(sheet, 0), node_numbers(sheet, 1)
    rows = columns = None
    if sizes:
        _check_whole(sheet, float(sizes[1]))
        rows = declared_size(file, 2, sizes[2])
        columns = declared_size(file, 2, sizes[3] or sizes[2])

    if structure == "bip":
        first, (source,) = _nodes(sheet, rows, source)
        second, (target,) = _nodes(sheet, columns, target)
        graph = Graph(file.name, first + second, source, target + len(first), False, data)
        graph.second_mode = np.arange(len(graph.nodes)) >= len(first)
    else:
        size = max(rows, columns) if rows is not None and columns is not None else None
        nodes, (source, target) = _nodes(sheet, size, source, target)
        graph = Graph(file.name, nodes, source, target, structure == "asym", data)
    graph.lines, graph.decimal = sheet.lines, "."
    return graph


def _rows(file: File) -> Sheet:
    sheet = number_rows(file, file.utf8())
    if not sheet.header and headers.is_header(sheet.row(0)):
        sheet = sheet.behead()
    if len(sheet.columns) < 2 or not len(sheet):
        raise sheet.error_at_top("no rows with two nodes. Check that the file is whole.")
    return sheet


def _check_whole(sheet: Sheet, declared: float) -> None:
    """The declared number is that of the rows or, in some files, of the edges that they sum."""
    total = 0.0
    if len(sheet.columns) > 2:
        total = sum(float(text) for text in sheet.columns[2].to_pylist() if text.isdecimal())
    if len(sheet) < declared != total:
        raise wrong_length(f"{sheet.name}, line 2", declared, len(sheet), "edges")


def _nodes(sheet: Sheet, size: int | None, *ends: Array) -> tuple[list[str], list[Array]]:
    """The declared nodes, or else those that occur, and the ends as positions among them."""
    if size is None:
        numbers = np.unique(np.concatenate(ends))
        return list(map(str, numbers.tolist())), [np.searchsorted(numbers, end) for end in ends]
    return list(map(str, range(1, size + 1))), [positions(sheet, end, size) for end in ends]
