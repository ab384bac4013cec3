"""networkx graphs, GraphML and GEXF."""

import io
import math
import re
import warnings
from collections import Counter
from typing import Any
from xml.etree.ElementTree import ParseError

import networkx as nx
import numpy as np

from triadic.core.messages import log
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers import names
from triadic.readers.interpret.nodes import attribute_of
from triadic.readers.numbers import AmbiguousError, check_values, parse_number
from triadic.readers.options import Options
from triadic.readers.sheet import as_text, cells, is_number
from triadic.readers.ties import Ties


def parse_xml(name: str, data: bytes) -> Any:
    is_gexf = re.search(rb"<gexf", data[:5000].replace(b"\0", b""))
    try:
        with warnings.catch_warnings(action="ignore"):
            return (nx.read_gexf if is_gexf else nx.read_graphml)(io.BytesIO(data.lstrip()))
    except ParseError as error:
        raise TriadicError(
            f"{name}, line {error.position[0]}: the XML is truncated or malformed ({error.msg}). "
            "Export it again."
        ) from error
    except (nx.NetworkXException, ValueError, LookupError, TypeError, AttributeError) as error:
        raise TriadicError(
            f"{name}: not readable as GraphML or GEXF ({error}). Mend it, or export an edge list."
        ) from error


def read_graph(graph: Any, name: str, options: Options, counts: bool = True) -> Ties:
    position = {node: index for index, node in enumerate(graph)}
    nodes = [as_text(node) for node in graph]
    if twice := [node for node, times in Counter(nodes).items() if times > 1]:
        raise TriadicError(f"{name}: two nodes are both written {twice[0]!r}. Relabel one.")
    if counts and options.directed and not graph.is_directed():
        raise TriadicError(f"{name}: the graph is undirected. Leave out --directed.")
    edges = list(graph.edges(data=True))
    key = _count_key(name, edges, options, counts)
    default = graph.graph.get("edge_default", {}).get(key)
    if default is None and key in (None, "weight"):
        default = 1  # as networkx, GEXF and GraphML's readers take a missing weight
        if key and (bare := sum(key not in data for *_, data in edges)):
            log.warning(f"{name}: {bare:,} of the edges have no weight, and count as 1.")
    given = [as_text(data.get(key, default)) for *_, data in edges]
    try:
        value = np.array(
            [parse_number(text, options.decimal) if text else math.nan for text in given]
        )
    except AmbiguousError as error:
        raise TriadicError(f"{name}: {error}") from error
    value = check_values(
        value, counts, lambda e: (f"{name}, edge {edges[e][0]!r} to {edges[e][1]!r}", given[e])
    )
    source, target = (np.array([position[e[end]] for e in edges], np.int64) for end in (0, 1))
    directed = graph.is_directed() and options.directed is not False
    how = f"a graph ({f'count: {key}' if key else 'each edge counts once'})"
    ties = Ties(name, nodes, source, target, value, directed, how)
    defaults = graph.graph.get("node_default", {})
    for label in dict.fromkeys(
        [*defaults, *(k for _, data in graph.nodes(data=True) for k in data)]
    ):
        values = [as_text(value) for _, value in graph.nodes(label, defaults.get(label))]
        ties.attributes[str(label)] = attribute_of(cells([values]), str(label), ties, options)
    if graph.is_directed() and counts:
        ties.merge_directions(options.both_directions)
    return ties


def _count_key(name: str, edges: list[Any], options: Options, counts: bool) -> str | None:
    examples = {key: value for *_, data in edges for key, value in data.items()}
    keys = [key for key in examples if isinstance(key, str)]
    if options.count == "none":
        return None
    if options.count:
        if (found := find_name(options.count, keys)) is None:
            hint = suggest(options.count, keys)
            raise TriadicError(f"{name}: no edge attribute {options.count!r}. {hint}")
        return found
    known = [key for key in keys if names.plain(key) in names.COUNTS]
    if len(known) == 1:
        return known[0]
    other = names.TIMES | names.ROW_IDS | {"networkxkey", "label", "start", "end"}
    numeric = [key for key in keys if is_number(as_text(examples[key]))]
    doubt = known or [key for key in numeric if names.plain(key) not in other]
    if not counts and len(doubt) > 1:
        raise TriadicError(f"{name}: a covariate takes one edge attribute. Keep one of {doubt}.")
    if not counts and doubt:
        return doubt[0]
    if doubt:
        raise TriadicError(
            f"{name}: the edge attribute {' or '.join(map(repr, doubt))} could be the count. "
            f"Give --count {doubt[0]!r}, or --count none if each edge is one interaction."
        )
    return None
