"""The Hypergraph Interchange Format: JSON that lists which nodes lie on which edges."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.graph_builder import edge_columns, node_columns
from triadic.readers.parsing.sheet import as_text


def hypergraph(name: str, content: Mapping[str, Any]) -> Graph:
    """Its edges are the meetings, and their attributes go to each of their members."""
    incidences = _records(name, content, "incidences", "node", "edge")
    people = {as_text(r["node"]): _data(r) for r in _records(name, content, "nodes", "node")}
    meetings = {as_text(r["edge"]): _data(r) for r in _records(name, content, "edges", "edge")}
    pairs = [(as_text(record["node"]), as_text(record["edge"])) for record in incidences]
    for person, meeting in pairs:
        people.setdefault(person, {})
        meetings.setdefault(meeting, {})
    if content.get("network-type") == "directed":
        log.warning(f"{name}: a meeting has no direction, so heads and tails are alike.")
    first = {person: index for index, person in enumerate(people)}
    second = {meeting: index for index, meeting in enumerate(meetings, len(people))}
    data = [meetings[edge] | _data(r) for r, (_, edge) in zip(incidences, pairs, strict=True)]
    return Graph(
        name,
        [*people, *meetings],
        np.array([first[person] for person, _ in pairs], np.int64),
        np.array([second[meeting] for _, meeting in pairs], np.int64),
        False,
        edge_columns(data, {}),
        node_columns([*people.values(), *({} for _ in meetings)], {}),
        second_mode=np.arange(len(people) + len(meetings)) >= len(people),
        decimal=".",
    )


def _records(name: str, content: Mapping[str, Any], key: str, *needed: str) -> list[dict[str, Any]]:
    records = content.get(key, [])
    if not isinstance(records, list):
        raise TriadicError(f"{name}: HIF's {key!r} must be a list. Export it again.")
    for number, record in enumerate(records, 1):
        if not isinstance(record, dict) or not all(as_text(record.get(k)) for k in needed):
            raise TriadicError(
                f"{name}: entry {number} of {key!r} needs {' and '.join(needed)}. Mend it."
            )
    return records


def _data(record: Mapping[str, Any]) -> dict[str, Any]:
    attributes = record.get("attrs")
    weight = {"weight": record["weight"]} if "weight" in record else {}
    return (attributes if isinstance(attributes, dict) else {}) | weight
