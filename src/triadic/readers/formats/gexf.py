"""GEXF, Gephi's format, in any version. Nested nodes are flattened."""

from functools import partial
from typing import Any

from triadic.core.messages import log
from triadic.readers.cells.gephi_times import starts_of
from triadic.readers.formats.common.xml_tree import Element, parse_xml, root_tag, typed
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import SPELLS, Choice, Graph, Item, Slice
from triadic.readers.parsing.graph_builder import Draft
from triadic.readers.parsing.sheet import as_text

Keys = dict[str, tuple[str, str]]  # the title and the type, by id
TIME_MARKS = {"start", "startopen", "timestamp", "end", "endopen"}


def recognises(file: File) -> bool:
    return root_tag(file) == "gexf"


def parse(file: File) -> Choice:
    root = parse_xml(file)
    if not (graphs := root.all("graph")):
        raise file.error(root.line, "no graph. Export it again.")
    return Choice("graphs", [Item(_start(g) or "", partial(_graph, file.name, g)) for g in graphs])


def _graph(name: str, graph: Element) -> Graph:
    draft = Draft(name)
    _add_nodes(draft, graph)
    slices = _add_edges(draft, graph)
    draft.add_undeclared_nodes()
    found = draft.graph()
    found.slices = slices
    return found


def _add_nodes(draft: Draft, graph: Element) -> None:
    keys, changing = _keys(graph, "node", draft.node_defaults), set()
    records: dict[str, dict[str, Any]] = {}
    for node in graph.below("node"):
        record = records.setdefault(node.node_id("id", draft.name), {})
        for title, value, _ in _values(node, keys):
            if record.setdefault(title, value) != value:
                changing.add(title)
        record |= {key: node.get(key) for key in ("label", "pid", "start", "end") if node.get(key)}
    for title in sorted(changing):
        log.warning(f"{draft.name}: the node attribute {title!r} changes over time; left out.")
        draft.node_defaults.pop(title, None)
    for node_id, record in records.items():
        draft.nodes[node_id] = {key: value for key, value in record.items() if key not in changing}


def _add_edges(draft: Draft, graph: Element) -> dict[str, dict[int, list[Slice]]]:
    keys = {"weight": ("weight", "double")} | _keys(graph, "edge", draft.edge_defaults)
    slices: dict[str, dict[int, list[Slice]]] = {}
    for index, edge in enumerate(graph.below("edge")):
        record = {}
        for title, value, given in _values(edge, keys):
            record[title] = value
            if not TIME_MARKS.isdisjoint(given.attributes):
                part = Slice(as_text(value), _start(given))
                slices.setdefault(title, {}).setdefault(index, []).append(part)
        if edge.get("weight"):
            record["weight"] = typed(edge.get("weight"), "double")
        starts = _spells(edge)
        if starts:
            slices.setdefault(SPELLS, {})[index] = [Slice("1", start) for start in starts]
        if start := (starts[0] if len(starts) == 1 else _start(edge)):
            record["start"] = start
        directed = edge.get("type", graph.get("defaultedgetype")).lower() == "directed"
        ends = edge.node_id("source", draft.name), edge.node_id("target", draft.name)
        draft.add_edge(*ends, directed, record, edge.line)
    return slices


def _keys(graph: Element, kind: str, defaults: dict[str, Any]) -> Keys:
    """The attributes that are declared for nodes or for edges. This fills `defaults`."""
    keys = {}
    for group in graph.all("attributes"):
        for key in group.all("attribute") if group.get("class") == kind else ():
            title = key.get("title", key.get("id"))
            if kind == "edge" and title.lower() == "weight":
                title = "weight"
            keys[key.get("id")] = title, key.get("type")
            for default in key.all("default"):
                if text := "".join(default.text).strip():
                    defaults[title] = typed(text, key.get("type"))
    return keys


def _values(element: Element, keys: Keys) -> list[tuple[str, Any, Element]]:
    found = []
    for group in element.all("attvalues"):
        for given in group.all("attvalue"):
            key = given.get("for", given.get("id"))  # version 1.0 says id
            title, kind = keys.get(key, (key, "string"))
            found.append((title, typed(given.get("value"), kind), given))
    return found


def _spells(edge: Element) -> list[str | None]:
    """When each of an edge's spells starts. Version 1.1 calls them slices."""
    groups = edge.all("spells", "slices")
    starts = [_start(spell) for group in groups for spell in group.all("spell", "slice")]
    starts += starts_of(edge.get("timestamps"), intervals=False)
    return starts + list(starts_of(edge.get("intervals"), intervals=True))


def _start(element: Element) -> str | None:
    return element.get("start") or element.get("startopen") or element.get("timestamp") or None
