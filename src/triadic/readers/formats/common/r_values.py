"""R's values, as the package rdata parses them, in numpy's and pandas's terms."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from triadic.readers.parsing.sheet import as_text

LATIN1 = 1 << 2  # among a string's flags
PLAIN = ("STR", "INT", "REAL", "LGL", "NILVALUE")
SECONDS = {"secs": 1, "mins": 60, "hours": 3600, "days": 86_400, "weeks": 604_800}

Labels = list[str] | None


class Value:
    def __init__(self, parsed: Any) -> None:
        self.parsed = parsed.referenced_object or parsed
        self.type: str = self.parsed.info.type.name
        self.attributes = dict(pairs(self.parsed.attributes))

    def texts(self, attribute: str) -> list[Any]:
        """The elements of an attribute, or none if it is absent."""
        return list(self.attributes[attribute].vector()) if attribute in self.attributes else []

    def labels(self, attribute: str) -> list[Labels]:
        """The names along each axis of a matrix or an array."""
        if attribute not in self.attributes:
            return [None] * max(2, len(self.texts("dim")))
        sides = self.attributes[attribute].items()
        return [list(map(as_text, side.vector())) or None for _, side in sides]

    def items(self) -> list[tuple[str, "Value"]]:
        """The elements of a list, with their names or else their numbers."""
        values = [Value(element) for element in self.parsed.value]
        names = self.texts("names") or [""] * len(values)
        numbered = enumerate(zip(names, values, strict=True), 1)
        return [(name or str(number), value) for number, (name, value) in numbered]

    def vector(self) -> Any:
        """The bare elements, with None or NaN for NA. What is no vector has none."""
        content = self.parsed.value
        if self.type == "STR":
            return np.array([_text(element) for element in content], object)
        if self.type in ("INT", "LGL", "REAL"):
            return np.ma.filled(content.astype(float), np.nan)
        return np.empty(0)

    @property
    def unit(self) -> float | None:
        """Of a difftime, in seconds."""
        return (
            SECONDS.get("".join(self.texts("units"))) if "difftime" in self.texts("class") else None
        )

    @property
    def is_missing(self) -> bool:
        """Whether it is NULL, or a single NA."""
        is_na = self.type in ("LGL", "INT", "REAL") and np.isnan(self.vector()).tolist() == [True]
        return is_na or self.type == "NILVALUE"

    @property
    def is_column(self) -> bool:
        """Whether it has one value, or one plain list, for each row of a data frame."""
        if self.type == "VEC":
            is_plain = set(self.texts("class")) <= {"AsIs", "list"}
            return is_plain and all(each.type in PLAIN for _, each in self.items())
        return self.texts("dim")[1:] in ([], [1])

    def column(self) -> Any:
        """The elements, with factors as their levels and dates as dates."""
        import pandas as pd

        values, classes = self.vector(), self.texts("class")
        if self.type == "VEC":  # a list in each row, written as Python prints it
            return [str(list(map(as_text, each.column()))) for _, each in self.items()]
        if "factor" in classes:
            return np.array([None, *self.texts("levels")], object)[
                np.nan_to_num(values).astype(int)
            ]
        if "integer64" in classes:
            whole = values.view(np.int64)
            return pd.arrays.IntegerArray(whole, whole == np.iinfo(np.int64).min)
        if "Date" in classes:
            return pd.to_datetime(values, unit="D")
        if "POSIXct" in classes:
            zone = next(iter(self.texts("tzone")), "") or "UTC"
            return pd.to_datetime(values, unit="s", utc=True).round("us").tz_convert(zone)
        if self.type == "LGL" and "dim" not in self.attributes:
            return np.array(["FALSE", "TRUE", None])[np.nan_to_num(values, nan=2).astype(int)]
        return values


def top_object(data: bytes) -> Any:
    from rdata import parser

    expand = parser.DEFAULT_ALTREP_MAP[b"deferred_string"]

    def deferred_strings(state: Any) -> Any:
        """R puts off as.character, and rdata then spells a missing number as a word."""
        numbers = state.value[0].value
        missing = np.isnan(np.ma.filled(numbers.astype(float), np.nan))
        known = replace(state.value[0], value=np.where(missing, 0, numbers))
        info, strings = expand(replace(state, value=(known, state.value[1])))
        for index in np.flatnonzero(missing):
            strings[index] = replace(strings[index], value=None)
        return info, strings

    constructors = {**parser.DEFAULT_ALTREP_MAP, b"deferred_string": deferred_strings}
    return parser.parse_data(data, altrep_constructor_dict=constructors).object


def pairs(pairlist: Any) -> Iterator[tuple[str, Value]]:
    """The names and values of a pairlist, such as a workspace or an object's attributes."""
    while pairlist is not None and pairlist.info.type.name == "LIST":
        symbol = pairlist.tag.referenced_object or pairlist.tag
        value, pairlist = pairlist.value
        yield _text(symbol.value) or "", Value(value)


def _text(string: Any) -> str | None:
    if string.value is None:
        return None
    try:
        return str(string.value.decode("cp1252" if string.info.gp & LATIN1 else "utf-8"))
    except UnicodeDecodeError:  # old files do not say which encoding they have
        return str(string.value.decode("latin-1"))
