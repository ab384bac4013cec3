"""KONECT's edge lists: `% FORMAT WEIGHTS`, perhaps `% EDGES ROWS COLUMNS`, then numbers.

A row has two nodes, numbered from 1, and may go on with a weight and a time.
"""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers import names
from triadic.readers.formats import delimited
from triadic.readers.limits import declared_size
from triadic.readers.options import Options
from triadic.readers.parsed import Graph
from triadic.readers.registry import parser
from triadic.readers.sheet import Sheet
from triadic.readers.text import to_utf8
from triadic.readers.unpack import File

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


@parser(recognises)
def parse(file: File, options: Options) -> Graph:
    kinds, sizes = KINDS.match(file.opening), SIZES.match(file.opening)
    assert kinds
    structure, weights = kinds[1], kinds[2] or "positive"
    if weights == "dynamic":
        raise TriadicError(
            f"{file.name}, line 1: a dynamic KONECT network lists ties as they are added and "
            "removed, which are no counts. Keep the rows that you want, as a CSV edge list."
        )
    sheet = _rows(file, options)
    data = {}
    if len(sheet.columns) > 2:
        third = sheet.columns[2].to_pylist()
        undeclared = weights == "unweighted" and set(third) != {"1"}
        data["column3" if undeclared else THIRD_COLUMN[weights]] = third
    if len(sheet.columns) > 3:
        data["time"] = sheet.columns[3].to_pylist()
    source, target = _numbers(sheet, 0), _numbers(sheet, 1)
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
    graph.lines = sheet.lines
    return graph


def _rows(file: File, options: Options) -> Sheet:
    data = to_utf8(file.name, file.data, options.encoding).replace(b"\t", b" ")
    data = data.replace(b" \n", b"\n")  # the quick parser takes no space at a line's end
    delimiter = "," if re.search(r"^\d+,\d", file.opening, re.MULTILINE) else " "
    sheet = delimited.parse(replace(file, data=data), Options(delimiter=delimiter, comment="%"))
    if not sheet.header and names.is_header(sheet.row(0)):
        sheet = sheet.behead()
    if len(sheet.columns) < 2 or not len(sheet):
        raise sheet.error_at_top("no rows with two nodes. Check that the file is whole.")
    return sheet


def _numbers(sheet: Sheet, index: int) -> Array:
    column = sheet.columns[index]
    valid = pc.match_substring_regex(column, "^[0-9]{1,18}$").to_numpy()
    if not valid.all():
        row = int(valid.argmin())
        raise sheet.error(row, f"{sheet.row(row)[index][:40]!r} is no node's number. Correct it.")
    return column.cast("int64").to_numpy()


def _check_whole(sheet: Sheet, declared: float) -> None:
    """The declared number is that of the rows or, in some files, of the edges that they sum."""
    total = 0.0
    if len(sheet.columns) > 2:
        total = sum(float(text) for text in sheet.columns[2].to_pylist() if text.isdecimal())
    if len(sheet) < declared != total:
        raise TriadicError(
            f"{sheet.name}, line 2: it declares {declared:,.0f} edges and has {len(sheet):,}. "
            "The file looks truncated: copy it again, or correct that line."
        )


def _nodes(sheet: Sheet, size: int | None, *ends: Array) -> tuple[list[str], list[Array]]:
    """The declared nodes, or else those that occur, and the ends as positions among them."""
    if size is None:
        numbers = np.unique(np.concatenate(ends))
        return list(map(str, numbers.tolist())), [np.searchsorted(numbers, end) for end in ends]
    for end in ends:
        if len(outside := np.flatnonzero((end < 1) | (end > size))):
            raise sheet.error(
                outside[0],
                f"node {end[outside[0]]} is not among the 1 to {size:,} that line 2 declares. "
                "Correct one of the two lines.",
            )
    return list(map(str, range(1, size + 1))), [end - 1 for end in ends]
