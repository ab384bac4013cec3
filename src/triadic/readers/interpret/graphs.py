"""Graphs: which edge attribute is the count."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.numbers import answers_in, check_counts, parse_texts
from triadic.readers.interpret.attributes import graph_attributes
from triadic.readers.interpret.counts import find_count
from triadic.readers.interpret.other_meanings import warn_of_layers
from triadic.readers.interpret.ties import Ties, Timing
from triadic.readers.interpret.timing import graph_timing
from triadic.readers.interpret.twomode import warn_if_marked_two_mode
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.content import SPELLS, Graph
from triadic.readers.parsing.sheet import cells


def read_graph(graph: Graph, options: Options) -> Ties:
    if options.directed and graph.directed is False:
        raise TriadicError(f"{graph.name}: the graph is undirected. Leave out --directed.")
    warn_if_marked_two_mode(graph)
    key = _count_key(graph, options)
    directed = bool(graph.directed if options.directed is None else options.directed)
    spread = _spread_fault(graph, key)
    graph, key = _by_slice(graph, key, options)
    if directed and graph.mutual is not None:
        size, graph = len(graph.source), both_ways(graph, graph.mutual)
        log.warning(
            f"{graph.name}: {counted(len(graph.source) - size, 'undirected edge')} among directed "
            "ones, counted in both directions. To drop all directions, give --undirected."
        )
    value, unobserved = _values(graph, key, options)
    timing = graph_timing(graph, key, options)
    if spread and key != SPELLS and not (timing.times or options.time):
        timing = Timing(fault=spread)
    how = f"a graph ({f'count: {key}' if key else 'each edge counts once'}{timing.how})"
    ties = Ties(graph.name, graph.nodes, graph.source, graph.target, value, directed, how)
    ties.timing, ties.kinds, ties.unobserved = timing, {Kind.GRAPH}, unobserved
    unused = {k: cells([v]) for k, v in graph.edge_data.items() if k not in (key, *timing.columns)}
    warn_of_layers(graph.name, unused, options)
    ties.attributes = graph_attributes(graph, options)
    ties.has_order = graph.directed is not False
    return ties


def _spread_fault(graph: Graph, key: str | None) -> str | None:
    several = [edge for edge, spells in graph.slices.get(SPELLS, {}).items() if len(spells) > 1]
    if not several:
        return None
    return (
        f"{graph.where(several[0])}: it has several spells, so its {key or 'count'} has no one "
        "time. To count each spell once, give --count spells."
    )


def _by_slice(graph: Graph, key: str | None, options: Options) -> tuple[Graph, str | None]:
    """One edge for each time slice of the count; or, if there is no count, for each spell."""
    spells = graph.slices.get(SPELLS, {})
    if spells and key is None and options.count != "none":
        key = SPELLS
        log.info(f"{graph.name}: each spell counts once. For each edge once, give --count none.")
    elif spells:
        log.info(f"{graph.name}: spells are not counted; {key or 'the edge itself'} is.")
    if key is None or key not in graph.slices:
        return graph, key
    if key != SPELLS:
        log.info(f"{graph.name}: {key!r} is given per time slice; the slices add up.")
    size = len(graph.source)
    values = ["1"] * size if key == SPELLS else graph.edge_data[key]
    starts = graph.edge_data.get("start", [None] * size)
    sliced: Mapping[int, Sequence[tuple[str | None, str | None]]] = graph.slices[key]
    parts = [
        (edge, *part)
        for edge in range(size)
        for part in sliced.get(edge) or [(values[edge], starts[edge])]
    ]
    edges, values, starts = zip(*parts, strict=True)
    graph = graph.at(np.array(edges))
    graph.edge_data |= {key: list(values), "start": list(starts)}
    return graph, key


def both_ways(graph: Graph, mutual: Array) -> Graph:
    size, again = len(mutual), np.flatnonzero(mutual & (graph.source != graph.target))
    doubled = graph.at(np.r_[np.arange(size), again])
    doubled.source[size:], doubled.target[size:] = graph.target[again], graph.source[again]
    return doubled


def weights(graph: Graph, key: str | None) -> Sequence[str | None]:
    given = graph.edge_data[key] if key else ["1"] * len(graph.source)
    if key == "weight" and (bare := given.count(None)):  # as networkx and GEXF take them
        log.warning(f"{graph.name}: {bare:,} of the edges have no weight, and count as 1.")
        return ["1" if text is None else text for text in given]
    return given


def _values(graph: Graph, key: str | None, options: Options) -> tuple[Array, Array | None]:
    if key is None and options.scale:
        raise TriadicError(f"{graph.name}: no weights for --scale. Name them with --count.")
    if not (given := weights(graph, key)):
        return np.empty(0, np.int64), None
    texts = cells([given])
    value = parse_texts(texts, options.decimal or graph.decimal, graph.where, answers_in(texts))
    # An edge says that its pair is tied. A weight of NaN is then more likely a failed computation.
    marks = options.missing_values - ({"", "nan", "NaN"} if options.missing is None else set())
    unobserved = np.array([text in marks for text in given]) & ~(value >= 0)
    counts = check_counts(
        value, lambda e: (graph.where(e), given[e] or ""), options.scale, key, unobserved
    )
    return counts, unobserved


def _count_key(graph: Graph, options: Options) -> str | None:
    name, count = graph.name, options.count
    if count == "none" or (count == SPELLS and SPELLS in graph.slices):
        return None
    if count:
        return headers.named(count, graph.edge_data, f"{name}: no edge attribute {count!r}")
    return find_count(name, edge_values(graph), options)


def edge_values(graph: Graph) -> dict[str, Any]:
    """The edge attributes that could hold a count or a value, without their gaps."""
    return {
        key: cells([list(filter(None, values))])
        for key, values in graph.edge_data.items()
        if headers.plain(key) not in ("networkxkey", "label")
    }
