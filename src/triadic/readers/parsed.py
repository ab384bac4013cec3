"""What parsing gives: the content of a file or an object, before anything is inferred from it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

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

    def where(self, edge: int) -> str:
        ends = self.nodes[self.source[edge]], self.nodes[self.target[edge]]
        return f"{self.name}, edge {ends[0]!r} to {ends[1]!r}"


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
    first_number: int = 1  # the name of the first node, if there are no labels


@dataclass
class Saved:
    """A network that triadic has read before."""

    name: str
    network: Network


Parsed = Sheet | Graph | Matrix | Saved
