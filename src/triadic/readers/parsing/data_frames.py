"""Typed tables, from pandas or Arrow, as sheets of text."""

from contextlib import suppress
from typing import Any

import numpy as np
import pyarrow as pa

from triadic.readers.opening.size_limits import check_shape
from triadic.readers.parsing.sheet import Sheet, as_text, cells


def frame_sheet(frame: Any, name: str, with_index: bool = False) -> Sheet:
    check_shape(name, len(frame), frame.shape[1], frame.size)
    series = [frame.iloc[:, index] for index in range(frame.shape[1])]
    header = [as_text(label) for label in frame.columns]
    if with_index:
        series.insert(0, frame.index.to_series())
        header.insert(0, as_text(frame.index.name))
    columns = []
    for values in series:
        try:
            columns.append(column_text(pa.chunked_array(pa.array(values, from_pandas=True))))
        except (pa.ArrowException, TypeError, OverflowError):  # mixed types
            mixed = values.astype(object).where(values.notna(), None)
            columns.append(cells([[as_text(value) for value in mixed]]))
    return Sheet(name, columns, np.arange(1, len(frame) + 1), header, "row").tidy()


def column_text(column: Any) -> Any:
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_floating(column.type) or (
        pa.types.is_decimal(column.type) and column.type.scale
    ):
        coded = column.cast(pa.float64()).combine_chunks().dictionary_encode()
        texts = pa.array([as_text(value) for value in coded.dictionary.to_pylist()], pa.string())
        return cells([texts.take(coded.indices)])
    if not (pa.types.is_nested(column.type) or isinstance(column.type, pa.BaseExtensionType)):
        with suppress(pa.ArrowException):  # bytes that are no text
            return cells(column.cast(pa.string()).chunks)
    return cells([[as_text(value) for value in column.to_pylist()]])


def arrow_sheet(table: pa.Table, name: str) -> Sheet:
    check_shape(name, len(table), table.num_columns, len(table) * table.num_columns)
    columns = [column_text(column) for column in table.columns]
    header = [as_text(label) for label in table.column_names]
    return Sheet(name, columns, np.arange(1, len(table) + 1), header, "row").tidy()
