"""Graphs: which edge attribute is the count."""

import math
from collections.abc import Sequence

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers import names
from triadic.readers.interpret.attributes import graph_attributes
from triadic.readers.interpret.directions import merge_directions
from triadic.readers.interpret.timing import graph_timing
from triadic.readers.interpret.twomode import warn_if_marked_two_mode
from triadic.readers.numbers import AmbiguousError, check_values, parse_number
from triadic.readers.options import Options
from triadic.readers.parsed import Graph
from triadic.readers.sheet import is_number
from triadic.readers.ties import Ties, Timing


def read_graph(graph: Graph, options: Options, counts: bool = True) -> Ties:
    if counts and options.directed and not graph.directed:
        raise TriadicError(f"{graph.name}: the graph is undirected. Leave out --directed.")
    if counts:
        warn_if_marked_two_mode(graph)
    key = _count_key(graph, options, counts)
    value = _values(graph, key, options, counts)
    directed = graph.directed and options.directed is not False
    timing = graph_timing(graph, key, options) if counts else Timing()
    how = f"a graph ({f'count: {key}' if key else 'each edge counts once'}{timing.how})"
    ties = Ties(graph.name, graph.nodes, graph.source, graph.target, value, directed, how)
    ties.timing = timing
    ties.attributes = graph_attributes(graph, options)
    if graph.directed and counts:
        merge_directions(ties, options.both_directions, timing.moments())
    return ties


def _values(graph: Graph, key: str | None, options: Options, counts: bool) -> Array:
    given = graph.edge_data[key] if key else ["1"] * len(graph.source)
    if key == "weight" and (bare := given.count(None)):
        # As networkx and GEXF take a missing weight.
        log.warning(f"{graph.name}: {bare:,} of the edges have no weight, and count as 1.")
        given = ["1" if text is None else text for text in given]
    try:
        value = [parse_number(text, options.decimal) if text else math.nan for text in given]
    except AmbiguousError as error:
        raise TriadicError(f"{graph.name}: {error}") from error
    return check_values(np.array(value), counts, lambda e: (graph.where(e), given[e] or ""))


def _last(values: Sequence[str | None]) -> str:
    return next((value for value in reversed(values) if value is not None), "")


def _count_key(graph: Graph, options: Options, counts: bool) -> str | None:
    name, keys = graph.name, list(graph.edge_data)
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
    other = names.ROW_IDS | {"networkxkey", "label"}
    keys = [
        key for key in keys if not names.is_time(key) and not find_name(options.time or "", [key])
    ]
    numeric = [key for key in keys if is_number(_last(graph.edge_data[key]))]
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
