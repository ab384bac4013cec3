"""Telling the two modes of a graph apart, and noticing data that have two."""

from collections.abc import Sequence

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.cells import headers
from triadic.readers.interpret.ties import Ties
from triadic.readers.parsing.content import Graph

# What --meetings may call the two modes of a graph, and how attributes mark them.
FIRST_MODE = ("rows", "source", "0", "false")
SECOND_MODE = ("columns", "target", "1", "true")
MODE_ATTRIBUTES = ("bipartite", "type")  # as networkx and igraph call it


def meeting_nodes(graph: Graph, side: str) -> Array:
    """Which nodes are meetings: a mode, or those marked by an attribute or by one of its values."""
    if side.lower() in FIRST_MODE + SECOND_MODE and (second := _second_mode(graph)) is not None:
        return second if side.lower() in SECOND_MODE else ~second
    name = find_name(side, graph.node_data)
    if name and (marked := _as_flags(graph.node_data[name])) is not None:
        return marked
    holders = [values for values in graph.node_data.values() if side in values]
    if len(holders) == 1:
        return np.array([value == side for value in holders[0]])
    if _second_mode(graph) is not None:
        raise TriadicError(
            f"{graph.name}: no side is called {side!r}. {suggest(side, ['rows', 'columns'])}"
        )
    raise TriadicError(
        f"{graph.name}: --meetings {side} does not tell which nodes are meetings. Give them the "
        "attribute bipartite=1 and the others bipartite=0, then give --meetings columns."
    )


def _second_mode(graph: Graph) -> Array | None:
    if graph.second_mode is not None:
        return graph.second_mode
    for name in MODE_ATTRIBUTES:
        if (marked := _as_flags(graph.node_data.get(name, []))) is not None:
            return marked
    is_target = np.zeros(len(graph.nodes), bool)
    is_target[graph.target] = True
    # An undirected graph does not remember which end came first.
    return is_target if graph.directed is not False and not is_target[graph.source].any() else None


def _as_flags(values: Sequence[str | None]) -> Array | None:
    marks = [(value or "").lower() for value in values]
    if set(marks) not in ({"0", "1"}, {"false", "true"}):
        return None
    return np.isin(marks, SECOND_MODE)


def warn_if_two_mode(ties: Ties, side: str) -> None:
    """Ends that never meet make no triangle, and are most likely people and their meetings."""
    sends = np.bincount(ties.source, minlength=len(ties.nodes)) > 0
    receives = np.bincount(ties.target, minlength=len(ties.nodes)) > 0
    is_star = min(sends.sum(), receives.sum()) < 2
    if not is_star and not (sends & receives).any():
        log.warning(
            f"{ties.name}: no node is at both ends, so this looks like two-mode data. If so, name "
            f"the side that is not the nodes, as in --meetings {headers.quoted(side)}."
        )


def warn_if_marked_two_mode(graph: Graph) -> None:
    second = _second_mode(graph)
    if second is None or min(second.sum(), (~second).sum()) < 2:
        return
    if (second[graph.source] != second[graph.target]).all():
        log.warning(
            f"{graph.name}: every edge joins one side to the other, so this looks like two-mode "
            "data. If so, name the side that is not the nodes: --meetings rows or columns."
        )
