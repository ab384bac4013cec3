"""Excel workbooks (.xlsx)."""

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import islice, zip_longest
from typing import Any

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.readers.formats.common import nodexl
from triadic.readers.opening.archives import WORKBOOK, member_of
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import check_shape
from triadic.readers.parsing.content import Choice, Grid, Item, Listing
from triadic.readers.parsing.sheet import Sheet, as_text, cells, empty_error, filled

FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
LAST_ROW = 1_048_576  # that a worksheet can have
DAMAGE = "damaged workbook ({}). Save it again."


def recognises(file: File) -> bool:
    return WORKBOOK in file.members


def parse(file: File) -> Choice:
    with file.by_library(DAMAGE):
        book = _open(file, formulas=False)
        pages = {page.title: page for page in book.worksheets if next(_rows(page), None)}
        top = islice(_rows(pages["Edges"]), 2) if "Edges" in pages else ()
        default = "Edges" if any(row[:2] == nodexl.ENDS for _, row in top) else None
    if not pages:
        raise empty_error(file.name)

    def parse_page(title: str) -> Grid | Listing:
        with file.by_library(DAMAGE):
            if title != default:
                name = f"{file.name} ({title})" if len(pages) > 1 else file.name
                return _grid(name, file, pages[title])
            used = [each for each in nodexl.PAGES if each in pages]
            return nodexl.listing({t: _cells(f"{file.name} ({t})", pages[t]) for t in used})

    return Choice("sheets", [Item(title, partial(parse_page, title)) for title in pages], default)


def _open(file: File, formulas: bool) -> Any:
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(file.data), read_only=True, data_only=not formulas)
    for page in book.worksheets:
        page.reset_dimensions()  # some programs state them wrongly
    return book


def _rows(page: Any) -> Iterator[tuple[int, list[str]]]:
    """The rows that hold something, with their numbers."""
    from openpyxl.utils.escape import unescape  # for such as _x000D_

    for number, values in enumerate(page.iter_rows(values_only=True), 1):
        if number > LAST_ROW:
            raise ValueError("too many rows")
        row = [as_text(unescape(v) if isinstance(v, str) else v) for v in values]
        while row and not row[-1]:
            row.pop()
        if row:
            yield number, row


def _cells(name: str, page: Any) -> Sheet:
    lines, rows = zip(*_rows(page), strict=True)
    check_shape(name, len(rows), max(map(len, rows)), sum(map(len, rows)))
    columns = [cells([column]) for column in zip_longest(*rows, fillvalue="")]
    return Sheet(name, columns, np.array(lines), unit="row").tidy()


def _grid(name: str, file: File, page: Any) -> Grid:
    sheet, comment = _cells(name, page), file.syntax.comment
    # A comment stands alone in its row. Beside other cells, "# 1" is a name.
    alone = np.sum(list(map(filled, sheet.columns)), axis=0) == 1
    marked = pc.starts_with(sheet.columns[0], "# ").to_numpy()
    comments = marked & (alone if comment is None else "#" in comment)
    if comments.any():
        log.info(f"{name}: skipped the comments in {sheet.sample_lines(comments)}.")
    return Grid(sheet.keep(~comments), unsaved=_unsaved(file, page))


def _unsaved(file: File, page: Any) -> dict[str, dict[int, str]]:
    """Libraries write formulas without working them out, and leave no value or a 0."""
    parts = (member for member in file.members if member.startswith("xl/worksheets/"))
    if not any(FORMULA.search(member_of(file, part).data) for part in parts):
        return {}
    columns: dict[int, dict[int, str]] = defaultdict(dict)
    formulas = []
    for written, saved in zip(_open(file, formulas=True)[page.title].rows, page.rows, strict=True):
        formulas += [s for cell, s in zip(written, saved, strict=True) if cell.data_type == "f"]
        for cell in (cell for cell in saved if cell.value):
            columns[cell.column][cell.row] = as_text(cell.value)
    stale = b'fullCalcOnLoad="1"' in member_of(file, WORKBOOK).data
    all_zero = stale and all(cell.value == 0 for cell in formulas)
    # A formula whose value is an empty text has the type of a text.
    unsaved = [c for c in formulas if all_zero or (c.value is None and c.data_type == "n")]
    return {cell.coordinate: columns[cell.column] for cell in unsaved}
