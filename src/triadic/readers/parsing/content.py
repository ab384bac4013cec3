"""What parsing gives: the content of a file or an object, before anything is inferred from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from triadic.core.network import Array, Network
from triadic.readers.kinds import Kind
from triadic.readers.parsing.sheet import Sheet, picked

SPELLS = "spells"  # the key of the slices in which an edge exists, each with the value 1


class Slice(NamedTuple):
    """An edge's value during a part of the time."""

    value: str
    start: str | None


@dataclass
class Graph:
    """Nodes and edges as a source declares them. The ends are positions in `nodes`.

    Data are text, one entry per edge or node, with None where it has no value.
    """

    name: str
    nodes: Sequence[str]
    source: Array
    target: Array
    directed: bool | None  # None if the source does not say
    edge_data: dict[str, Sequence[str | None]] = field(default_factory=dict)
    node_data: dict[str, Sequence[str | None]] = field(default_factory=dict)
    lines: Array | None = None  # of the edges
    second_mode: Array | None = None  # which nodes are meetings, if the source is two-mode
    mutual: Array | None = None  # which edges of a directed graph are undirected
    slices: dict[str, dict[int, list[Slice]]] = field(default_factory=dict)  # by key and edge
    decimal: str | None = None  # the decimal mark, if the format fixes it

    def at(self, edges: Array) -> "Graph":
        """With these edges, which may repeat, and no slices."""
        return replace(
            self,
            source=self.source[edges],
            target=self.target[edges],
            edge_data={key: picked(values, edges) for key, values in self.edge_data.items()},
            lines=None if self.lines is None else self.lines[edges],
            mutual=None if self.mutual is None else self.mutual[edges],
            slices={},
        )

    def where(self, edge: int) -> str:
        ends = self.nodes[self.source[edge]], self.nodes[self.target[edge]]
        line = "" if self.lines is None else f", line {self.lines[edge]}"
        return f"{self.name}{line}, edge {ends[0][:40]!r} to {ends[1][:40]!r}"


@dataclass
class Matrix:
    """The cells of a matrix that are not zero."""

    name: str
    shape: tuple[int, int]
    row: Array
    column: Array
    value: Array
    where: Callable[[int], str]  # the place of a row, for messages
    describe: Callable[[int], tuple[str, str]]  # the place and the text of an entry
    labels: Sequence[str] | None = None
    column_labels: Sequence[str] | None = None
    first_number: int = 1  # the name of the first node, if there are no labels
    oriented: bool = False  # whether the format takes a matrix that is not symmetric as directed
    two_mode: bool = False  # whether it declares that the columns are not the rows' nodes

    @classmethod
    def of_sheet(
        cls,
        sheet: Sheet,
        values: Array,
        labels: Sequence[str] | None,
        column_labels: Sequence[str] | None,
    ) -> "Matrix":
        """From a sheet that holds only the cells, and their values."""
        i, j = np.nonzero(values)

        def describe(entry: int) -> tuple[str, str]:
            return sheet.where(i[entry]), sheet.columns[j[entry]][i[entry]].as_py()

        shape = len(sheet), len(sheet.columns)
        entries = i, j, values[i, j]
        return cls(sheet.name, shape, *entries, sheet.where, describe, labels, column_labels)

    def at(self, entries: Array) -> "Matrix":
        """With these entries."""
        describe = self.describe
        return replace(
            self,
            row=self.row[entries],
            column=self.column[entries],
            value=self.value[entries],
            describe=lambda entry: describe(entries[entry]),
        )

    def mirrored(self) -> "Matrix":
        """The whole of a symmetric matrix, from one of its halves."""
        size, describe = len(self.value), self.describe
        off = np.flatnonzero(self.row != self.column)
        return replace(
            self,
            row=np.r_[self.row, self.column[off]],
            column=np.r_[self.column, self.row[off]],
            value=np.r_[self.value, self.value[off]],
            describe=lambda entry: describe(entry if entry < size else off[entry - size]),
        )

    def names(self, axis: int) -> Sequence[str]:
        """The labels of the rows (0) or the columns (1), or else their numbers."""
        numbers = range(self.first_number, self.first_number + self.shape[axis])
        return (self.labels, self.column_labels)[axis] or list(map(str, numbers))


@dataclass
class Frame:
    """A table of pandas, R or Stata, whose row names may or may not be ids."""

    name: str
    table: Any  # of pandas
    codes: Any = None  # the same without Stata's value labels
    matrix: Matrix | None = None  # the same, if R stored it as a narrow matrix of numbers


@dataclass
class Listing:
    """An edge list whose file declares more than its rows."""

    sheet: Sheet
    directed: bool | None = None
    size: int | None = None  # the number of nodes
    nodes: Sheet | None = None  # all the nodes, with their ids in the first column


@dataclass
class Saved:
    """A network that triadic has read before."""

    name: str
    network: Network


@dataclass
class Waves:
    """All the networks of a file, by their titles and in their order."""

    name: str
    waves: Sequence[tuple[str, "Parsed | None"]]  # None for one that is missing


Parsed = Sheet | Frame | Listing | Graph | Matrix | Saved | Waves


@dataclass
class Grid:
    """The rows of a text or a worksheet, before the table is cut out of its titles."""

    sheet: Sheet
    widths: Array | None = None  # of a text: each row's number of fields
    width: int = 0  # the usual one
    delimiter: str = ""
    directed: bool | None = None  # as its comments declare
    size: int | None = None  # the number of nodes, likewise
    # Of a worksheet: each formula without a saved value, and the cells of its column by row.
    unsaved: Mapping[str, Mapping[int, str]] = field(default_factory=dict)


class Item(NamedTuple):
    """One of the things that a file holds. It is parsed only if it is picked."""

    title: str
    parse: Callable[[], Parsed | Grid] | None  # None for an element of a list that is missing
    sort: Literal["plain", "two modes", "distances", "layer"] = "plain"


class Choice(NamedTuple):
    noun: str  # for its items, in the plural
    items: Sequence[Item]
    default: str | None = None  # the title of the one to take if the user names none


class Source(NamedTuple):
    """What was parsed, and the kinds of source that show before it is interpreted."""

    content: Parsed
    kinds: frozenset[Kind] = frozenset()

    def also(self, *kinds: Kind) -> "Source":
        return Source(self.content, self.kinds.union(kinds))
