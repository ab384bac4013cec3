"""What the user can say about how to read a source.

Each option is declared here. The library's keywords, the flags and the config's keys follow.
"""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from numbers import Real
from typing import Any, Literal, NamedTuple, get_args

from triadic.core.messages import log
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.cells import headers
from triadic.readers.cells.missing import MISSING
from triadic.readers.kinds import Kind
from triadic.readers.opening.files import Syntax

Dates = Literal["day-first", "month-first", "year-first", "excel", "r", "stata", "unix"]
Directions = Literal["sum", "once"]
Mark = Literal[".", ","]
ORDERS = ("day-first", "month-first", "year-first")
ANY = tuple(Kind)
WITH_COLUMNS = (Kind.LIST, Kind.GRAPH, Kind.TWO_MODE_GRAPH)  # or with edge attributes
WITH_TEXT = (Kind.TABLE, Kind.GRAPH, Kind.TWO_MODE_GRAPH, Kind.NODES, Kind.PAIRS)  # in its cells


class Declared(NamedTuple):
    """An option. Its `form` is "switch", "text", "names", "conditions", "number" or "choice"."""

    form: str
    example: str  # what stands after its flag in the help
    kinds: Sequence[Kind]  # of source, which it applies to
    help: str
    choices: Sequence[str] = ()
    words: Mapping[str, Sequence[Kind]] = {}  # values that apply to further kinds


def _option(*declaration: Any, **more: Any) -> Any:
    return field(default=None, metadata={"declared": Declared(*declaration, **more)})


def _choice(choices: Any, kinds: Sequence[Kind], help: str) -> Any:
    return _option("choice", "", kinds, help, get_args(choices))


@dataclass(frozen=True)
class Options:
    """Make them with `of`, which checks the values and gives each one form."""

    directed: bool | None = _option(
        "switch", "", ANY, "By default as the source declares, and else undirected."
    )
    columns: Sequence[str] | None = _option(
        "names", "A,B,C", [Kind.LIST], "Names for all the columns, as in t,source,target."
    )
    node_columns: Sequence[str] | None = _option(
        "names", "A,B,C", [Kind.NODES], "Names for all the node table's columns, as in id,class."
    )
    source: str | None = _option(
        "text", "COL,...", [Kind.LIST], "The column or columns of an edge's first end."
    )
    target: str | None = _option(
        "text", "COL,...", [Kind.LIST], "The column or columns of its second end, as in to,cc."
    )
    split: str | None = _option(
        "text",
        "SEP",
        [Kind.LIST, Kind.LINES],
        "What separates several people in one cell, as in ';'.",
        words={"none": ANY},
    )
    where: Sequence[str] | None = _option(
        "conditions",
        "COL=VALUE",
        WITH_COLUMNS,
        "Keep the rows that meet these conditions, as in layer=calls or size>0.",
    )
    count: str | None = _option(
        "text",
        "COL[,COL]",
        [Kind.LIST, Kind.GRAPH],
        "The column or edge attribute of the counts, or one for each direction. 'none' counts "
        "each row, edge or cell once. 'siena' reads a matrix's 10 and 11 as 0 and 1.",
        words={"none": ANY, "siena": [Kind.MATRIX]},
    )
    meetings: str | None = _option(
        "text",
        "COL,...|rows|columns",
        [Kind.TWO_MODE],
        "For two-mode data, the side that is not the nodes: a list's columns, or the 'rows' or "
        "'columns' of a matrix or graph. 'rows' also takes each line of a list as a meeting.",
    )
    time: str | None = _option(
        "text",
        "COL",
        WITH_COLUMNS,
        "The column or edge attribute of the times, or 'none'. By default its name must show it.",
        words={"none": ANY},
    )
    dates: str | None = _choice(
        Dates, [Kind.TIMED], "How to read 01/02/2020, or whose numbers the dates are."
    )
    since: str | None = _option("text", "T", [Kind.TIMED], "Leave out the events before this.")
    until: str | None = _option("text", "T", [Kind.TIMED], "Leave out the events after this.")
    both_directions: str | None = _choice(
        Directions, [Kind.FOLDED], "For an undirected pair that is listed both ways."
    )
    missing: Sequence[str] | None = _option(
        "names",
        "A,B",
        [Kind.MATRIX, Kind.SAVED, *WITH_TEXT],
        "The values that mean 'missing'. By default NA, N/A, NaN, NULL and #N/A.",
    )
    delimiter: str | None = _option(
        "text", "CHAR", [Kind.DELIMITED], "Of the network's file: a character, 'tab' or 'space'."
    )
    encoding: str | None = _option(
        "text", "NAME", [Kind.TEXT, Kind.NODES, Kind.PAIRS], "As in cp1251 or shift_jis."
    )
    comment: str | None = _option(
        "text",
        "CHARS",
        [Kind.DELIMITED, Kind.WORKBOOK, Kind.NODES, Kind.PAIRS],
        "The marks of comment lines; '' for none.",
    )
    decimal: str | None = _choice(Mark, WITH_TEXT, "The decimal mark.")
    sheet: str | None = _option("text", "NAME", [Kind.WORKBOOK], "The worksheet of an xlsx file.")
    pick: str | None = _option(
        "text",
        "NAME",
        [Kind.SEVERAL, Kind.WORKBOOK],
        "The name or number of one network, in a file or archive of several. 'all' takes them "
        "all as waves, and in Python also a list or a dict of networks.",
    )
    scale: float | None = _option(
        "number",
        "K",
        [Kind.LIST, Kind.MATRIX, Kind.GRAPH],
        "Multiply the weights by this and round them, to make counts of fractional ones.",
    )
    table: Kind | None = None  # no option: what is being read, if that is not the network
    counts_idle: bool = False  # no option: whether nodes without edges matter, as for a trait

    @classmethod
    def of(cls, arguments: Mapping[str, Any]) -> "Options":
        for name in arguments.keys() - DECLARED.keys():
            raise TriadicError(f"Unknown argument {name!r}. For reading: {suggest(name, DECLARED)}")
        given = {name: _in_form(name, v) for name, v in arguments.items() if v is not None}
        if (mark := given.get("delimiter")) is not None:
            given["delimiter"] = mark = {"tab": "\t", "\\t": "\t", "space": " "}.get(mark, mark)
            if len(mark) != 1 or mark in '"\r\n':
                raise TriadicError(f"The delimiter must be one character, tab or space: {mark!r}.")
        return cls(**given)

    def for_table(self, kind: Kind) -> "Options":
        """Only those that reach a table of nodes or of pairs."""
        reaching = (name for name, option in DECLARED.items() if kind in option.kinds)
        return Options(table=kind, **{name: getattr(self, name) for name in reaching})

    def warn_of_unused(self, origin: str, kinds: Collection[Kind]) -> None:
        """Name each option that applies to none of these kinds.

        An option whose loss would give another network is refused where the source is read.
        """
        for name, option in DECLARED.items():
            if (value := getattr(self, name)) is None or (name == "where" and not value):
                continue
            if set(kinds).isdisjoint([*option.kinds, *option.words.get(str(value), ())]):
                wanted = " or ".join(kind.value for kind in option.kinds[:2])
                log.warning(f"{origin}: {flag_of(name)} is ignored, since it is for {wanted}.")

    @property
    def syntax(self) -> Syntax:
        is_uneven = self.meetings == "rows" and not self.named  # lines of names
        return Syntax(
            self.encoding,
            (self.separator if is_uneven else None) or self.delimiter,
            self.comment,
            header=self.named,
            is_renamed=bool(self.columns),
            is_table=bool(self.meetings or self.named or self.columns),
            has_lists=bool(self.separator),
            is_uneven=is_uneven,
            is_beside=self.table is not None,
        )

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


DECLARED: dict[str, Declared] = {
    each.name: each.metadata["declared"] for each in fields(Options) if each.metadata
}


def flag_of(name: str) -> str:
    return "--" + name.replace("_", "-")


def _in_form(name: str, value: Any) -> Any:
    option = DECLARED[name]
    is_one = isinstance(value, str) or not isinstance(value, Iterable)
    parts = [str(part) for part in ([value] if is_one else value)]
    if option.form == "switch":
        if not is_one or value not in (True, False):
            raise TriadicError(f"{name} must be True or False, not {value!r}.")
        return bool(value)
    if option.form == "number":
        if not (isinstance(value, Real) and 0 < float(value) < math.inf):
            raise TriadicError(f"The {name} must be a positive number, not {value!r}.")
        return value
    if option.form == "names":
        return [part.strip() for part in (parts[0].split(",") if is_one else parts)]
    if option.form == "conditions":
        return parts
    if option.form == "choice" and (not is_one or value not in option.choices):
        raise TriadicError(f"Unknown {name} {value!r}. {suggest(str(value), option.choices)}")
    if name == "split" and not (isinstance(value, str) and value):
        raise TriadicError(f"--split needs a separator, as in --split ';', not {value!r}.")
    return ",".join(parts)
