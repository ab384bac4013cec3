"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import Any

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.cells import headers
from triadic.readers.cells.memberships import lists_members
from triadic.readers.formats.common import nodexl
from triadic.readers.formats.common.registry import parser
from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import WORKBOOK, File, member_of
from triadic.readers.opening.picking import AllPickedError, SeveralError
from triadic.readers.opening.size_limits import check_shape
from triadic.readers.options import Options
from triadic.readers.parsing.content import Listing
from triadic.readers.parsing.sheet import Sheet, as_text, cells, empty_error, filled
from triadic.readers.parsing.table_bounds import title_rows

FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
LAST_ROW = 1_048_576  # that a worksheet can have


def recognises(file: File) -> bool:
    return file.holds(WORKBOOK)


@parser(recognises, Kind.WORKBOOK)
def parse(file: File, options: Options) -> Sheet | Listing:
    if options.sheet and options.pick not in (None, options.sheet):
        log.warning(f"{file.name}: --pick is ignored, since --sheet names the sheet.")
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = _open(file, formulas=False)
            if (options.sheet or options.pick or "Edges") == "Edges" and _is_nodexl(book):
                return _nodexl(file.name, book)
            page = _page(file.name, book, options.sheet or options.pick)
            sheet = _table(file.name, page, options)
            _check_formulas(file, page, sheet, options)
    except (TriadicError, AllPickedError):
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise TriadicError(
            f"{file.name}: damaged workbook ({str(error)[:80]}). Save it again."
        ) from error
    return sheet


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


def _page(name: str, book: Any, wanted: str | None) -> Any:
    pages = {page.title: page for page in book.worksheets if next(_rows(page), None)}
    if not pages:
        raise empty_error(name)
    title = find_name(wanted, pages) if wanted else next(iter(pages))
    if title is None and wanted == "all":
        raise AllPickedError([(title, title) for title in pages])
    if title is None or (not wanted and len(pages) > 1):
        hint = suggest(wanted or "", pages)
        if not wanted:
            holds = f"{name} holds {len(pages):,} sheets."
            raise SeveralError(holds, f"Say which sheet to read, with --sheet. {hint}")
        raise TriadicError(f"{name} has no sheet {wanted[:80]!r}. {hint}")
    return pages[title]


def _cells(name: str, page: Any) -> Sheet:
    lines, rows = zip(*_rows(page), strict=True)
    check_shape(name, len(rows), max(map(len, rows)), sum(map(len, rows)))
    columns = [cells([column]) for column in zip_longest(*rows, fillvalue="")]
    return Sheet(name, columns, np.array(lines), unit="row").tidy()


def _table(name: str, page: Any, options: Options) -> Sheet:
    sheet = _cells(name, page)
    # A comment stands alone in its row. Beside other cells, "# 1" is a name.
    alone = np.sum(list(map(filled, sheet.columns)), axis=0) == 1
    marked = pc.starts_with(sheet.columns[0], "# ").to_numpy()
    comments = marked & (alone if options.comment is None else "#" in options.comment)
    if comments.any():
        log.info(f"{name}: skipped the comments in {sheet.sample_lines(comments)}.")
    sheet = sheet.keep(~comments)
    if lists_members(sheet, options):
        return sheet
    return sheet.keep(np.arange(len(sheet)) >= title_rows(sheet, options)).tidy()


def _is_nodexl(book: Any) -> bool:
    top = islice(_rows(book["Edges"]), 2) if "Edges" in book else ()
    return any(row[:2] == nodexl.ENDS for _, row in top)


def _nodexl(name: str, book: Any) -> Listing:
    used = [title for title in nodexl.PAGES if title in book and next(_rows(book[title]), None)]
    return nodexl.listing({title: _cells(f"{name} ({title})", book[title]) for title in used})


def _check_formulas(file: File, page: Any, sheet: Sheet, options: Options) -> None:
    """Libraries write formulas without working them out, and leave no value or a 0."""
    parts = (member for member in file.members if member.startswith("xl/worksheets/"))
    if not any(FORMULA.search(member_of(file, part).data) for part in parts):
        return
    header: dict[int, str] = {}
    formulas = []
    written = _open(file, formulas=True)[page.title]
    for number, (row, saved) in enumerate(zip(written.rows, page.rows, strict=True), 1):
        if number == sheet.lines[0] and headers.is_header(sheet.row(0), options.named):
            header = {cell.column: as_text(cell.value) for cell in saved if cell.value}
        formulas += [s for cell, s in zip(row, saved, strict=True) if cell.data_type == "f"]
    stale = b'fullCalcOnLoad="1"' in member_of(file, WORKBOOK).data
    all_zero = stale and all(cell.value == 0 for cell in formulas)
    # A formula whose value is an empty text has the type of a text.
    unsaved = [c for c in formulas if all_zero or (c.value is None and c.data_type == "n")]
    matters = {column: _is_read(name, options) for column, name in header.items()}
    for cell in unsaved:
        if matters.get(cell.column, True):
            raise TriadicError(
                f"{file.name}, cell {cell.coordinate}: a formula with no saved value. Open the "
                "file in a spreadsheet program, let it recalculate, and save it."
            )
    if unsaved:
        log.warning(f"{file.name}, cell {unsaved[0].coordinate}: a formula with no saved value.")


def _is_read(name: str, options: Options) -> bool:
    named = [*options.named, *",".join(options.named).split(",")]
    is_end = any(headers.plain(name) in pair for pair in headers.END_PAIRS)
    return is_end or headers.is_count_or_time(name) or bool(find_name(name, named))
