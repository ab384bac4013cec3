"""Two-mode data: who was at which meeting."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.core.network import Array, Meetings
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.lists import JOINT, holds_lists
from triadic.readers.cells.names import parted_at_and, without_others
from triadic.readers.cells.numbers import check_counts, parse_column
from triadic.readers.interpret.attributes import graph_attributes
from triadic.readers.interpret.edgelist import (
    number_nodes,
    other_columns,
    unused_columns,
    with_both_ends,
)
from triadic.readers.interpret.other_meanings import (
    check_ids,
    check_lists,
    refuse_errors,
    warn_of_layers,
)
from triadic.readers.interpret.period import in_period, keep_nodes, remaining
from triadic.readers.interpret.roles import assign_members
from triadic.readers.interpret.several import spread
from triadic.readers.interpret.ties import Ties, Timing
from triadic.readers.interpret.timing import graph_timing, sheet_timing
from triadic.readers.interpret.twomode import meeting_nodes
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.content import Graph, Matrix
from triadic.readers.parsing.sheet import Sheet, is_in, picked, plain_ids

MOST_EVENTS = 10_000_000  # pairs at meetings whose times are kept: 320 MB


def read_member_list(sheet: Sheet, options: Options) -> Ties:
    """One row per person and meeting."""
    sheet, roles = assign_members(sheet, options)
    listing = [roles.source]
    if holds_lists(sheet.columns[roles.target]):  # a person's meetings
        listing.append(roles.target)
    sheet = with_both_ends(spread(sheet, listing, options)[0], (roles.source, roles.target))
    node, nodes = number_nodes(plain_ids(sheet.columns[roles.source]))
    meeting, meetings = number_nodes(plain_ids(sheet.columns[roles.target]))
    timing = sheet_timing(sheet, roles, options)
    check_ids(sheet, [roles.source], nodes, options)
    check_ids(sheet, [roles.target], meetings, options)
    check_lists(sheet, [roles.source], nodes, options)
    warn_of_layers(sheet.name, unused_columns(sheet, roles, timing), options)
    header = sheet.header
    how = f"nodes: {header[roles.source]}, meetings: {header[roles.target]}"
    how += other_columns(sheet, roles, timing)
    if (column := roles.count) is not None:
        values = parse_column(sheet, column, options.decimal)
        present = _present(
            sheet.name, check_counts(values, lambda r: (sheet.where(r), sheet.row(r)[column]))
        )
        node, meeting, timing = node[present], meeting[present], timing.at(present)
    ties = people_of(sheet.name, nodes, how, Kind.TABLE, Kind.LIST)
    return attend(ties, meetings, node, meeting, timing, options)


def read_member_lines(sheet: Sheet, options: Options) -> Ties:
    """One meeting per line, and a name in each cell."""
    first = [cell for cell in sheet.row(0) if cell]
    if len(sheet) > 1 and not sheet.top_recurs():
        remedy = f"If it is a header, name its columns: --source {headers.quoted(','.join(first))}."
        if len({cell.rstrip("0123456789") for cell in first}) == 1 or headers.is_header(first):
            if not options.split:
                raise sheet.error(0, f"its names occur nowhere else. {remedy} Else give --split.")
        else:
            log.warning(f"{sheet.where(0)}: its names occur nowhere else. {remedy}")
    lines = pc.utf8_trim(pc.binary_join_element_wise(*sheet.columns, JOINT), JOINT)
    lists = pc.split_pattern(parted_at_and(sheet.name, without_others(sheet.name, lines)), JOINT)
    names = pc.list_flatten(lists)
    named = ~is_in(names, options.missing_values)
    node, nodes = number_nodes(plain_ids(names.filter(named)))
    refuse_errors(sheet, range(len(sheet.columns)), pa.array(nodes, pa.string()))
    meeting = pc.list_parent_indices(lists).to_numpy()[named]
    leading = node[np.diff(meeting, prepend=-1) > 0]
    if len(sheet) > 2 and (np.bincount(node)[leading] == 1).all():
        log.warning(
            f"{sheet.name}: each line's first name occurs only there. If it names the meeting, "
            "remove it, or add a header and name the people's columns with --source."
        )
    people = people_of(sheet.name, nodes, f"one meeting per {sheet.unit}", Kind.TABLE, Kind.LINES)
    return attend(people, list(map(str, sheet.lines)), node, meeting, Timing(), options)


def read_member_matrix(matrix: Matrix, options: Options) -> Ties:
    """A person-by-meeting matrix, either way round."""
    if not options.meetings_in_matrix:
        raise TriadicError(
            f"{matrix.name} is a matrix. Give --meetings rows or --meetings columns."
        )
    value = check_counts(matrix.value, matrix.describe)
    if options.count != "none" and (value > 1).any():
        place, text = matrix.describe(int((value > 1).argmax()))
        raise TriadicError(
            f"{place}: {text!r} is no membership, which is 0 or 1. Remove what is no meeting, or "
            "give --count none to take every positive cell as 1. For one meeting per line, give "
            "its separator with --split."
        )
    positions = matrix.row[value > 0], matrix.column[value > 0]
    people, events = (0, 1) if options.meetings == "columns" else (1, 0)
    how = f"a matrix with the meetings in its {options.meetings}"
    ties = people_of(matrix.name, matrix.names(people), how)
    ties.labelled = (matrix.labels, matrix.column_labels)[people] is not None
    meetings = matrix.names(events)
    return attend(ties, meetings, positions[people], positions[events], Timing(), options)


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
    timing = graph_timing(graph, None, options)
    for key, values in graph.edge_data.items():
        if (
            options.count != "none"
            and headers.plain(key) in headers.COUNTS
            and set(values) - {"1", None}
        ):
            log.warning(f"{graph.name}: {key!r} is ignored; each edge is one membership.")
    people, events = np.flatnonzero(~is_meeting), np.flatnonzero(is_meeting)
    how = "a two-mode graph" + " (--meetings rows swaps the sides)" * (options.meetings is None)
    ties = people_of(graph.name, picked(graph.nodes, people), how + timing.how, Kind.TWO_MODE_GRAPH)
    ties.attributes = graph_attributes(graph, options, people)
    node, meeting = np.searchsorted(people, node), np.searchsorted(events, meeting)
    return attend(ties, picked(graph.nodes, events), node, meeting, timing, options)


def _present(name: str, counts: Array) -> Array:
    if several := int((counts > 1).sum()):
        log.warning(f"{name}: {counted(several, 'count')} above 1; each is one membership.")
    return counts > 0


def people_of(name: str, nodes: Sequence[str], how: str, *kinds: Kind) -> Ties:
    none = np.empty(0, np.int64)
    return Ties(name, nodes, none, none, none, False, how, kinds=set(kinds))


def attend(
    ties: Ties,
    meetings: Sequence[str],
    node: Array,
    meeting: Array,
    timing: Timing,
    options: Options,
) -> Ties:
    """Give the people their meetings, from each membership's node, meeting and time."""
    name = ties.name
    ties.kinds.add(Kind.TWO_MODE)
    if options.directed:
        raise TriadicError(f"{name}: shared meetings have no direction. Leave out --directed.")
    if options.scale:
        raise TriadicError(f"{name}: shared meetings are whole counts. Leave out --scale.")
    if options.has_period:
        inside = in_period(name, timing, np.ones(len(node), np.int64), "membership", options)
        people, held = (
            remaining(len(ties.nodes), node, inside),
            remaining(len(meetings), meeting, inside),
        )
        keep_nodes(ties, people)
        node, meeting = (
            np.searchsorted(people, node[inside]),
            np.searchsorted(held, meeting[inside]),
        )
        meetings, timing = picked(meetings, held), timing.at(inside)
    ties.meetings = Meetings.of(meetings, meeting, node)
    memberships = len(ties.meetings.members.node)
    if repeats := len(node) - memberships:
        log.warning(f"{name}: {counted(repeats, 'membership')} listed again; each counts once.")
    ties.how += f"; {counted(memberships, 'membership')} of {counted(len(meetings), 'meeting')}"
    ties.timing = timing
    if timing.times:
        _pair_up(ties, ties.meetings, meeting, timing.times.value)
    return ties


def _pair_up(ties: Ties, meetings: Meetings, meeting: Array, time: Array) -> None:
    """Make an event of each pair at each meeting. `meeting` and `time` are the memberships'."""
    one_row = np.zeros(len(meetings.names), np.int64)
    one_row[meeting] = np.arange(len(meeting))
    members, owner = meetings.members, meetings.members.owners()
    later = members.start[owner + 1] - np.arange(len(owner)) - 1  # members after each one
    if len(other := np.flatnonzero(time != time[one_row[meeting]])):
        fault = f"meeting {meetings.names[meeting[other[0]]][:40]!r} has two times. Give it one"
    elif later.sum() > MOST_EVENTS:
        fault = f"the meetings make {later.sum():,} events, which is too many. Remove the largest"
    else:
        first = np.repeat(np.arange(len(owner)), later)
        second = first + 1 + np.arange(len(first)) - np.repeat(later.cumsum() - later, later)
        ties.source, ties.target = members.node[[first, second]].astype(np.int64)
        ties.value, ties.timing = (
            np.ones(len(first), np.int64),
            ties.timing.at(one_row[owner[first]]),
        )
        return
    ties.timing = Timing(fault=f"{ties.name}: {fault}.")
