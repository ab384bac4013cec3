"""Adjacency lists, as networkx writes them: on each line a node, and then its partners."""

import re

from triadic.errors import TriadicError
from triadic.readers.formats import delimited
from triadic.readers.formats.common.declarations import declared_direction
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Graph, Grid
from triadic.readers.parsing.graph_builder import Draft
from triadic.readers.parsing.sheet import as_text

BY_NETWORKX = re.compile(r"#[^\n]*\n# gmt ")
NAME = re.compile(r"\.adjlist(\.gz|\.bz2|\.xz|\))?$", re.IGNORECASE)


def recognises(file: File) -> bool:
    """By networkx's comments, by the file's name, or by a line of its own for every name."""
    if BY_NETWORKX.match(file.opening) or NAME.search(file.name):
        return True
    rows = [line.split() for line in file.opening.splitlines() if line.strip() and line[0] != "#"]
    heads = {row[0] for row in rows}
    is_uneven = len(set(map(len, rows))) > 2
    return is_uneven and len(heads) == len(rows) and all(map(heads.issuperset, rows))


def parse(file: File) -> Graph | Grid:
    lines = enumerate(file.text().splitlines(), 1)
    comment = "#" if file.syntax.comment is None else file.syntax.comment
    texts = {number: line for number, line in lines if line.strip() and line[0] not in comment}
    spaced = sum(" " in line for line in texts.values())
    marks = (mark for mark in "\t," if sum(mark in line for line in texts.values()) > spaced / 2)
    mark = file.syntax.delimiter or next(marks, None)
    rows = {k: list(map(as_text, line.strip().split(mark))) for k, line in texts.items()}
    draft = Draft(file.name, {row[0]: {} for row in rows.values()})
    by_networkx, is_even = BY_NETWORKX.match(file.opening), len(set(map(len, rows.values()))) == 1
    is_table = is_even and len(draft.nodes) < len(rows) and not by_networkx
    if file.syntax.is_table or is_table or not rows:
        return delimited.parse(file)
    directed = declared_direction(file) or None
    for number, (source, *targets) in rows.items():
        for target in filter(None, targets):
            # networkx gives every node a line, but quotes no name.
            if target not in draft.nodes and (by_networkx or "{" in target):
                raise TriadicError(
                    f"{file.name}, line {number}: {target[:40]!r} has no line of its own. The file "
                    "is cut short, has spaces in its names, or is a multiline adjacency list. "
                    "Save the graph with networkx's write_graphml."
                )
            draft.add_edge(source, target, directed, {}, number)
    draft.add_undeclared_nodes()
    return draft.graph()
