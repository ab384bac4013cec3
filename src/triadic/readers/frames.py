"""Typed tables (Parquet, Excel, pandas) as sheets of text."""

import io
import warnings
from typing import Any

import numpy as np
import pyarrow as pa

from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.formats.delimited import read_delimited
from triadic.readers.options import Options
from triadic.readers.sheet import Sheet, as_text, cells, empty_error
from triadic.readers.trim import title_rows


def read_sheet(name: str, kind: str, data: bytes, options: Options) -> Sheet:
    """The table in a file whose format `unpack` has told."""
    readers = {"text": read_delimited, "xlsx": _read_excel, "parquet": _read_parquet}
    if kind not in readers:
        raise TriadicError(f"{name}: a table is needed here. Give CSV, xlsx or Parquet.")
    return readers[kind](name, data, options)


def frame_sheet(frame: Any, name: str, with_index: bool = False) -> Sheet:
    series = [frame.iloc[:, index] for index in range(frame.shape[1])]
    header = [as_text(label) for label in frame.columns]
    if with_index:
        series.insert(0, frame.index.to_series())
        header.insert(0, as_text(frame.index.name))
    columns = []
    for values in series:
        try:
            columns.append(_text(pa.chunked_array(pa.array(values, from_pandas=True))))
        except (pa.ArrowException, TypeError, OverflowError):  # mixed types
            mixed = values.astype(object).where(values.notna(), None)
            columns.append(cells([[as_text(value) for value in mixed]]))
    return Sheet(name, columns, np.arange(1, len(frame) + 1), header, "row").tidy()


def _text(column: Any) -> Any:
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_floating(column.type) or pa.types.is_nested(column.type):
        return cells([[as_text(value) for value in column.to_pylist()]])
    return cells(column.cast(pa.string()).chunks)


def _read_parquet(name: str, data: bytes, _: Options) -> Sheet:
    from pyarrow import parquet

    try:
        table = parquet.ParquetFile(pa.BufferReader(data)).read()
        columns = [_text(column) for column in table.columns]
    except (pa.ArrowException, OSError) as error:
        raise TriadicError(
            f"{name}: the Parquet file is truncated or damaged ({error}). Export it again."
        ) from error
    header = [as_text(label) for label in table.column_names]
    return Sheet(name, columns, np.arange(1, len(table) + 1), header, "row").tidy()


def _read_excel(name: str, data: bytes, options: Options) -> Sheet:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), data_only=True)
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
