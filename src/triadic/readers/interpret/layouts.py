"""Whether a sheet is an adjacency matrix, and where its labels are."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.readers.cells import headers
from triadic.readers.cells.ids import matched
from triadic.readers.cells.numbers import parse_cells
from triadic.readers.options import Options
from triadic.readers.parsing.content import Matrix
from triadic.readers.parsing.sheet import Sheet, filled, is_number, is_numeric

LIST_WIDTH = 3  # as in source, target, count; a square this small may well be a list
NOT_APPLICABLE = ("-", "\N{EN DASH}", "NA", "x", "X")  # as people mark the diagonal


class Layout(NamedTuple):
    """A square of cells, with its columns in the order of its rows."""

    cells: Sheet
    labels: Sequence[str] | None


def find_matrix(sheet: Sheet, options: Options) -> Matrix | None:
    """The matrix in a sheet, or None if the sheet has the shape of a list."""
    layout = None if options.columns or options.named else _find_layout(sheet)
    if layout is None:
        return None
    cells = _without_diagonal_marks(layout.cells)
    if sheet.is_typed and (~filled(cells.stacked())).sum() > _diagonal(cells).count(""):
        log.warning(
            f"{sheet.name}: its missing cells are read as 0, as a pivot table means them. If those "
            'pairs were not observed, write "NA" there; in pandas, with fillna("NA").'
        )
    return Matrix.of_sheet(cells, parse_cells(cells, options.decimal), layout.labels, layout.labels)


def _find_layout(sheet: Sheet) -> Layout | None:
    width, height = len(sheet.columns), len(sheet) + bool(sheet.header)
    if width < LIST_WIDTH or height > width + 1:
        return None
    headed = sheet.headed()
    top, side = list(headed.header), headed.columns[0].to_pylist()
    if headers.is_header(top):
        return None
    last = headed.columns[-1].to_pylist()  # the rows' labels may stand there
    before = headers.without_r_marks(top[:-1], last)
    if width > LIST_WIDTH and sorted(last) == sorted(before) and not is_number(top[-1]):
        return _labelled_both_ways(sheet, headed.pick([-1, *range(width - 1)]), last, before)
    if headers.plain(top[-1]) in headers.TOTALS and side[-1:] == top[-1:]:
        raise sheet.error(0, f"the matrix has a row and a column {top[-1]!r}. Remove the totals.")
    if width == LIST_WIDTH:
        return _without_row_labels(sheet, headed)

    corner, across = top[0], headers.without_r_marks(top[1:], side)
    across = [
        side[k] if k >= 0 else name for name, k in zip(across, matched(across, side), strict=True)
    ]
    only_rows_named = not corner and headers.is_stand_in(across) and not set(side) & set(across)
    if only_rows_named and len(side) == len(across):  # as R writes a matrix without colnames
        across = side
    if side and all(side) and sorted(side) == sorted(across) and not is_number(corner):
        return _labelled_both_ways(sheet, headed, side, across)
    is_nearly_square = len(set(side) & set(across)) >= max(LIST_WIDTH, len(across) - 2)
    if not corner and (is_nearly_square or all(map(is_numeric, headed.columns[1:]))):
        _refuse_unmatched_labels(sheet, side, across)
        return None
    square_beside_labels = not sheet.header and height == len(across) > LIST_WIDTH
    if square_beside_labels and all(map(is_number, across)) and not all(map(is_number, side)):
        return Layout(sheet.pick(range(1, width)), [corner, *side])
    return _without_row_labels(sheet, headed)


def _labelled_both_ways(sheet: Sheet, headed: Sheet, side: list[str], across: list[str]) -> Layout:
    if len(set(side)) < len(side):
        raise sheet.error(0, "a node's name occurs twice in the matrix. Make the names differ.")
    position = {label: index for index, label in enumerate(across, 1)}
    return Layout(headed.pick(position[label] for label in side), side)


def _refuse_unmatched_labels(sheet: Sheet, side: list[str], across: list[str]) -> None:
    if set(side) & set(across):
        odd = sorted(set(side) ^ set(across))[:3]
        raise sheet.error(
            0,
            f"the matrix's rows and columns name different nodes ({headers.listed(odd)}). "
            "Remove any notes or totals to make it square, and check that the file is whole; or, "
            "for people by meetings, give --meetings columns or --meetings rows.",
        )


def _without_row_labels(sheet: Sheet, headed: Sheet) -> Layout | None:
    """A square of numbers, alone or under a row of labels."""
    width, top = len(sheet.columns), headed.header
    if width not in (len(headed), len(sheet)) or not all(map(is_numeric, headed.columns)):
        return None
    if len(headed) == width == len(set(top)) and _zero_diagonal(headed):
        return Layout(headed, top)
    if len(sheet) == width and not sheet.header and (width > LIST_WIDTH or _zero_diagonal(sheet)):
        return Layout(sheet, None)
    return None


def _diagonal(sheet: Sheet) -> list[str]:
    return [column[index].as_py() for index, column in enumerate(sheet.columns)]


def _zero_diagonal(sheet: Sheet) -> bool:
    return not any(cell.strip("0.,-") for cell in _diagonal(sheet))


def _without_diagonal_marks(sheet: Sheet) -> Sheet:
    columns = list(sheet.columns)
    for index, cell in enumerate(_diagonal(sheet)):
        if cell in NOT_APPLICABLE:
            columns[index] = pc.if_else(np.arange(len(sheet)) == index, "", columns[index])
    return replace(sheet, columns=columns)
