"""A table of text cells that remembers the line each row came from."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.network import Array
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.cells.missing import MISSING

T = TypeVar("T")
GROUP_MARKS = "' ’\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}"
NUMBER = rf"[+-]?(\d[\d.,{GROUP_MARKS}]*|[.,]\d+)([eE][+-]?\d+)?"
R_EXPONENT = r"[1-9](\.\d+)?e\+\d\d"
EXACT_DIGITS = 15  # of a whole number, which a float or a spreadsheet always keeps


@dataclass(frozen=True)
class Sheet:
    """Each column is an Arrow array of trimmed strings, in which "" is an empty cell."""

    name: str
    columns: Sequence[Any]
    lines: Array
    header: Sequence[str] = ()  # none until it is known that there is one
    unit: str = "line"
    seconds: Mapping[str, float] = field(default_factory=dict)  # the unit of a column of durations
    ends_in_row_names: bool = False  # whether the file says that its last column is an index
    is_typed: bool = False  # whether it was a data frame, where an empty cell is a missing value

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[str]:
        return [column[index].as_py() for column in self.columns]

    @property
    def top(self) -> Sequence[str]:
        """Its header, or the row that may be one."""
        return self.header or self.row(0)

    def position(self, name: str) -> int:
        """Where the column is that the user named."""
        if (found := find_name(name, self.header)) is None:
            raise self.error_at_top(f"no column {name!r}. {suggest(name, self.header)}")
        return self.header.index(found)

    def positions(self, given: str) -> list[int]:
        """The one column of that name, or else those that it lists with commas."""
        names = [given] if find_name(given, self.header) else map(str.strip, given.split(","))
        return list(dict.fromkeys(map(self.position, names)))

    def where(self, index: int) -> str:
        return f"{self.name}, {self.unit} {self.lines[index]}"

    def error(self, index: int, message: str) -> TriadicError:
        return TriadicError(f"{self.where(index)}: {message}")

    def error_at_top(self, message: str) -> TriadicError:
        place = self.where(0) if len(self) and not self.header else f"{self.name}, header"
        return TriadicError(f"{place}: {message}")

    def stacked(self, *columns: int) -> Any:
        """These columns end to end, or all of them."""
        chosen = [self.columns[index] for index in columns] or self.columns
        return pa.chunked_array([piece for c in chosen for piece in c.chunks], pa.string())

    def keep(self, rows: Array) -> "Sheet":
        if rows.all():
            return self
        return replace(self, columns=[c.filter(rows) for c in self.columns], lines=self.lines[rows])

    def repeat(self, rows: Array, given: Mapping[int, Any]) -> "Sheet":
        """With these rows, which may repeat. Some columns are `given` for them already."""
        columns = [given[k] if k in given else c.take(rows) for k, c in enumerate(self.columns)]
        return replace(self, columns=columns, lines=self.lines[rows])

    def pick(self, columns: Iterable[int]) -> "Sheet":
        chosen = list(columns)
        header = self.header and [self.header[index] for index in chosen]
        return replace(self, columns=[self.columns[index] for index in chosen], header=header)

    def behead(self) -> "Sheet":
        """Take the first row as the header."""
        rest = [column[1:] for column in self.columns]
        return replace(self, columns=rest, lines=self.lines[1:], header=self.row(0))

    def headed(self) -> "Sheet":
        return self if self.header else self.behead()

    def top_recurs(self) -> bool:
        """Whether a name of the first row comes back below, which a header's would not."""
        return bool(is_in(self.behead().stacked(), set(self.row(0)) - {""}).any())

    def tidy(self) -> "Sheet":
        """Without the rows and unnamed columns that hold nothing."""
        full = [filled(column) for column in self.columns]
        if not full or not np.any(full):
            raise empty_error(self.name)
        named = self.header or [""] * len(full)
        sheet = self.pick(i for i, cells in enumerate(full) if cells.any() or named[i])
        return sheet.keep(np.any(full, axis=0))

    def sample_lines(self, rows: Array) -> str:
        lines = self.lines[rows]
        more = ", ..." if len(lines) > 5 else ""
        return f"{self.unit}{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:5]))}{more}"


def empty_error(name: str) -> TriadicError:
    return TriadicError(f"{name}, line 1: it holds no data. Check that this is the right file.")


def cells(chunks: Sequence[Any]) -> Any:
    """One column from pieces of text, trimmed, and with accents in their composed form."""
    column = pc.utf8_trim_whitespace(pa.chunked_array(chunks, pa.string()).fill_null(""))
    if pc.all(pc.string_is_ascii(column)).as_py() is not False:
        return column
    return pa.chunked_array([[unicodedata.normalize("NFC", cell) for cell in column.to_pylist()]])


def as_text(value: Any) -> str:
    """A cell's value as text. Whole floats lose their ".0", which spreadsheets add to ids."""
    if isinstance(value, float | np.floating):
        if np.isnan(value):
            return ""
        # A trailing zero keeps 1.234 from looking like a number with a thousands mark.
        text = str(int(value)) if float(value).is_integer() else repr(float(value))
        return text + "0" * bool(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text))
    return "" if value is None else unicodedata.normalize("NFC", str(value).strip())


def is_in(column: Any, values: Iterable[str]) -> Array:
    return pc.is_in(column, pa.array(values, pa.string())).to_numpy(zero_copy_only=False)


def count_matches(column: Any, pattern: str) -> int:
    return pc.sum(pc.match_substring_regex(column, pattern)).as_py() or 0


def matching(column: Any, pattern: str) -> list[str]:
    return list(column.filter(pc.match_substring_regex(column, pattern)).to_pylist())


def filled(column: Any) -> Array:
    return pc.not_equal(column, "").to_numpy(zero_copy_only=False)


def may_hold(column: Any, *marks: str) -> bool:
    """False only if no cell has one of these, in any case. Far quicker than a look at each cell."""
    for chunk in pa.chunked_array(column).chunks:
        text = bytes(chunk.buffers()[2] or b"")
        if any(map(str.islower, marks)):
            text = text.lower()
        for mark in map(str.encode, marks):
            if all(byte in text for byte in mark) and mark in text:  # one byte is found sooner
                return True
    return False


def all_match(column: Any, pattern: str) -> bool:
    """Whether every cell matches. The first alone usually settles that they do not."""
    parts = (column[:1], column)
    return all(pc.all(pc.match_substring_regex(part, pattern)).as_py() for part in parts)


def distinct(column: Any) -> tuple[Array, Any]:
    """Each cell's position among the distinct values, and those values."""
    coded = pa.chunked_array(column).dictionary_encode().combine_chunks()
    return coded.indices.to_numpy(), coded.dictionary


def plain_ids(ids: Any) -> Any:
    """As they are before pandas writes 7.0, R writes 1e+05, or we guard @al as '@al."""
    if not may_hold(ids, "'", "+", "."):
        return ids
    if pc.any(pc.starts_with(ids, "'")).as_py():
        ids = pc.replace_substring_regex(ids, r"^'('*[=+@-])", r"\1")
    has_exponent = pc.any(pc.match_substring(ids, "e+")).as_py()
    if not (has_exponent or pc.any(pc.ends_with(ids, ".0")).as_py()):
        return ids
    if not pc.all(pc.match_substring_regex(ids, rf"^(-?\d+(\.0)?|{R_EXPONENT})?$")).as_py():
        return ids
    ids = pc.replace_substring_regex(ids, r"\.0$", "")
    if not has_exponent:
        return ids
    codes, levels = distinct(ids)
    whole = [
        f"{Decimal(text):f}" if "e" in text and not is_cut_short(text) else text
        for text in levels.to_pylist()
    ]
    return pa.chunked_array([pa.array(whole).take(codes)])


def is_cut_short(text: str) -> bool:
    """Whether an id has an exponent in the place of its last digits.

    >>> [is_cut_short(text) for text in ("1.23457E+17", "1.23457e+06", "1.2e+07", "1.25e+02")]
    [True, True, False, False]
    """
    if not (found := re.fullmatch(r"\d[.,](\d+)([eE])\+?(\d\d)", text)):
        return False
    digits = int(found[3]) + 1
    # R writes an exponent only where that is shorter, and then drops nothing but zeros.
    is_by_r = found[2] == "e" and len(text) < digits
    return digits > EXACT_DIGITS or (1 + len(found[1]) < digits and not is_by_r)


def numeric_share(column: Any) -> float:
    """The share of the filled cells, among the first few thousand, that look like numbers."""
    head = column[:5000]
    absent = int(is_in(head, ["", *MISSING]).sum())
    return count_matches(head, f"^{NUMBER}$") / max(1, len(head) - absent)


def is_numeric(column: Any) -> bool:
    """Whether most cells are numbers. The others are then faults, to be reported one by one."""
    return numeric_share(column) > 0.5


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(NUMBER, cell, re.ASCII))


def counts_up(column: Any) -> bool:
    """Whether a column is 0, 1, 2, ... or 1, 2, 3, ..."""
    first = int(column[0].as_py() == "1")
    numbers = pa.array(np.arange(first, first + len(column))).cast(pa.string())
    return bool(pc.all(pc.equal(column, numbers)).as_py())


def occurs(cell: str, column: Any) -> bool:
    return pc.index(column, cell).as_py() >= 0


def picked(items: Sequence[T], positions: Array) -> list[T]:
    return [items[position] for position in positions.tolist()]
