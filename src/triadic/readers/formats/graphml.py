"""GraphML. Nested graphs are flattened, and the node that holds one stays a node."""

from typing import Any

from triadic.errors import TriadicError
from triadic.readers.formats.common.registry import parser
from triadic.readers.formats.common.xml_tree import Element, parse_xml, root_tag, typed
from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import File
from triadic.readers.opening.picking import choose
from triadic.readers.options import Options
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.graph_builder import Draft

Keys = dict[str, tuple[str, str]]  # the name and the type, by id


def recognises(file: File) -> bool:
    return root_tag(file) in ("graphml", "")


@parser(recognises, Kind.TEXT, Kind.SEVERAL)
def parse(file: File, options: Options) -> Graph:
    root, draft = file.parsed_once(lambda: parse_xml(file, options)), Draft(file.name)
    graphs = root.all("graph")
    if root.tag != "graphml" or not graphs:
        raise TriadicError(f"{file.name}, line {root.line}: no GraphML graph. Export it again.")
    graph = graphs[choose(file.name, [each.get("id") for each in graphs], "graphs", options.pick)]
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
