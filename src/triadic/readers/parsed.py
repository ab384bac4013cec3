"""What parsing gives: the content of a file or an object, before anything is inferred from it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from triadic.core.network import Array, Network
from triadic.readers.sheet import Sheet


@dataclass
class Graph:
    """Nodes and edges as a source declares them. The ends are positions in `nodes`.

    Data are text, one entry per edge or node, with None where it has no value.
    """

    name: str
    nodes: Sequence[str]
    source: Array
    target: Array
    directed: bool
    edge_data: dict[str, Sequence[str | None]] = field(default_factory=dict)
    node_data: dict[str, Sequence[str | None]] = field(default_factory=dict)
    lines: Array | None = None  # of the edges
    second_mode: Array | None = None  # which nodes are meetings, if the source is two-mode

    def where(self, edge: int) -> str:
        ends = self.nodes[self.source[edge]], self.nodes[self.target[edge]]
        line = "" if self.lines is None else f", line {self.lines[edge]}"
        return f"{self.name}{line}, edge {ends[0]!r} to {ends[1]!r}"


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

    def names(self, axis: int) -> Sequence[str]:
        """The labels of the rows (0) or the columns (1), or else their numbers."""
        numbers = range(self.first_number, self.first_number + self.shape[axis])
        return (self.labels, self.column_labels)[axis] or list(map(str, numbers))


@dataclass
class Saved:
    """A network that triadic has read before."""

    name: str
    network: Network


Parsed = Sheet | Graph | Matrix | Saved
