"""A person-by-meeting matrix in a sheet, and where its labels are."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pyarrow.compute as pc

from triadic.readers.cells import headers
from triadic.readers.cells.advice import several_people
from triadic.readers.cells.memberships import MARKS, MEMBERSHIPS, SAMPLE
from triadic.readers.cells.numbers import parse_cells
from triadic.readers.options import Options
from triadic.readers.parsing.content import Matrix
from triadic.readers.parsing.sheet import Sheet, is_number, is_numeric

LIST_WIDTH = 4  # time, source, target, count: a wider table of nothing but numbers is no list


def incidence_matrix(sheet: Sheet, options: Options) -> Matrix:
    if not sheet.header and _starts_with_labels(sheet):
        sheet = sheet.behead()
    side = sheet.columns[0].to_pylist()
    if _are_labels(side) or (sheet.header and not sheet.header[0]):
        sheet = sheet.pick(range(1, len(sheet.columns)))
    else:
        side = []
    if len(sheet) < 2 or len(sheet.columns) < 2:
        raise sheet.error_at_top(
            "not a matrix of people and meetings. For a list, give --meetings the name of a column."
        )
    for labels in (side, sheet.header):
        _check_labels(sheet, labels)
    values = parse_cells(sheet, options.decimal, MARKS)
    return Matrix.of_sheet(sheet, values, side or None, sheet.header or None)


def _starts_with_labels(sheet: Sheet) -> bool:
    corner, *across = sheet.row(0)
    if _are_labels(across) or headers.plain(corner) in headers.IDS:
        return True
    # Numbered meetings, such as 0 and 1, can pass for memberships. The corner then tells.
    below = sheet.columns[0][1:].to_pylist()
    odd_corner = not corner or (not _is_cell(corner) and all(map(is_number, below)))
    return odd_corner and all(across) and len(set(across)) == len(across) and _are_labels(below)


def _is_cell(text: str) -> bool:
    return text.lower() in MEMBERSHIPS or is_number(text)


def _are_labels(texts: Sequence[str]) -> bool:
    """Words, or else numbers that all differ and are too many to be 0 and 1."""
    distinct = set(texts)
    if len(distinct) == len(texts) > 2:
        return True
    return sum(not _is_cell(text) for text in texts) > len(texts) / 2


def _check_labels(sheet: Sheet, labels: Sequence[str]) -> None:
    for label, times in Counter(labels).items():
        if not label:
            raise sheet.error_at_top("a row or a column of the matrix has no name. Give it one.")
        if times > 1:
            raise sheet.error_at_top(
                f"{label[:40]!r} names two rows or columns. Make the names differ; or, for a list, "
                "give --meetings the name of a column."
            )
    if labels and headers.plain(labels[-1]) in headers.TOTALS:
        raise sheet.error_at_top(f"the matrix ends with {labels[-1]!r}. Remove the totals.")


def refuse_incidence(sheet: Sheet, options: Options) -> None:
    """Name the flag for a table that is neither square nor a list."""
    width, top = len(sheet.columns), sheet.top
    if options.columns or options.named or options.count or width < 3 or headers.is_header(top):
        return
    body = sheet.keep(np.arange(len(sheet)) < SAMPLE).pick(range(1, width))
    cells = body.headed().stacked()
    only_marks = len(cells) and set(pc.unique(pc.utf8_lower(cells)).to_pylist()) <= MEMBERSHIPS
    if only_marks and width == 3:  # these could be two nodes called 0 and 1, and a count
        only_marks = not all(map(_is_cell, top[1:]))
    named = any(map(headers.is_count_or_time, top))
    if only_marks or (width > LIST_WIDTH and not named and all(map(is_numeric, body.columns[:20]))):
        raise sheet.error_at_top(
            f"{len(sheet):,} rows and {width:,} columns that are no adjacency matrix. For people "
            "by meetings, give --meetings columns or --meetings rows. For a list, name its "
            f"columns with --source and --target, or with --columns.{several_people(sheet)}"
        )
