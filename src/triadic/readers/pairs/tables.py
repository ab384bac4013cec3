"""Pairs in a table: a matrix or a list. The network's ids show where the labels and ends are."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import find_name
from triadic.readers.cells import headers
from triadic.readers.cells.ids import matched
from triadic.readers.cells.missing import MISSING
from triadic.readers.interpret.edgelist import with_both_ends
from triadic.readers.interpret.roles import without_index
from triadic.readers.interpret.several import spread
from triadic.readers.options import Options
from triadic.readers.pairs.entries import Entries, values_of
from triadic.readers.parsing.sheet import (
    Sheet,
    cells,
    counts_up,
    distinct,
    is_in,
    is_number,
    is_numeric,
    plain_ids,
)

LIST_WIDTH = 3  # as in source, target, value; a square this small may well be a list
BLANKS = ("", "-", "\N{EN DASH}")


def may_be_matrix(height: int, width: int) -> bool:
    """It may have a few rows more than columns, such as totals, but a list has far more."""
    return width >= LIST_WIDTH and height <= 2 * width


def matrix_in(sheet: Sheet, nodes: Sequence[str], options: Options) -> Entries | None:
    if found := _two_modes(sheet, nodes, options):
        return found
    if not may_be_matrix(len(sheet), len(sheet.columns)):
        return None
    headed = sheet.headed()
    top, width = _ids(headed.header), len(sheet.columns)
    # Without labels, the first row of a symmetric matrix is its first column too.
    filled = set(top).difference(BLANKS, MISSING, ["-inf", "inf"])
    are_ids = len(filled) == width - 1 and filled <= set(nodes)
    are_values = all(map(is_number, filled)) and not are_ids
    if sheet.header or not (are_values and len(sheet) == width == len(nodes)):
        if found := _with_two_labels(headed, nodes, options):
            return found
        is_heading = len(headed) > 1 and "" in top[1:] and not any(map(is_number, top))
        if is_heading and (found := _with_two_labels(headed.behead(), nodes, options)):
            return found

    side, body = _ids(sheet.columns[0].to_pylist()), sheet.pick(range(1, width))
    if not top[0] and headers.is_stand_in(top[1:]) and len(headed) == width - 1:
        side = side[-len(headed) :]  # as R writes a matrix that has only row names
        return _labelled(headed.pick(range(1, width)), side, side, nodes, options)
    is_named = len(set(top)) == width and -1 not in matched(top, nodes)
    is_named = is_named and (width > LIST_WIDTH or not any(map(is_number, top)))
    may_be_ids = (matched(top, nodes) >= 0).any() or headers.is_stand_in(top)
    if len(headed) == width and (is_named or (may_be_ids and _are_numbers(headed, LIST_WIDTH + 1))):
        found = _labelled(headed, top, top, nodes, options)
        return replace(found, labelled=is_named or top[0] == "0" or not headers.is_stand_in(top))
    if sheet.header:
        return None
    if len(sheet) == len(set(side)) == width - 1 and _are_numbers(body, LIST_WIDTH):
        return _labelled(body, side, side, nodes, options)
    diagonal = {sheet.columns[k][k].as_py() for k in range(min(len(sheet), width))}
    least_width = LIST_WIDTH if len(diagonal) == 1 else LIST_WIDTH + 1
    if len(sheet) == width and _are_numbers(sheet, least_width):
        numbers = list(map(str, range(width)))
        return replace(_labelled(sheet, numbers, numbers, nodes, options), labelled=False)
    return None


def _two_modes(sheet: Sheet, nodes: Sequence[str], options: Options) -> Entries | None:
    """If one kind of node heads the rows, and another the columns."""
    corner, *across = _ids(sheet.top)
    if len(across) < LIST_WIDTH or corner in nodes or np.mean(matched(across, nodes) >= 0) <= 0.5:
        return None
    headed = sheet.headed()
    side, body = _ids(headed.columns[0].to_pylist()), headed.pick(range(1, len(across) + 1))
    is_apart = len({*side, *across}) == len(side) + len(across)
    if not (is_apart and side and np.mean(matched(side, nodes) >= 0) > 0.5):
        return None
    found = _labelled(body, side, across, nodes, options)
    return replace(found, is_two_mode=True, directed=False)


def _with_two_labels(sheet: Sheet, nodes: Sequence[str], options: Options) -> Entries | None:
    """If its header repeats the names in one of its columns."""
    top, width = _ids(sheet.header), len(sheet.columns)
    for index in (0, 1, width - 1):  # the second, if row numbers come first
        side, across = _ids(sheet.columns[index].to_pylist()), top[:index] + top[index + 1 :]
        rows = matched(headers.without_r_marks(across, side), side)
        shared = {side[row] for row in rows[rows >= 0]} - {""}
        if not is_number(top[index]) and len(shared) >= (LIST_WIDTH if top[index] else 2):
            body = sheet.pick(k for k in range(width) if k != index)
            return _labelled(body, side, across, nodes, options)
    return None


def _ids(texts: Sequence[str]) -> list[str]:
    return list(plain_ids(cells([texts])).to_pylist())


def _are_numbers(sheet: Sheet, least_width: int) -> bool:
    """A column of a triangle, or of a node without values, may be empty."""
    have_no_words = (is_numeric(c) or is_in(c, BLANKS + MISSING).all() for c in sheet.columns)
    return len(sheet.columns) >= least_width and all(have_no_words)


def _labelled(
    body: Sheet, side: list[str], across: list[str], nodes: Sequence[str], options: Options
) -> Entries:
    """A row or a column counts if its name is a node's, or heads both a row and a column."""
    across = headers.without_r_marks(across, side)
    pairing = zip(across, matched(across, side), strict=True)
    across = [name if row < 0 else side[row] for name, row in pairing]
    names = list(dict.fromkeys([*(name for name in across if name not in side), *side]))
    in_both = {name for name in side if name and headers.plain(name) not in headers.TOTALS}
    in_both.intersection_update(across)
    is_node = matched(names, nodes) >= 0
    labels = [name for name, known in zip(names, is_node, strict=True) if known or name in in_both]
    position = {label: index for index, label in enumerate(labels)}
    others = [name for name in names if name and name not in position]

    texts, height = body.stacked(), len(body)
    i = np.tile([position.get(name, -1) for name in side], len(across))
    j = np.repeat([position.get(name, -1) for name in across], height)
    kept = np.flatnonzero((i >= 0) & (j >= 0) & (i != j) & ~is_in(texts, BLANKS))
    texts = texts.take(kept)

    def where(entry: int) -> str:
        return body.where(kept[entry] % height)

    def describe(entry: int) -> tuple[str, str]:
        return where(entry), texts[int(entry)].as_py()

    how = "a matrix" + (f" (ignored: {headers.listed(others)})" if others else "")
    values = values_of(texts, where, options)
    return Entries(body.name, how, labels, i[kept], j[kept], values, describe, is_matrix=True)


def list_in(sheet: Sheet, nodes: Sequence[str], options: Options, named: str | None) -> Entries:
    """The values are in the `named` column. Without any column of values, each pair has a 1."""
    top = [cell for cell in sheet.top if not is_number(cell)]
    if len(top) > LIST_WIDTH <= (matched(top, nodes) >= 0).sum():
        raise sheet.error_at_top(
            "it names nodes as a matrix does, but no rows below have those names. Give each node "
            "a row that starts with its id, and check that the file is whole."
        )
    if not sheet.header and (named or _has_header(sheet, nodes)):
        sheet = sheet.behead()
    if not len(sheet) or len(sheet.columns) < 2:
        raise sheet.error_at_top(
            "no pairs. Give two columns of ids and one of values, or a matrix."
        )
    numbers = [f"column {index + 1}" for index in range(len(sheet.columns))]
    sheet = without_index(replace(sheet, header=sheet.header or numbers))
    if len(sheet.columns) > 2 and _numbers_the_rows(sheet):
        sheet = sheet.pick(range(1, len(sheet.columns)))
    header, ends = sheet.header, _ends(sheet, nodes, options)
    column = sheet.position(named) if named else _value_column(sheet, ends)
    if column in ends:
        raise sheet.error_at_top(f"{named!r} holds ids. Name a column of values after the colon.")
    sheet = with_both_ends(spread(sheet, ends, options)[0], ends)
    codes, labels = distinct(plain_ids(sheet.stacked(*ends)))
    source, target = codes.astype(np.int64).reshape(2, -1)

    how = f"{counted(len(sheet), 'row')} of {header[ends[0]]} and {header[ends[1]]}"
    if column is None:
        texts, how = cells([["1"] * len(sheet)]), f"{how}, each with the value 1"
        if len(sheet) == len(set(source)) == len(nodes) and headers.names_ids(header[ends[0]]):
            _warn_of_node_table(sheet.name, header[ends[1]])
    else:
        texts = pc.if_else(source == target, "", sheet.columns[column])
        how = f"{how}, with the value in {header[column]}"

    def describe(row: int) -> tuple[str, str]:
        return sheet.where(row), texts[int(row)].as_py()

    values = values_of(texts, sheet.where, options)
    return Entries(sheet.name, how, labels.to_pylist(), source, target, values, describe)


def _warn_of_node_table(origin: str, column: str) -> None:
    if not headers.names_ids(column.rstrip("12")):
        log.warning(
            f"{origin}: it has one row for each node, and {column[:40]!r} is read as that node's "
            "partner. If it is an attribute, such as an age, give the file as --nodes."
        )


def _has_header(sheet: Sheet, nodes: Sequence[str]) -> bool:
    """A first row that names no two nodes would be left out anyway."""
    row = sheet.row(0)
    if headers.is_header(row) or not row[0]:
        return True
    if any(map(is_number, row)) or (sheet.top_recurs() and row[0] not in nodes):
        return False
    is_letters = len(row) > 2 and len(row[0]) == len(row[1]) == 1 and row[2] not in ("", *MISSING)
    return (matched(row, nodes) >= 0).sum() < 2 or (is_letters and is_numeric(sheet.columns[2][1:]))


def _numbers_the_rows(sheet: Sheet) -> bool:
    first, second = map(headers.plain, sheet.header[:2])
    return first in headers.ROW_NUMBERS and second != "y" and counts_up(sheet.columns[0])


def _ends(sheet: Sheet, nodes: Sequence[str], options: Options) -> tuple[int, int]:
    """By their names; or else two that hold nodes, as small values may by chance."""
    source, target = (
        find_name(end or "?", sheet.header) for end in (options.source, options.target)
    )
    if source and target:
        return sheet.position(source), sheet.position(target)
    if len(named := headers.find_ends(sheet.header)) == 1:
        return named[0]
    shares = np.array([_are_nodes(column, nodes).mean() for column in sheet.columns])
    fitting = np.flatnonzero(shares >= np.sort(shares)[-2] / 2).tolist()
    # Names such as iso_o and iso_d, or Bird1 and Bird2, differ in their last letter alone.
    stems = [headers.plain(name)[:-1] for name in sheet.header]
    alike = [(a, b) for a, b in pairwise(fitting) if stems[a] and stems[a] == stems[b]]
    return alike[0] if alike else (fitting[0], fitting[1])


def _are_nodes(column: Any, nodes: Sequence[str]) -> Array:
    codes, levels = distinct(plain_ids(column))
    return (matched(levels.to_pylist(), nodes) >= 0)[codes]


def _is_remark(sheet: Sheet, index: int) -> bool:
    name = headers.plain(sheet.header[index]).removesuffix("s")
    return name in ("note", "remark", "comment") and not is_numeric(sheet.columns[index])


def _value_column(sheet: Sheet, ends: tuple[int, int]) -> int | None:
    others = [index for index in range(len(sheet.columns)) if index not in ends]
    others = [index for index in others if not _is_remark(sheet, index)]
    if 0 in others and len(sheet) > 2 and counts_up(sheet.columns[0]):
        others.remove(0)
    if len(others) < 2:
        return others[0] if others else None
    if len(numeric := [index for index in others if is_numeric(sheet.columns[index])]) == 1:
        return numeric[0]
    names = headers.listed([sheet.header[index] for index in numeric or others])
    example = sheet.header[(numeric or others)[-1]]
    raise sheet.error_at_top(
        f"cannot tell which of {names} holds the values. Name it after a colon, as in "
        f"FILE:{example}. For a matrix, give its rows and columns the same ids."
    )
