"""A graph that is put together node by node and edge by edge."""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from triadic.core.messages import counted, log
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.opening.size_limits import check_shape
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.sheet import as_text

Record = Mapping[Any, Any]
Columns = dict[str, Sequence[str | None]]


@dataclass
class Draft:
    name: str
    nodes: dict[str, Record] = field(default_factory=dict)
    sources: list[str] = field(default_factory=list)
    targets: list[str] = field(default_factory=list)
    directions: list[bool | None] = field(default_factory=list)
    edges: list[Record] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    node_defaults: dict[str, Any] = field(default_factory=dict)
    edge_defaults: dict[str, Any] = field(default_factory=dict)

    def add_edge(
        self, source: str, target: str, directed: bool | None, data: Record, line: int = 0
    ) -> None:
        self.sources.append(source)
        self.targets.append(target)
        self.directions.append(directed)
        self.edges.append(data)
        self.lines.append(line)

    def add_undeclared_nodes(self) -> None:
        ends = (end for pair in zip(self.sources, self.targets, strict=True) for end in pair)
        new: dict[str, Record] = {end: {} for end in ends if end not in self.nodes}
        if new:
            log.warning(
                f"{self.name}: its edges name {counted(len(new), 'node')} that it does not "
                f"declare, such as {next(iter(new))[:40]!r}. They are added."
            )
            self.nodes |= new

    def graph(self) -> Graph:
        """Directed if any edge is. Numbers have a decimal point."""
        position = {node: index for index, node in enumerate(self.nodes)}
        for ends in (self.sources, self.targets):
            for edge, end in enumerate(ends):
                if end not in position:
                    place = f"line {self.lines[edge]}" if self.lines[edge] else f"edge {edge + 1}"
                    raise TriadicError(
                        f"{self.name}, {place}: no node {end[:40]!r} is declared. Add it, or "
                        "correct the edge."
                    )
        kinds, nodes = set(self.directions), list(self.nodes.values())
        for records in (nodes, self.edges):
            keys = {key for record in records for key in record}
            check_shape(self.name, len(records), len(keys), sum(map(len, records)))
        check_shape(self.name, len(nodes), len(self.node_defaults), len(nodes))
        return Graph(
            self.name,
            list(self.nodes),
            np.array([position[end] for end in self.sources], np.int64),
            np.array([position[end] for end in self.targets], np.int64),
            True in kinds or (False if False in kinds else None),
            edge_columns(self.edges, self.edge_defaults),
            node_columns(nodes, self.node_defaults),
            lines=np.array(self.lines) if any(self.lines) else None,
            mutual=~np.array(self.directions, bool) if kinds >= {True, False} else None,
            decimal=".",
        )


def node_columns(records: Sequence[Record], defaults: Record) -> Columns:
    keys = dict.fromkeys([*defaults, *(key for record in records for key in record)])
    return {str(key): _column(records, key, defaults) for key in keys}


def edge_columns(records: Sequence[Record], defaults: Record) -> Columns:
    """A key that has only a default matters only if it is the one count."""
    keys = dict.fromkeys(key for record in records for key in record)
    if not any(headers.plain(str(key)) in headers.COUNTS for key in keys):
        keys |= {key: None for key in defaults if headers.plain(str(key)) in headers.COUNTS}
    return {str(key): _column(records, key, defaults) for key in keys}


def _column(records: Sequence[Record], key: Any, defaults: Record) -> list[str | None]:
    default = as_text(defaults[key]) if key in defaults else None
    return [as_text(record[key]) if key in record else default for record in records]


def name_by(graph: Graph, *keys: str) -> Graph:
    """Call numbered nodes by the first of these attributes that tells them all apart."""
    for key in keys:
        labels = [label for label in graph.node_data.get(key, []) if label]
        if labels and len(set(labels)) == len(graph.nodes):
            graph.nodes = labels
            del graph.node_data[key]
            return graph
        if labels:
            log.info(f"{graph.name}: its {key}s repeat or have gaps, so the nodes go by number.")
    return graph


def unescaped(text: str) -> str:
    """With the characters that are written as &quot; or &#235;."""
    return re.sub(r"&#?\w{1,8};", lambda found: html.unescape(found[0]), text)
