"""GraphML. Nested graphs are flattened, and the node that holds one stays a node."""

from functools import partial
from typing import Any

from triadic.errors import TriadicError
from triadic.readers.formats.common.xml_tree import Element, parse_xml, root_tag, typed
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Choice, Graph, Item
from triadic.readers.parsing.graph_builder import Draft

Keys = dict[str, tuple[str, str]]  # the name and the type, by id


def recognises(file: File) -> bool:
    return root_tag(file) in ("graphml", "")


def parse(file: File) -> Choice:
    root = parse_xml(file)
    if root.tag != "graphml" or not (graphs := root.all("graph")):
        raise file.error(root.line, "no GraphML graph. Export it again.")
    return Choice("graphs", [Item(g.get("id"), partial(_graph, file, root, g)) for g in graphs])


def _graph(file: File, root: Element, graph: Element) -> Graph:
    draft = Draft(file.name)
    keys = _keys(root, draft)
    # Each element waits with the direction that edges have by default where it stands.
    waiting = [(graph, False)]
    while waiting:
        element, directed = waiting.pop()
        if element.tag == "graph" and element.get("edgedefault"):
            directed = element.get("edgedefault").lower() == "directed"
        elif element.tag == "node":
            node = element.node_id("id", file.name)
            draft.nodes[node] = {**draft.nodes.get(node, {}), **_data(element, keys)}
        elif element.tag == "edge":
            ends = element.node_id("source", file.name), element.node_id("target", file.name)
            own = element.get("directed").lower()
            way = own in ("true", "1") if own else directed
            draft.add_edge(*ends, way, _data(element, keys), element.line)
        elif element.tag == "hyperedge":
            raise TriadicError(
                f"{file.name}, line {element.line}: a hyperedge, which is not read. List each "
                "with its members in a table, and give --meetings."
            )
        parts = element.all("graph", "node", "edge", "hyperedge")
        waiting += [(part, directed) for part in reversed(parts)]
    draft.add_undeclared_nodes()
    return draft.graph()


def _keys(root: Element, draft: Draft) -> Keys:
    """The declared attributes. Their defaults go into the draft."""
    keys = {}
    for key in root.all("key"):
        name, kind = key.get("attr.name", key.get("id")), key.get("attr.type")
        keys[key.get("id")] = name, kind
        for default in key.all("default"):
            if not (text := "".join(default.text).strip()):
                continue
            if key.get("for", "all") in ("node", "all"):
                draft.node_defaults[name] = typed(text, kind)
            if key.get("for", "all") in ("edge", "all"):
                draft.edge_defaults[name] = typed(text, kind)
    return keys


def _data(element: Element, keys: Keys) -> dict[str, Any]:
    record = {}
    for data in element.all("data"):
        if not data.children:
            name, kind = keys.get(data.get("key"), (data.get("key"), "string"))
            record[name] = typed("".join(data.text), kind)
        elif element.tag == "node":  # yEd keeps a node's label and place among its graphics
            if label := next(data.below("NodeLabel"), None):
                record["label"] = "".join(label.text)
            if place := next(data.below("Geometry"), None):
                record |= {"x": place.get("x"), "y": place.get("y")}
    return record
