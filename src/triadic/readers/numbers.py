"""Numbers as people write them."""

import math
import re
from collections.abc import Callable, Iterable

import numpy as np

from triadic.core.network import MAX_EDGES, Array
from triadic.errors import TriadicError
from triadic.readers.sheet import Sheet, distinct


class AmbiguousError(ValueError):
    """1,234 is a thousand and more in one country, and little more than one in another."""


def parse_number(text: str, decimal: str | None = None) -> float:
    """The value, or NaN if the text is no number.

    >>> [parse_number(text) for text in ("3,0", "3.0", "1e3", "1 000", "1,234,567", "1.234,5")]
    [3.0, 3.0, 1000.0, 1000.0, 1234567.0, 1234.5]
    """
    if text.isascii() and text.isdigit():
        return float(text)
    text = text.replace("\N{MINUS SIGN}", "-")
    grouped = re.fullmatch(r"[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?", text)
    if grouped and grouped[1] != decimal:
        if grouped[1] in ".," and not (decimal or grouped[2] or grouped[3]):
            raise AmbiguousError(
                f"{text!r} could have a decimal or a thousands mark. Settle it with --decimal . "
                "or --decimal ,"
            )
        text = text.replace(grouped[1], "")
    try:
        return math.nan if "_" in text else float(text.replace(",", "."))
    except ValueError:
        return math.nan


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that a column's other values show to be decimal, as 0.25 does for 1.250."""
    clear = r"[+-]?(?:(?:0|\d{4,})([.,])\d+|\d*([.,])(?:\d{1,2}|\d{4,}))"
    marks = {found[1] or found[2] for text in texts if (found := re.fullmatch(clear, text))}
    return marks.pop() if len(marks) == 1 else None


def parse_column(sheet: Sheet, column: int, decimal: str | None, empty: float = math.nan) -> Array:
    codes, levels = distinct(sheet.columns[column])
    values, texts = np.empty(len(levels)), levels.to_pylist()
    decimal = decimal or decimal_mark(texts)
    for code, text in enumerate(texts):
        try:
            values[code] = parse_number(text, decimal) if text else empty
        except AmbiguousError as error:
            raise sheet.error(int(np.argmax(codes == code)), str(error)) from error
    return values[codes]


def check_values(values: Array, counts: bool, describe: Callable[[int], tuple[str, str]]) -> Array:
    """Refuse what is no count, or no covariate. `describe` gives an entry's place and text."""
    faults = [(~np.isfinite(values), "is not a finite number. Correct it or remove the entry")]
    if counts:
        faults += [
            (values < 0, "is negative. Counts are numbers of interactions; correct it"),
            (
                values != np.floor(values),
                "is not whole. Counts are numbers of interactions; "
                "round the weights, or pick another column with --count",
            ),
            (
                np.cumsum(np.nan_to_num(values, posinf=0)) > MAX_EDGES,
                f"takes the total above {MAX_EDGES:.1e}. Count in larger units",
            ),
        ]
    for wrong, cause in faults:
        if wrong.any():
            place, text = describe(int(wrong.argmax()))
            raise TriadicError(f"{place}: the {'count' if counts else 'value'} {text!r} {cause}.")
    return values.astype(np.int64) if counts else values
