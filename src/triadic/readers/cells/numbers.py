"""Numbers as people write them."""

import math
import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.core.network import MAX_EDGES, Array
from triadic.errors import TriadicError
from triadic.readers.cells.headers import quoted
from triadic.readers.parsing.sheet import Sheet, all_match, count_matches, distinct

# What means the same whichever the decimal mark is: all but three digits after a point.
PLAIN = r"^-?(\d+|(0|\d{4,})\.\d+|\d+\.(\d{1,2}|\d{4,}))$"
CLEARLY_DECIMAL = r"^[+-]?((0|\d{4,})[_]\d+|\d*[_](\d{1,2}|\d{4,}))$"  # with _ for the mark
ANSWERS = {"true": 1, "t": 1, "yes": 1, "y": 1, "false": 0, "f": 0, "no": 0, "n": 0}
MOST_DECIMALS = 6  # that a suggested scale keeps; a smaller weight is noise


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


def decimal_mark(texts: Any) -> str | None:
    """The mark that an Arrow array's other values show to be decimal, as 0.25 does for 1.250."""
    shown = [mark for mark in ".," if count_matches(texts, CLEARLY_DECIMAL.replace("_", mark))]
    return shown[0] if len(shown) == 1 else None


def parse_column(sheet: Sheet, column: int, decimal: str | None) -> Array:
    """The values of one column, with NaN for what is no number."""
    texts = sheet.columns[column]
    return parse_texts(texts, decimal, sheet.where, answers_in(texts))


def answers_in(texts: Any) -> Mapping[str, float]:
    """Yes is 1 and no is 0, but only in a column of words. Among numbers, an "n" is a slip."""
    return ANSWERS if all_match(texts, r"^\D*$") else {}


def parse_cells(
    sheet: Sheet, decimal: str | None, marks: Mapping[str, float] | None = None
) -> Array:
    """The values of a matrix. An empty cell is 0, and `marks` gives words a value."""
    values = parse_texts(
        sheet.stacked(), decimal, lambda cell: sheet.where(cell % len(sheet)), marks or {"": 0}
    )
    return values.reshape(len(sheet.columns), len(sheet)).T


def parse_texts(
    texts: Any,
    decimal: str | None,
    where: Callable[[int], str],
    marks: Mapping[str, float] | None = None,
) -> Array:
    """The values of an Arrow array of text. Only the unusual ones are parsed one by one."""
    codes, levels = distinct(texts)
    plain = pc.match_substring_regex(levels, PLAIN).to_numpy(zero_copy_only=False)
    values = np.empty(len(levels))
    values[plain] = levels.filter(plain).cast("float64").to_numpy()
    if plain.all():
        return values[codes]
    decimal, marks = decimal or decimal_mark(levels), marks or {}
    for code, text in zip(np.flatnonzero(~plain), levels.filter(~plain).to_pylist(), strict=True):
        word = text.lower()
        try:
            values[code] = marks[word] if word in marks else parse_number(text, decimal)
        except AmbiguousError as error:
            raise TriadicError(f"{where(int(np.argmax(codes == code)))}: {error}") from error
    return values[codes]


def check_counts(
    values: Array,
    describe: Callable[[int], tuple[str, str]],
    scale: float | None = None,
    column: str | None = None,
    unobserved: Array | None = None,
) -> Array:
    """Refuse what is no count. `describe` gives an entry's place and text.

    `column` is the name by which --where can test the values, if it can. The entries that are
    `unobserved` become 0; without that argument, no count may be missing.
    """

    def refuse(wrong: Array, cause: str) -> None:
        if wrong.any():
            place, text = describe(int(wrong.argmax()))
            raise TriadicError(f"{place}: the count {text[:40]!r} {cause}.")

    remedy = "Correct it"
    if unobserved is not None:
        values = np.where(unobserved, 0, values)
        remedy += ". If the pair was not observed, write NA, and do not remove it"
    refuse(~np.isfinite(values), f"is not a finite number. {remedy}")
    keep = f", or keep one sign with --where {quoted(f'{column}>0')}" if column else ""
    refuse(values < 0, f"is negative. Correct it{keep}")
    with np.errstate(over="ignore"):
        exact = values * scale if scale else values
        too_many = np.cumsum(exact) > MAX_EDGES
    refuse(too_many, f"takes the total above {MAX_EDGES:.1e}. Count in larger units")
    if scale:
        return _rounded(exact, scale)
    smallest = values[values > 0].min(initial=0.01)
    keeps_all = 10 ** min(math.ceil(-math.log10(smallest)), MOST_DECIMALS)
    once = f"{once_each(None if values.all() else column)} " if column else ""
    refuse(
        values != np.floor(values),
        "is not whole. The model counts interactions, and a weight does not say how many there "
        f"were. {once}Give the raw counts, or multiply and round, as with --scale {keeps_all}",
    )
    return values.astype(np.int64)


def once_each(with_zeros: str | None) -> str:
    """How to count rows instead. That alone would make ties of the zeros in that column."""
    if with_zeros is None:
        return "If each row is one interaction, give --count none."
    flags = f"--where {quoted(f'{with_zeros}!=0')} --count none"
    return f"If each row is one interaction, except where {with_zeros[:40]!r} is 0, give {flags}."


def _rounded(exact: Array, scale: float) -> Array:
    # The first rounding lets 0.285 × 100 be 28.5, and halves go up.
    whole = np.floor(exact.round(9) + 0.5)
    moved = np.abs(whole - exact).sum() / (exact.sum() or 1)
    vanished = int(((whole == 0) & (exact > 0)).sum())
    log.warning(
        f"--scale {scale:g}: rounding moved {moved:.2%} of the total weight, and turned "
        f"{counted(vanished, 'weight')} to 0. The plain standard errors shrink as the scale "
        "grows, so report the robust ones (--robust)."
    )
    return whole.astype(np.int64)
