"""Typed tables, from pandas or Arrow, as sheets of text."""

import json
from contextlib import suppress
from typing import Any

import numpy as np
import pyarrow as pa

from triadic.readers.opening.size_limits import check_shape
from triadic.readers.parsing.sheet import Sheet, as_text, cells

SECONDS = {"s": 1, "ms": 1e-3, "us": 1e-6, "ns": 1e-9}
PERIOD = "pandas.period"


def frame_sheet(frame: Any, name: str, with_index: bool = False) -> Sheet:
    check_shape(name, len(frame), frame.shape[1], frame.size)
    series = [frame.iloc[:, index] for index in range(frame.shape[1])]
    header = [as_text(label) for label in frame.columns]
    if with_index:
        series.insert(0, frame.index.to_series())
        header.insert(0, as_text(frame.index.name))
    columns, seconds = [], dict(frame.attrs.get("unit_seconds", {}))
    for label, values in zip(header, series, strict=True):
        try:
            typed = pa.chunked_array(pa.array(values, from_pandas=True))
            columns.append(column_text(typed))
            seconds |= _unit(label, typed)
        except (pa.ArrowException, TypeError, OverflowError):  # mixed types
            mixed = values.astype(object).where(values.notna(), None)
            columns.append(cells([[as_text(value) for value in mixed]]))
    rows = np.arange(1, len(frame) + 1)
    return Sheet(name, columns, rows, header, "row", seconds, is_typed=True).tidy()


def column_text(column: Any) -> Any:
    if getattr(column.type, "extension_name", None) == PERIOD:
        column = _starts(column, column.type.__arrow_ext_serialize__())
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_floating(column.type) or (
        pa.types.is_decimal(column.type) and column.type.scale
    ):
        coded = column.cast(pa.float64()).combine_chunks().dictionary_encode()
        texts = pa.array([as_text(value) for value in coded.dictionary.to_pylist()], pa.string())
        return cells([texts.take(coded.indices)])
    if pa.types.is_temporal(getattr(column.type, "value_type", pa.null())):  # a list of times
        column = column.cast(pa.large_list(pa.string()))
    if not (pa.types.is_nested(column.type) or isinstance(column.type, pa.BaseExtensionType)):
        with suppress(pa.ArrowException):  # bytes that are no text
            return cells(column.cast(pa.string()).chunks)
    return cells([[as_text(value) for value in column.to_pylist()]])


def arrow_sheet(table: pa.Table, name: str) -> Sheet:
    check_shape(name, len(table), table.num_columns, len(table) * table.num_columns)
    columns = [
        column_text(_starts(column, notes[b"ARROW:extension:metadata"]))
        if (notes := field.metadata or {}).get(b"ARROW:extension:name") == PERIOD.encode()
        else column_text(column)
        for field, column in zip(table.schema, table.columns, strict=True)
    ]
    header = [as_text(label) for label in table.column_names]
    seconds: dict[str, float] = {}
    for label, column in zip(header, table.columns, strict=True):
        seconds |= _unit(label, column)
    rows = np.arange(1, len(table) + 1)
    return Sheet(name, columns, rows, header, "row", seconds, is_typed=True).tidy()


def _unit(label: str, column: Any) -> dict[str, float]:
    return {label: SECONDS[column.type.unit]} if pa.types.is_duration(column.type) else {}


def _starts(column: Any, description: bytes) -> Any:
    """Of pandas's periods, which are stored as their numbers since 1970."""
    import pandas as pd

    numbers = pa.chunked_array([getattr(part, "storage", part) for part in column.chunks])
    numbers = numbers.fill_null(np.iinfo(np.int64).min).to_numpy()
    periods = pd.PeriodIndex.from_ordinals(numbers, freq=json.loads(description)["freq"])
    return pa.chunked_array([pa.array(periods.start_time)])
