"""Two-mode data: who was at which meeting."""

from collections.abc import Sequence

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array, Meetings
from triadic.errors import TriadicError
from triadic.readers import names
from triadic.readers.interpret.attributes import graph_attributes
from triadic.readers.interpret.edgelist import number_nodes, with_both_ends
from triadic.readers.interpret.roles import assign_members
from triadic.readers.interpret.twomode import meeting_nodes
from triadic.readers.numbers import check_values, parse_column
from triadic.readers.options import Options
from triadic.readers.parsed import Graph, Matrix
from triadic.readers.sheet import Sheet, plain_ids
from triadic.readers.ties import Ties


def read_member_list(sheet: Sheet, options: Options) -> Ties:
    """One row per person and meeting."""
    sheet, roles = assign_members(sheet, options)
    sheet = with_both_ends(sheet, roles)
    node, nodes = number_nodes(plain_ids(sheet.columns[roles.source]))
    meeting, meetings = number_nodes(plain_ids(sheet.columns[roles.target]))
    if (column := roles.count) is not None:
        values = parse_column(sheet, column, options.decimal)
        present = _present(
            sheet.name, check_values(values, True, lambda r: (sheet.where(r), sheet.row(r)[column]))
        )
        node, meeting = node[present], meeting[present]
    header = sheet.header or []
    ignored = [name for i, name in enumerate(header) if i not in roles.used]
    rest = f"; ignored: {names.listed(ignored)}" if ignored else ""
    how = f"nodes: {header[roles.source]}, meetings: {header[roles.target]}{rest}"
    return _ties(sheet.name, nodes, meetings, node, meeting, how, options)


def read_member_matrix(matrix: Matrix, options: Options) -> Ties:
    """A person-by-meeting matrix, either way round."""
    if options.meetings not in ("rows", "columns"):
        raise TriadicError(
            f"{matrix.name} is a matrix. Give --meetings rows or --meetings columns."
        )
    value = check_values(matrix.value, True, matrix.describe)
    if options.count != "none" and (value > 1).any():
        place, text = matrix.describe(int((value > 1).argmax()))
        raise TriadicError(
            f"{place}: {text!r} is no membership, which is 0 or 1. Remove what is no meeting, or "
            "give --count none to take every positive cell as 1."
        )
    positions = matrix.row[value > 0], matrix.column[value > 0]
    people, events = (0, 1) if options.meetings == "columns" else (1, 0)
    ties = _ties(
        matrix.name,
        matrix.names(people),
        matrix.names(events),
        positions[people],
        positions[events],
        f"a matrix with the meetings in its {options.meetings}",
        options,
    )
    ties.labelled = (matrix.labels, matrix.column_labels)[people] is not None
    return ties


def read_member_graph(graph: Graph, options: Options) -> Ties:
    """A graph whose every edge joins a person and a meeting."""
    is_meeting = meeting_nodes(graph, options.meetings or "columns")
    if len(within := np.flatnonzero(is_meeting[graph.source] == is_meeting[graph.target])):
        raise TriadicError(
            f"{graph.where(within[0])}: both ends are on one side, so the graph is not two-mode. "
            "Mend the edge, or leave out --meetings."
        )
    backwards = is_meeting[graph.source]
    node = np.where(backwards, graph.target, graph.source)
    meeting = np.where(backwards, graph.source, graph.target)
    for key, values in graph.edge_data.items():
        if options.count != "none" and set(values) - {"1", None}:
            log.warning(f"{graph.name}: {key!r} is ignored; each edge is one membership.")
    people, events = np.flatnonzero(~is_meeting), np.flatnonzero(is_meeting)
    ties = _ties(
        graph.name,
        [graph.nodes[index] for index in people.tolist()],
        [graph.nodes[index] for index in events.tolist()],
        np.searchsorted(people, node),
        np.searchsorted(events, meeting),
        "a two-mode graph" + " (--meetings rows swaps the sides)" * (options.meetings is None),
        options,
    )
    ties.attributes = graph_attributes(graph, options, people)
    return ties


def _present(name: str, counts: Array) -> Array:
    if several := int((counts > 1).sum()):
        log.warning(f"{name}: {counted(several, 'count')} above 1; each is one membership.")
    return counts > 0


def _ties(
    name: str,
    nodes: Sequence[str],
    meetings: Sequence[str],
    node: Array,
    meeting: Array,
    how: str,
    options: Options,
) -> Ties:
    if options.directed:
        raise TriadicError(f"{name}: shared meetings have no direction. Leave out --directed.")
    attended = Meetings.of(meetings, meeting, node)
    memberships = len(attended.members.node)
    if repeats := len(node) - memberships:
        log.warning(f"{name}: {counted(repeats, 'membership')} listed again; each counts once.")
    how = f"{how}; {counted(memberships, 'membership')} of {counted(len(meetings), 'meeting')}"
    none = np.empty(0, np.int64)
    return Ties(name, nodes, none, none, none, False, how, meetings=attended)
