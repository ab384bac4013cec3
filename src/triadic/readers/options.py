"""What the user said about how to read a file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.cells import headers

ORDERS = ("day-first", "month-first", "year-first")
CHOICES = {
    "decimal": (".", ","),
    "both_directions": ("sum", "once"),
    "dates": (*ORDERS, "excel", "r", "stata", "unix"),
}
MISSING = ("NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "#N/A")


@dataclass(frozen=True)
class Options:
    directed: bool | None = None
    columns: Sequence[str] | None = None
    node_columns: Sequence[str] | None = None
    source: str | None = None
    target: str | None = None
    count: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    comment: str | None = None
    decimal: str | None = None
    both_directions: str | None = None
    missing: Sequence[str] | None = None
    sheet: str | None = None
    meetings: str | None = None
    time: str | None = None
    dates: str | None = None
    since: str | None = None
    until: str | None = None
    pick: str | None = None
    scale: float | None = None
    where: Sequence[str] = ()
    split: str | None = None

    def __post_init__(self) -> None:
        for name in ("columns", "node_columns", "missing"):
            if (given := getattr(self, name)) is not None:
                parts = given.split(",") if isinstance(given, str) else given
                object.__setattr__(self, name, [str(part).strip() for part in parts])
        conditions = [self.where] if isinstance(self.where, str) else self.where or ()
        object.__setattr__(self, "where", list(map(str, conditions)))
        if self.split is not None and not (isinstance(self.split, str) and self.split):
            raise TriadicError(f"--split needs a separator, as in --split ';', not {self.split!r}.")
        for name in (
            "source",
            "target",
            "count",
            "sheet",
            "meetings",
            "time",
            "since",
            "until",
            "pick",
        ):
            if (given := getattr(self, name)) is not None:
                several = isinstance(given, list | tuple)
                object.__setattr__(self, name, ",".join(map(str, given)) if several else str(given))
        scale = self.scale
        if scale is not None and not (isinstance(scale, Real) and 0 < scale < math.inf):
            raise TriadicError(f"The scale must be a positive number, not {scale!r}.")
        for name, valid in CHOICES.items():
            if (value := getattr(self, name)) not in (None, *valid):
                raise TriadicError(f"Unknown {name} {value!r}. {suggest(str(value), valid)}")
        delimiter = {"tab": "\t", "\\t": "\t", "space": " "}.get(
            self.delimiter or "", self.delimiter
        )
        if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n'):
            raise TriadicError(f"The delimiter must be one character, tab or space: {delimiter!r}.")
        object.__setattr__(self, "delimiter", delimiter)

    @classmethod
    def of(cls, arguments: Mapping[str, Any]) -> "Options":
        valid = [option.name for option in fields(cls)]
        for name in arguments.keys() - valid:
            raise TriadicError(f"Unknown argument {name!r}. For reading: {suggest(name, valid)}")
        return cls(**arguments)

    @property
    def named(self) -> list[str]:
        """The columns that the user picked by name. An entry may list several, with commas."""
        meetings = None if self.meetings in ("rows", "columns") else self.meetings
        picked = (self.source, self.target, self.count, meetings, self.time)
        return [name for name in picked if name and name not in ("none", "siena")]

    @property
    def joined_people(self) -> list[str]:
        """The columns that share the role of an end with others, as in "to,cc"."""
        lists = [names for names in (self.source, self.target) if names and "," in names]
        return [name for names in lists for name in names.split(",")]

    def is_time(self, column: str) -> bool:
        """Whether its name or --time says that a column holds times."""
        given = [self.time, *self.time.split(",")] if self.time else []
        return headers.is_time(column) or any(find_name(each, [column]) for each in given)

    @property
    def separator(self) -> str | None:
        """Of the names in one cell."""
        return {"none": None, "space": " ", "tab": "\t"}.get(self.split or "none", self.split)

    @property
    def rows_are_meetings(self) -> bool:
        """Whether each row of a list is a meeting, of the people in the named columns."""
        return self.meetings == "rows" and bool(self.source or self.target)

    @property
    def has_period(self) -> bool:
        return bool(self.since or self.until)

    @property
    def meetings_in_matrix(self) -> bool:
        return self.meetings in ("rows", "columns") and not self.rows_are_meetings

    @property
    def missing_values(self) -> set[str]:
        return {"", *(MISSING if self.missing is None else self.missing)}
