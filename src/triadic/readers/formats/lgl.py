"""LGL, as igraph writes it: `# node`, and under it one line for each partner and its weight."""

import re

from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.graph_builder import Draft
from triadic.readers.parsing.sheet import as_text, is_number

HEAD = re.compile(r"# (\S+)\s*")


def recognises(file: File) -> bool:
    """A list of numbered nodes may have such comments too. Only the file's name tells it apart."""
    lines = [line for line in file.opening.splitlines()[:1000] if line.strip()]
    heads = [found[1] for line in lines if (found := HEAD.fullmatch(line))]
    rows = [line.split() for line in lines if not HEAD.fullmatch(line)]
    if not (rows and HEAD.fullmatch(lines[0])):
        return False
    if any(len(row) > 2 or not all(map(is_number, row[1:])) for row in rows):
        return False
    is_no_list = all(len(row) == 1 for row in rows) or not any(is_number(row[0]) for row in rows)
    heads_are_nodes = bool({row[0] for row in rows}.intersection(heads))
    return (is_no_list and heads_are_nodes) or bool(re.search(r"\.lgl\b", file.name.lower()))


def parse(file: File) -> Graph:
    draft, source = Draft(file.name), ""
    for number, line in enumerate(file.text().split("\n"), 1):
        if found := HEAD.fullmatch(line.strip()):
            source = as_text(found[1])
            draft.nodes[source] = {}
        elif line.strip():
            target, *weight = map(as_text, line.split())
            if len(weight) > 1:
                raise file.error(number, "LGL has a name and a weight here. Mend it.")
            draft.nodes[target] = {}
            draft.add_edge(source, target, None, {"weight": weight[0]} if weight else {}, number)
    return draft.graph()
