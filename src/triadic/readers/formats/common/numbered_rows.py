"""What the formats share whose rows are numbers, and whose nodes are numbered."""

import re

import numpy as np
import pyarrow.compute as pc

from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.formats import delimited
from triadic.readers.opening.files import File, Syntax
from triadic.readers.parsing.sheet import Sheet
from triadic.readers.parsing.table_bounds import rectangular


def number_rows(file: File, data: bytes) -> Sheet:
    """The rows of `data`, which is the file as UTF-8. Comments start with %."""
    data = data.replace(b"\t", b" ").replace(b" \n", b"\n")  # for the quick parser
    delimiter = "," if re.search(r"^\d+,\d", file.opening, re.MULTILINE) else " "
    syntax = Syntax(delimiter=delimiter, comment="%")
    return rectangular(delimited.parse(File(file.name, data, syntax=syntax)))


def node_numbers(sheet: Sheet, index: int) -> Array:
    column = sheet.columns[index]
    valid = pc.match_substring_regex(column, "^[0-9]{1,18}$").to_numpy()
    if not valid.all():
        row = int(valid.argmin())
        raise sheet.error(row, f"{sheet.row(row)[index][:40]!r} is no node's number. Correct it.")
    return column.cast("int64").to_numpy()


def positions(sheet: Sheet, numbers: Array, size: int) -> Array:
    """From numbers that start at 1."""
    if len(outside := np.flatnonzero((numbers < 1) | (numbers > size))):
        raise sheet.error(
            outside[0],
            f"node {numbers[outside[0]]} is not among the 1 to {size:,} that the header declares. "
            "Correct one of the two.",
        )
    return numbers - 1


def wrong_length(place: str, declared: float, found: int, noun: str) -> TriadicError:
    cause = "The file looks truncated: copy it again, or" if found < declared else "Remove some, or"
    return TriadicError(
        f"{place}: it declares {declared:,.0f} {noun} and has {found:,}. "
        f"{cause} correct the header."
    )
