"""Bounds that keep a small file from asking for more time or memory than its size warrants."""

from collections.abc import Sequence
from itertools import count, islice

from triadic.errors import TriadicError
from triadic.readers.opening.files import File

SPARE_NODES = 1_000_000  # that a file may declare beyond those it has room to mention
BYTES_PER_NODE = 4  # the least that a mention takes, once there are many
COLUMN_COST = 1_000  # a column takes as long as so many cells, however little it holds
SPARE_COLUMNS = 10_000  # that any table may have; more only if it is large enough to pay for them
SPARE_CELLS = 5_000_000  # empty ones, that uneven rows or records may need to make a table
MANY_ROWS = 10_000_000  # which take half a gigabyte to read
ROWS_PER_BYTE = 10  # a packed file has more only if it repeats a few rows over and over


def check_rows(origin: str, rows: int, size: int) -> None:
    """Refuse a packed file of `size` bytes that unfolds to a vast number of rows."""
    if rows > max(MANY_ROWS, ROWS_PER_BYTE * size):
        raise TriadicError(
            f"{origin}: its {size / 1e3:,.0f} kB unpack to {rows:,} rows, nearly all of them "
            "repeats, which would fill the memory. List each pair once, with a column of counts; "
            "or, if the rows are right, give them as a plain CSV file."
        )


def declared_size(file: File, line: int, text: str) -> int:
    """A number of nodes, rows or matrices that a header states."""
    if not (text.isascii() and text.isdigit()):
        raise file.error(line, f"{text[:40]!r} is no size. Correct it.")
    if float(text) > SPARE_NODES + len(file.data) / BYTES_PER_NODE:
        raise TriadicError(
            f"{file.name}, line {line}: a size of {text[:20]} is far more than the file can "
            "describe. Correct it, or give the edges as a plain list."
        )
    return int(text)


def check_shape(origin: str, rows: int, columns: int, given: int, size: int = 0) -> None:
    """Refuse a table that is vastly wide, or vastly larger than the `given` cells in it.

    Where those are only its first rows, `size` is that of the whole, in cells or bytes.
    """
    if columns > max(SPARE_COLUMNS, max(given, size) / COLUMN_COST):
        raise TriadicError(
            f"{origin}: {columns:,} columns and few rows; at most {SPARE_COLUMNS:,} columns of "
            "such a table are read. Give the data as a list, with one row per edge or membership."
        )
    if rows * columns > SPARE_CELLS + 4 * given:
        raise TriadicError(
            f"{origin}: {columns:,} columns or attributes, nearly all of them empty. "
            "Remove those that are not needed, or mend the longest row."
        )


def unnamed_nodes(named: Sequence[str], size: int) -> list[str]:
    """Names for the nodes that a file counts but never mentions: the numbers that are free."""
    taken = set(named)
    free = (name for name in map(str, count(0 if "0" in taken else 1)) if name not in taken)
    return list(islice(free, size - len(named)))
