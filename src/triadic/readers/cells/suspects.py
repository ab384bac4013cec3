"""What may stand for a missing value. It could be meant, so it only draws a warning."""

import re
from collections.abc import Sequence

import numpy as np

from triadic.core.network import Array
from triadic.readers.cells.missing import SPREADSHEET_ERRORS

MARKS = {".", "..", "?", "??", "-", "--", "<na>", "na", "n.a.", "n/a", "nan", "nat", "null", "\\n"}
MARKS |= {"missing", "#n/a", *map(str.lower, SPREADSHEET_ERRORS)}
CODES = (-9, -99, -999, -9999, 999, 9999)
FAR = 5  # a positive code is at least so many times the largest of the other values


def code_among(numbers: Array) -> str | None:
    """A survey's code for no answer, if it lies far from all the other values.

    >>> code_among(np.array([31, -99, 40])), code_among(np.array([-120, -99, 40]))
    ('-99', None)
    """
    others = numbers[~np.isin(numbers, CODES)]
    for code in CODES if 0 < len(others) < len(numbers) else ():
        is_far = others.min() >= 0 if code < 0 else FAR * others.max() <= code
        if is_far and code in numbers:
            return str(code)
    return None


def marks_among(values: Sequence[str]) -> list[str]:
    """Those of a column's distinct values that may stand for no value."""
    marks = [value for value in values if value.lower() in MARKS]
    if "+" in values:  # a column of signs
        marks = [mark for mark in marks if mark != "-"]
    numbers = [float(value) for value in values if re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", value)]
    # Among words, one such number is a code whatever its size.
    code = code_among(np.array(numbers if numbers[1:] else [0, *numbers]))
    return [*marks, code] if code else marks
