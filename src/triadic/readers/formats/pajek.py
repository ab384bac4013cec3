"""Pajek's networks (.net), matrices (.mat) and projects (.paj).

A line that starts with * opens a section. Each network, and each relation in one, can be picked.
Partitions and vectors of the right length become node attributes.
"""

import re
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise, repeat

import numpy as np

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells.numbers import parse_texts
from triadic.readers.formats.common.numbered_rows import wrong_length
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import declared_size
from triadic.readers.parsing.content import Choice, Graph, Item
from triadic.readers.parsing.graph_builder import name_by, unescaped
from triadic.readers.parsing.sheet import as_text, cells, distinct, picked

OPENING = re.compile(r"([%#][^\r\n]*\s*)*+\*(vertices|network|partition|vector)\b")
WORD = re.compile(r'"([^"]*)"|(\S+)')
RELATION = re.compile(r':\s*(\d+)\s*"?([^"]*)')
TIES = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
VALUES = ("partition", "vector")
UNUSED = ("permutation", "cluster", "hierarchy")
STYLES = re.compile(r"\[.*|[wcpsal]|ap|l[prca]|lphi|fos|font|[hak][12]", re.IGNORECASE)

Row = tuple[int, str]  # a line's number and text
Tie = tuple[int, str, str, str | None, bool]  # its line, ends and weight, and whether it is an arc


@dataclass
class Section:
    kind: str
    rest: str  # of its first line
    line: int
    rows: list[Row] = field(default_factory=list)


@dataclass
class Net:
    title: str
    vertices: Section
    relations: dict[str, list[Section]] = field(default_factory=dict)  # by number, or ""
    titles: dict[str, str] = field(default_factory=dict)  # of the relations
    values: dict[str, list[str]] = field(default_factory=dict)


def recognises(file: File) -> bool:
    return bool(OPENING.match(file.opening))


def parse(file: File) -> Choice:
    items = [
        Item(net.titles.get(relation) or net.title, partial(_graph, file, net, sections))
        for net in _nets(file.name, _sections(file.text()))
        for relation, sections in net.relations.items()
    ]
    if not items:
        raise TriadicError(f"{file.name}: no *Edges, *Arcs or *Matrix. Check that it is whole.")
    return Choice("networks", items)


def _sections(text: str) -> list[Section]:
    sections = [Section("description", "", 0)]
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip()
        if line.startswith("*") and (found := re.match(r"\*([A-Za-z]*)(.*)", line)):
            sections.append(Section(found[1].lower(), found[2].strip(), number))
        elif line and line[0] not in "%#":
            sections[-1].rows.append((number, line))
    return sections


def _nets(name: str, sections: list[Section]) -> list[Net]:
    nets: list[Net] = []
    leading: dict[str, list[str]] = {}
    for before, section in pairwise(sections):
        if section.kind == "vertices" and before.kind in VALUES:
            title = re.sub(r"\.(clu|vec)$", "", before.rest.strip('"')) or before.kind
            values = " ".join(text for _, text in section.rows).split()
            (nets[-1].values if nets else leading)[title] = values
        elif section.kind == "vertices" and before.kind not in UNUSED:
            nets.append(Net(before.rest.strip('"') if before.kind == "network" else "", section))
        elif section.kind in TIES and nets:
            _add_relations(nets[-1], section)
        elif section.kind not in ("network", "description", "vertices", *VALUES, *UNUSED):
            raise TriadicError(
                f"{name}, line {section.line}: *{section.kind[:40]} is unknown, or comes before "
                "*Vertices. Correct it, or save the network from Pajek with arcs and edges."
            )
    # A project lists its partitions apart from its networks, and each fits all of the same nodes.
    fitting = [_fitting(net, nets) for net in nets]
    for net, shared in zip(nets, fitting, strict=True):
        net.values = leading | shared | net.values
    return nets


def _fitting(net: Net, nets: list[Net]) -> dict[str, list[str]]:
    """The values that follow a network of the same nodes, or one whose size they do not have."""
    return {
        title: values
        for other in nets
        for title, values in other.values.items()
        if _labels(other) == _labels(net) or other.vertices.rest.split()[:1] != [str(len(values))]
    }


def _labels(net: Net) -> list[list[str]]:
    return [_words(text)[:2] for _, text in net.vertices.rows]


def _add_relations(net: Net, section: Section) -> None:
    """A relation is named by its section, as in `*Arcs :2 "likes"`, or by a row: `2: 1 3`."""
    relation = ""
    if found := RELATION.match(section.rest):
        relation = found[1]
        net.titles[relation] = found[2] or net.titles.get(relation, "")
    parts: dict[str, list[Row]] = {}
    for number, text in section.rows:
        own = re.match(r"(\d+):\s*(.+)", text) if ":" in text else None
        parts.setdefault(own[1] if own else relation, []).append((number, own[2] if own else text))
    for key, rows in parts.items():
        net.relations.setdefault(key, []).append(Section(section.kind, "", section.line, rows))


def _graph(file: File, net: Net, sections: list[Section]) -> Graph:
    head = net.vertices
    size, *first_mode = (declared_size(file, head.line, n) for n in head.rest.split()[:2] or [""])
    first = first_mode[0] if first_mode and 0 < first_mode[0] < size else 0
    numbers = list(map(str, range(1, size + 1)))
    position = {number: index for index, number in enumerate(numbers)}

    def find(line: int, word: str) -> int:
        if word in position:
            return position[word]
        if (index := position.get(word.lstrip("0"))) is None:
            raise TriadicError(
                f"{file.name}, line {line}: {word[:40]!r} is not among the vertices 1 to {size:,}. "
                f"Correct it, or line {head.line}."
            )
        return index

    labels: list[str | None] = [None] * size
    for line, text in head.rows:
        number, *label = _words(text)[:2]
        labels[find(line, number)] = as_text(unescaped(label[0])) if label else None
    position = {label: index for index, label in enumerate(labels) if label} | position
    ties = [tie for section in sections for tie in _ties(file.name, section, size, first)]
    arcs = np.array([tie[4] for tie in ties], bool)
    graph = Graph(
        file.name,
        numbers,
        np.array([find(tie[0], tie[1]) for tie in ties], np.int64),
        np.array([find(tie[0], tie[2]) for tie in ties], np.int64),
        bool(arcs.any()),
        node_data={title: values for title, values in net.values.items() if len(values) == size},
        lines=np.array([tie[0] for tie in ties]),
        second_mode=np.arange(size) >= first if first else None,
        mutual=~arcs if arcs.any() and not arcs.all() else None,
        decimal=".",
    )
    if any(tie[3] for tie in ties):
        graph.edge_data["weight"] = [tie[3] or "1" for tie in ties]
    _add_named_values(graph, sections)
    if any(labels):
        graph.node_data["label"] = labels
    if any("[" in text for section in sections for _, text in section.rows):
        log.warning(f"{file.name}: the time intervals are ignored; no line is repeated over them.")
    return name_by(graph, "label")


def _add_named_values(graph: Graph, sections: list[Section]) -> None:
    """networkx writes an edge's other attributes after a weight of 1, as in `1 2 1.0 count 3`."""
    by_line = {
        line: dict(zip(words[3::2], words[4::2], strict=False))
        for section in sections
        if section.kind in ("arcs", "edges")
        for line, text in section.rows
        if len(words := _words(text)) > 4
    }
    keys = {key for named in by_line.values() for key in named if re.fullmatch(r"[^\W\d]\w+", key)}
    for key in sorted(keys):
        if not STYLES.fullmatch(key) and key != "weight" and graph.lines is not None:
            graph.edge_data[key] = [by_line.get(line, {}).get(key) for line in graph.lines.tolist()]


def _words(text: str) -> list[str]:
    return [a or b for a, b in WORD.findall(text)] if '"' in text else text.split()


def _ties(name: str, section: Section, size: int, first: int) -> list[Tie]:
    if section.kind == "matrix":
        return _cells(name, section, size, first)
    is_arc, is_list = section.kind.startswith("arcs"), section.kind.endswith("list")
    ties: list[Tie] = []
    for line, text in section.rows:
        source, *rest = _words(text)
        if is_list:
            ties += [(line, source, target, None, is_arc) for target in rest]
        elif not rest:
            raise TriadicError(f"{name}, line {line}: one end only. Check that the file is whole.")
        else:
            # How a tie is drawn follows as keys and values, and when it exists in brackets.
            weighted = len(rest) > 1 and not STYLES.fullmatch(rest[1])
            ties.append((line, source, rest[0], rest[1] if weighted else None, is_arc))
    return ties


def _cells(name: str, section: Section, size: int, first: int) -> list[Tie]:
    """A matrix as arcs, or as edges if it is symmetric."""
    height, width = first or size, size - first
    rows = [text.split() for _, text in section.rows]
    lines = np.repeat([line for line, _ in section.rows], list(map(len, rows)))
    if len(lines) != height * width:
        raise wrong_length(f"{name}, line {section.line}", height * width, len(lines), "cells")
    codes, levels = distinct(cells([[word for row in rows for word in row]]))
    words, codes = levels.to_pylist(), codes.reshape(height, width)
    values = parse_texts(levels, ".", lambda _: name)[codes]
    tied = values != 0
    symmetric = not first and np.array_equal(values, values.T, equal_nan=True)
    i, j = np.nonzero(np.triu(tied) if symmetric else tied)
    numbers = list(map(str, range(1, size + 1)))
    ends = picked(numbers, i), picked(numbers, first + j)
    where = lines[i * width + j].tolist()
    return list(zip(where, ends[0], ends[1], picked(words, codes[i, j]), repeat(not symmetric)))
