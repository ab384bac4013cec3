"""GML: nested lists of keys and values, as in `graph [ node [ id 1 ] ]`."""

import re
from functools import partial
from typing import NamedTuple

from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Choice, Graph, Item
from triadic.readers.parsing.graph_builder import Draft, name_by, unescaped
from triadic.readers.parsing.sheet import as_text

OPENING = re.compile(r'(#[^\r\n]*\s*|[a-z]\w*\s+("[^"]*"|[\d.]+)\s+)*+graph\s*\[')
TOKEN = re.compile(r'"[^"]*"|#.*|[\[\]\n"]|[^\s\[\]"]+')
DECIDING = {"id", "source", "target", *headers.COUNTS}  # other keys may repeat, to make a list


class Block(NamedTuple):
    key: str
    line: int
    values: dict[str, str]
    blocks: list["Block"]


def recognises(file: File) -> bool:
    return bool(OPENING.match(file.opening))


def parse(file: File) -> Choice:
    items = [
        Item(each.values.get("label") or each.values.get("name", ""), partial(_graph, file, each))
        for each in _blocks(file).blocks
        if each.key == "graph"
    ]
    return Choice("graphs", items)


def _graph(file: File, graph: Block) -> Graph:
    directed = graph.values.get("directed", "0").lower() in ("1", "true")
    draft = Draft(file.name)
    for block in graph.blocks:
        if block.key == "node":
            node = _take(file, block, "id")
            if node in draft.nodes:
                raise _error(file, block.line, f"a second node with the id {node[:40]}")
            draft.nodes[node] = block.values
        elif block.key == "edge":
            ends = _take(file, block, "source"), _take(file, block, "target")
            draft.add_edge(*ends, directed, block.values, block.line)
    return name_by(draft.graph(), "label", "name")


def _blocks(file: File) -> Block:
    path = [Block("", 1, {}, [])]
    key, line = None, 1
    for token in TOKEN.findall(file.text()):
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif key is None and token == "]" and len(path) > 1:
            path.pop()
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token
        elif key is None or token in ("]", '"'):
            raise _error(file, line, f"{token[:40]!r} is out of place")
        elif token == "[":
            block = Block(key.lower(), line, {}, [])
            path[-1].blocks.append(block)
            path.append(block)
            key = None
        else:
            if key in path[-1].values and key in DECIDING and path[-1].key in ("node", "edge"):
                raise _error(file, line, f"a second {key} in one {path[-1].key}")
            if token[0] == '"':
                line += token.count("\n")
                token = unescaped(token[1:-1])
            path[-1].values[key], key = token, None
    if len(path) > 1 or key:
        raise file.error(line, "the GML is truncated. Copy or export it again.")
    return path[0]


def _take(file: File, block: Block, key: str) -> str:
    if key not in block.values:
        raise _error(file, block.line, f"this {block.key} has no {key}")
    return as_text(block.values.pop(key))


def _error(file: File, line: int, cause: str) -> TriadicError:
    return file.error(line, f"{cause}. Correct it, or export the GML again.")
