"""Excel workbooks (.xlsx)."""

import io
import warnings

import numpy as np

from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.options import Options
from triadic.readers.registry import parser
from triadic.readers.sheet import Sheet, as_text, cells, empty_error
from triadic.readers.trim import title_rows
from triadic.readers.unpack import WORKBOOK, File


def recognises(file: File) -> bool:
    return file.holds(WORKBOOK)


@parser(recognises)
def parse(file: File, options: Options) -> Sheet:
    import openpyxl

    name = file.name
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(file.data), data_only=True)
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise TriadicError(f"{name}: damaged workbook ({error}). Save it again.") from error
    pages = {
        page.title: rows
        for page in book.worksheets
        if any(map(any, rows := [[as_text(value) for value in row] for row in page.values]))
    }
    if not pages:
        raise empty_error(name)
    title = find_name(options.sheet, pages) if options.sheet else next(iter(pages))
    if title is None or (not options.sheet and len(pages) > 1):
        hint = suggest(options.sheet or "", pages)
        raise TriadicError(f"{name}: say which sheet to read, with --sheet. {hint}")
    rows = pages[title]
    columns = [cells([column]) for column in zip(*rows, strict=True)]
    sheet = Sheet(name, columns, np.arange(1, len(rows) + 1), unit="row").tidy()
    sheet = sheet.keep(
        np.array([not cell.startswith("# ") for cell in sheet.columns[0].to_pylist()])
    )
    return sheet.keep(np.arange(len(sheet)) >= title_rows(sheet, options)).tidy()
