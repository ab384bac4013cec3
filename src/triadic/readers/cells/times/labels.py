"""Waves that are labels around a number, such as "wave 1" or "T2"."""

import re

import numpy as np

from triadic.readers.cells import headers
from triadic.readers.cells.times.column import Column, Times
from triadic.readers.cells.times.days import month_number
from triadic.readers.parsing.sheet import distinct

LABEL = re.compile(r"(\D*)([0-9]{1,15})(?:st|nd|rd|th)?(\D*)", re.IGNORECASE)


def _split(text: str) -> tuple[str, float]:
    """The words around the number, or "" if this is no label; and the number."""
    found = LABEL.fullmatch(text)
    return (headers.plain(found[1] + found[3]), float(found[2])) if found else ("", np.nan)


def is_label(text: str) -> bool:
    words = _split(text)[0]
    return bool(words) and not month_number(words) and words not in ("am", "pm")


def read_labels(column: Column) -> Times:
    codes, levels = distinct(column.texts)
    words, numbers = zip(*map(_split, levels.to_pylist()), strict=True)
    other = np.array([each != words[0] for each in words])
    if other.any():
        first = levels[0].as_py()[:40]
        raise column.error(other[codes], f"has no order beside {first!r}. Number the waves")
    # The dash of "wave-1" is a hyphen, unless there is a "wave0" or a "wave+1" too.
    texts = levels.to_pylist()
    is_sign = any(re.search(r"[^\W\d_](\+\d|0+\b)", text) for text in texts)
    minus = re.compile(r"(?<![^\s(_=])-\d|\N{MINUS SIGN}" + r"|-\d" * is_sign)
    signs = [-1 if minus.search(text) else 1 for text in texts]
    return Times((np.array(numbers) * signs)[codes] + 0.0, "number", "waves")
