"""Node-link JSON, as networkx and D3 write it. A JSON file with incidences is a hypergraph."""

import json
import re
from typing import Any

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.formats.common.hif import hypergraph
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.graph_builder import Draft, name_by
from triadic.readers.parsing.sheet import as_text

# Under these keys, other kinds of JSON keep an edge's weight and direction.
NESTED = ("attributes", "data", "metadata")


def recognises(file: File) -> bool:
    return bool(re.match(r'\{\s*["}]|\[\s*[\[{]|\[\s*("[^"]*"|[\d.-]+)\s*,', file.opening))


def parse(file: File) -> Graph:
    content = _load(file)
    if file.pick not in (None, "ids", "positions"):
        log.warning(f"{file.name}: --pick is ignored, since JSON takes only ids or positions.")
    if isinstance(content, dict) and "incidences" in content:
        return hypergraph(file.name, content)
    nodes, links = _lists(file.name, content)
    directed = content["directed"] if isinstance(content.get("directed"), bool) else None
    ends = [(link.pop("source"), link.pop("target")) for link in links]
    key = "id" if all("id" in node for node in nodes) else "name"
    ids = [node.get(key) for node in nodes]
    by_place = _by_place(file.name, ids, [end for pair in ends for end in pair], key, file.pick)
    draft = Draft(file.name)
    for place, node in enumerate(nodes):
        name = str(place) if by_place else as_text(node.pop(key, None))
        if name in draft.nodes:
            raise TriadicError(f"{file.name}: two nodes have the id {name[:40]!r}. Change one.")
        draft.nodes[name] = node
    for (source, target), link in zip(ends, links, strict=True):
        draft.add_edge(as_text(source), as_text(target), directed, link)
    return name_by(draft.graph(), key) if by_place else draft.graph()


def _by_place(name: str, ids: list[Any], ends: list[Any], key: str, pick: str | None) -> bool:
    """D3, and networkx before version 2, refer to a node by its place in the list."""
    if not all(type(end) is int for end in ends):
        return False
    if pick in ("ids", "positions"):
        return pick == "positions"
    texts, used = list(map(as_text, ids)), set(ends)
    places_fit, ids_fit = used <= set(range(len(ids))), set(map(str, used)) <= set(texts)
    if not (places_fit and ids_fit) or all(texts[end] == str(end) for end in used):
        return not ids_fit and (key == "name" or not any(type(each) is int for each in ids))
    doubt = f"{name}: the links' numbers fit both the nodes' {key}s and their places in the list."
    numbered = {each for each in ids if type(each) is int}
    if key == "id" and used <= numbered:  # as networkx writes today
        log.warning(f"{doubt} They are read as ids; else give --pick positions.")
        return False
    raise TriadicError(f"{doubt} Give --pick ids or --pick positions.")


def _load(file: File) -> Any:
    text = file.text()
    try:
        content = json.loads(text)
        if re.search(r"\\u[dD][89a-fA-F]", text):
            json.dumps(content, ensure_ascii=False).encode()  # fails on half a character
    except (ValueError, RecursionError) as error:
        raise TriadicError(
            f"{file.name}, line {getattr(error, 'lineno', 1)}: the JSON is truncated or malformed, "
            "or is one record per line. Export it again as node-link JSON or as CSV."
        ) from error
    return content


def _lists(name: str, content: Any) -> tuple[list[dict[str, Any]], list[dict[str, Any]]]:
    record = content if isinstance(content, dict) else {}
    nodes, links = record.get("nodes"), record.get("links", record.get("edges"))
    if not (
        isinstance(nodes, list)
        and isinstance(links, list)
        and all(isinstance(item, dict) for item in nodes + links)
        and all("source" in link and "target" in link for link in links)
        and not any(isinstance(link.get(key), dict) for link in links for key in NESTED)
    ):
        raise TriadicError(
            f"{name}: JSON, but not the node-link kind, with a list of nodes and one of links from "
            "a source to a target. Export that (networkx's node_link_data), GraphML or CSV."
        )
    return nodes, links
