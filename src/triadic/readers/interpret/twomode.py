"""Telling the two modes of a graph apart, and noticing data that have two."""

from collections.abc import Sequence

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.interpret.ties import Ties
from triadic.readers.parsing.content import Graph

# What --meetings may call the two modes of a graph, and how attributes mark them.
FIRST_MODE = ("rows", "source", "0", "false")
SECOND_MODE = ("columns", "target", "1", "true")
MODE_ATTRIBUTES = ("bipartite", "type")  # as networkx and igraph call it
FULL = 0.9  # a numbering uses this share of its numbers; the others are people without an edge
SHORTER = 0.8  # two numberings differ if one is at most this share of the other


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


def warn_if_two_mode(ties: Ties, flags: str) -> None:
    """Ends that never meet make no triangle, and are most likely people and their meetings."""
    ends = ties.source, ties.target
    sent, received = (np.bincount(end, minlength=len(ties.nodes)) for end in ends)
    if min(np.count_nonzero(sent), np.count_nonzero(received)) < 2:
        return
    if not (sent * received).any():
        cause = "no node is at both ends"
    elif not ties.directed and _are_numbered_apart(ties, sent, received):
        cause = "each end has a numbering of its own"
    else:
        return
    log.warning(
        f"{ties.name}: {cause}, so this looks like two-mode data. If so, name the side that is "
        f"not the nodes, as in {flags}{', without --directed' * ties.directed}."
    )


def _are_numbered_apart(ties: Ties, sent: Array, received: Array) -> bool:
    """Both ends count up from 0 or 1, but not equally far, and are equal as if by chance."""
    if ties.nodes[0] not in ("0", "1") or not ties.nodes[-1].isdecimal():
        return False
    if not (sent[0] and received[0]) or float(ties.nodes[-1]) * FULL > len(ties.nodes):
        return False
    fewer, more = sorted((np.flatnonzero(sent), np.flatnonzero(received)), key=len)
    if len(fewer) < FULL * (fewer[-1] + 1) or len(fewer) > SHORTER * len(more):
        return False
    # In one mode, people seldom name themselves. In two, person 3 may well attend event 3.
    loops, by_chance = (ties.source == ties.target).sum(), sent @ received / sent.sum()
    if not loops and not 2 < len(fewer) <= len(more) / 2:
        return False
    return bool(loops >= by_chance - 2 * np.sqrt(by_chance))


def warn_if_marked_two_mode(graph: Graph) -> None:
    second = _second_mode(graph)
    if second is None or min(second.sum(), (~second).sum()) < 2:
        return
    if (second[graph.source] != second[graph.target]).all():
        log.warning(
            f"{graph.name}: every edge joins one side to the other, so this looks like two-mode "
            "data. If so, name the side that is not the nodes: --meetings rows or columns."
        )
