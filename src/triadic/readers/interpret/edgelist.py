"""Event lists and edge lists."""

from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.core.network import Array, Attribute
from triadic.readers.cells import headers
from triadic.readers.cells.numbers import check_counts, parse_column
from triadic.readers.interpret.attributes import attribute_of
from triadic.readers.interpret.directions import with_rows_back
from triadic.readers.interpret.gephi import by_time, says_directed
from triadic.readers.interpret.other_meanings import (
    check_ids,
    check_lists,
    refuse_all_pairs,
    warn_of_layers,
)
from triadic.readers.interpret.roles import Roles, assign
from triadic.readers.interpret.several import spread_ends
from triadic.readers.interpret.ties import Ties, Timing
from triadic.readers.interpret.timing import sheet_timing
from triadic.readers.interpret.twomode import warn_if_two_mode
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, distinct, filled, is_in, plain_ids


def read_edge_list(sheet: Sheet, options: Options) -> Ties:
    sheet, roles = assign(sheet, options)
    rows = len(sheet)
    sheet = spread_ends(sheet, roles.source, roles.target, options)
    if len(sheet) > rows:  # what stands beside a list is no attribute of each name in it
        roles.sides = {}
    sheet = by_time(with_both_ends(sheet, (roles.source, roles.target)), roles, options)
    sheet = with_rows_back(sheet, roles, options)
    value, unobserved = np.ones(len(sheet), np.int64), None
    if (column := roles.count) is not None:
        # In a file that a person typed, an empty cell may as well mean 0.
        marks = options.missing_values - (set() if sheet.is_typed else {""})
        given = parse_column(sheet, column, options.decimal)
        unobserved = is_in(sheet.columns[column], marks) & ~(given >= 0)
        value = check_counts(
            given,
            lambda row: (sheet.where(row), sheet.row(row)[column]),
            options.scale,
            sheet.header[column] if roles.back is None else None,
            unobserved,
        )
    elif options.scale:
        raise sheet.error_at_top("no column of weights for --scale. Name one with --count.")
    ends, nodes = number_nodes(plain_ids(sheet.stacked(roles.source, roles.target)))
    source, target = ends.reshape(2, -1)
    directed = says_directed(sheet) if options.directed is None else options.directed
    timing = sheet_timing(sheet, roles, options)
    how = _how(sheet, roles, timing)
    ties = Ties(sheet.name, nodes, source, target, value, directed, how, timing=timing)
    ties.kinds, ties.unobserved = {Kind.TABLE, Kind.LIST}, unobserved
    for name, pair in roles.sides.items():
        _add_side(ties, name, sheet, attribute_of(sheet.stacked(*pair), name, sheet, options))
    check_ids(sheet, (roles.source, roles.target), nodes, options)
    check_lists(sheet, (roles.source, roles.target), nodes, options)
    unused = unused_columns(sheet, roles, timing)
    if roles.count is None and options.count is None:
        refuse_all_pairs(ties, unused)
    warn_of_layers(sheet.name, unused, options)
    warn_if_two_mode(ties, _meetings_flags(sheet, roles))
    ties.timing = replace(timing, others=_unread_times(sheet, roles, timing))
    ties.has_order, ties.added_up = True, roles.back is not None
    return ties


def with_both_ends(sheet: Sheet, ends: tuple[int, int]) -> Sheet:
    whole = filled(sheet.columns[ends[0]]) & filled(sheet.columns[ends[1]])
    if not whole.any():
        names = headers.listed(sheet.pick(ends).header)
        raise sheet.error(0, f"no row has both ends ({names}). Fill them in, or check the columns.")
    if not whole.all():
        lost = f"{counted(int((~whole).sum()), 'row')} with a missing end"
        log.warning(f"{sheet.name}: dropped {lost} ({sheet.sample_lines(~whole)}).")
    return sheet.keep(whole)


def _meetings_flags(sheet: Sheet, roles: Roles) -> str:
    """Those that take the targets for the meetings."""
    if len(sheet.columns) == 2 and roles.target == 1:
        return "--meetings target"
    header = [headers.quoted(name) for name in sheet.header]
    flags = f"--meetings {header[roles.target]} --source {header[roles.source]}"
    return f"--columns {','.join(header)} {flags}" if roles.inferred else flags


def _unread_times(sheet: Sheet, roles: Roles, timing: Timing) -> list[Any]:
    """Even a column that cannot be read shows which rows are different events."""
    return [
        sheet.columns[index]
        for index, name in enumerate(sheet.header)
        if index not in roles.used
        and (not timing.times if name in timing.columns else headers.is_time(name))
    ]


def number_nodes(ids: Any) -> tuple[Array, list[str]]:
    """Nodes in sorted order (by value, if all are digits), so the rows' order does not matter."""
    codes, levels = distinct(ids)
    keys = {"text": levels}
    if pc.all(pc.utf8_is_digit(levels)).as_py():
        keys = {"length": pc.utf8_length(levels), **keys}
    order = pc.sort_indices(pa.table(keys), [(key, "ascending") for key in keys])
    return np.argsort(order.to_numpy())[codes], levels.take(order).to_pylist()


def _add_side(ties: Ties, name: str, sheet: Sheet, given: Attribute) -> None:
    """Collect an attribute from beside the ends. Only a node file can settle a conflict."""
    node, known = np.r_[ties.source, ties.target], np.flatnonzero(given.codes >= 0)
    first = known[np.unique(node[known], return_index=True)[1]]
    codes = np.full(len(ties.nodes), -1)
    codes[node[first]] = given.codes[first]
    clash = known[codes[node[known]] != given.codes[known]]
    ties.attributes[name] = Attribute(codes, given.levels)
    ties.conflicts[name] = {
        int(node[at]): f"{sheet.where(at % len(sheet))}: node {ties.nodes[node[at]]!r} has {name} "
        f"{given.levels[given.codes[at]]!r} here and {given.levels[codes[node[at]]]!r} elsewhere. "
        "That attribute is left out. To keep it, mend the file or give a node file (--nodes)."
        for at in clash[np.unique(node[clash], return_index=True)[1]]
    }


def _how(sheet: Sheet, roles: Roles, timing: Timing) -> str:
    header = sheet.header
    count = "one edge per row" if roles.count is None else f"count: {header[roles.count]}"
    rows = len(sheet)
    if roles.back is not None:
        rows, count = rows // 2, f"{count}, and back: {header[roles.back]}"
    shown = " ".join(header[: headers.LISTED]) + " ..." * (len(header) > headers.LISTED)
    return (
        f"{counted(rows, 'row')} as `{shown}` (source: {header[roles.source]}, "
        f"target: {header[roles.target]}, {count}{other_columns(sheet, roles, timing)})"
    )


def unused_columns(sheet: Sheet, roles: Roles, timing: Timing) -> dict[str, Any]:
    used = roles.used
    return {
        name: sheet.columns[index]
        for index, name in enumerate(sheet.header)
        if index not in used and name not in timing.columns
    }


def other_columns(sheet: Sheet, roles: Roles, timing: Timing) -> str:
    """What became of the columns that have no role."""
    ignored = list(unused_columns(sheet, roles, timing))
    return timing.how + (f"; ignored: {headers.listed(ignored)}" if ignored else "")
