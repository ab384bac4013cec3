"""From a column of text to times. The whole column decides how each cell is read."""

import pyarrow as pa
import pyarrow.compute as pc

from triadic.readers.cells.missing import MISSING
from triadic.readers.cells.times.column import Column, Times
from triadic.readers.cells.times.durations import read_durations
from triadic.readers.cells.times.labels import is_label, read_labels
from triadic.readers.cells.times.numeric import is_numeral, read_numerals
from triadic.readers.cells.times.written import read_written
from triadic.readers.options import Options

SAMPLE = 101  # cells whose majority tells numbers, labels and dates apart


def read_times(column: Column, options: Options) -> Times:
    """Raise a TriadicError at the first time that is missing, impossible or ambiguous."""
    texts = column.texts
    absent = pc.is_in(texts, pa.array(["", "NaT", *MISSING]))
    if pc.any(absent).as_py():
        raise column.error(absent.to_numpy(), "is missing. Fill it in or drop it")
    sample = texts[:SAMPLE].to_pylist()
    if sum(map(is_numeral, sample)) > len(sample) / 2:
        return read_numerals(column, options)
    if durations := read_durations(column):
        return durations
    if sum(map(is_label, sample)) > len(sample) / 2:
        return read_labels(column)
    return read_written(column, options)
