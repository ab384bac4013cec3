"""From a column of text to times. The whole column decides how each cell is read."""

from triadic.readers.cells.missing import MISSING
from triadic.readers.cells.times.column import Column, Times
from triadic.readers.cells.times.durations import read_durations
from triadic.readers.cells.times.labels import is_label, read_labels
from triadic.readers.cells.times.numeric import is_numeral, read_numerals
from triadic.readers.cells.times.written import read_written
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import is_in

SAMPLE = 101  # cells whose majority tells numbers, labels and dates apart


def read_times(column: Column, options: Options) -> Times:
    """Raise a TriadicError at the first time that is missing, impossible or ambiguous."""
    if (absent := is_in(column.texts, ["", "NaT", *MISSING])).any():
        raise column.error(absent, "is missing. Fill it in or drop it")
    sample = column.texts[:SAMPLE].to_pylist()
    if sum(map(is_numeral, sample)) > len(sample) / 2:
        return read_numerals(column, options)
    if durations := read_durations(column):
        return durations
    if sum(map(is_label, sample)) > len(sample) / 2:
        return read_labels(column)
    return read_written(column, options)
