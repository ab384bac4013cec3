"""The node file, which adds attributes."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.core.network import Array, Attribute
from triadic.errors import TriadicError, find_name
from triadic.readers.cells import headers
from triadic.readers.cells.ids import nodes_of
from triadic.readers.interpret.attributes import attribute_of
from triadic.readers.interpret.roles import rename, without_index
from triadic.readers.interpret.ties import Ties
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import (
    Sheet,
    counts_up,
    distinct,
    filled,
    is_number,
    occurs,
    plain_ids,
)

RIVAL = 0.8  # a column that holds this share of the best column's nodes could be the ids too


def add_node_file(ties: Ties, sheet: Sheet, options: Options) -> None:
    """A node file adds attributes and wins over the edge file's. It never adds a node."""
    sheet, key = _with_header(sheet, ties, options)
    if not (named := filled(sheet.columns[key])).any():
        raise sheet.error(0, "the id column is empty. Fill it, or pick one with --node-columns.")
    if not named.all():
        log.warning(f"{sheet.name}: dropped the rows with no id ({sheet.sample_lines(~named)}).")
        sheet = sheet.keep(named)
    ids = sheet.columns[key]
    if (_positions(ids, ties.nodes) >= 0).sum() < (
        _positions(plain_ids(ids), ties.nodes) >= 0
    ).sum():
        ids = plain_ids(ids)
    if not ties.labelled:
        _label_matrix(ties, sheet, ids.to_pylist())
    rows_label, labels = distinct(ids)
    node = nodes_of(sheet.name, labels.to_pylist(), ties.nodes)[rows_label]
    listed = np.flatnonzero(node >= 0)
    if not len(listed):
        raise sheet.error(
            0,
            f"none of its ids, such as {ids[0].as_py()!r}, is a node, such as {ties.nodes[0]!r}. "
            "Check the file, or name its id column with --node-columns.",
        )
    header = sheet.header
    others = [(index, name) for index, name in enumerate(header) if index != key and name]
    times = Counter(header)
    for index, label in others:
        if times[label] > 1:
            raise sheet.error(0, f"two columns are called {label!r}. Use --node-columns.")
        given = attribute_of(sheet.columns[index], label, sheet, options)
        rows = listed[given.codes[listed] >= 0]
        codes = np.full(len(ties.nodes), -1)
        codes[node[rows[::-1]]] = given.codes[rows[::-1]]
        if len(clash := rows[codes[node[rows]] != given.codes[rows]]):
            who = ids[clash[0]].as_py()
            raise sheet.error(
                clash[0], f"node {who!r} is listed before with another {label}. Keep one row."
            )
        _overrule(ties, label, Attribute(codes, given.levels), sheet.name)
    if options.counts_idle and len(listed) < len(node):
        log.warning(
            f"{sheet.name}: {headers.listed(ids.filter(node < 0).to_pylist())} are not in "
            f"{ties.name}, so a trait's ratio leaves them out. If they were observed and had no "
            "edges, that biases it: give each of them a row there, with the count 0."
        )
    absent = len(ties.nodes) - len(np.unique(node[listed]))
    log.info(
        f"Read {sheet.name}: id: {header[key] or 'the index'}; attributes: "
        f"{headers.listed([label for _, label in others], 20) or 'none'}. Ids left out, as they "
        f"are not in the network: {len(node) - len(listed):,}. Nodes that it does not list: "
        f"{absent:,}."
    )


def _positions(ids: Any, nodes: Sequence[str]) -> Array:
    """For judging a column, in any case."""
    known = pc.utf8_lower(pa.array(nodes, pa.string()))
    return pc.index_in(pc.utf8_lower(ids), known).fill_null(-1).to_numpy()


def _with_header(sheet: Sheet, ties: Ties, options: Options) -> tuple[Sheet, int]:
    if not sheet.header and sheet.row(0)[0] == headers.DECLARED_INDEX:
        sheet = sheet.behead()
    if not sheet.header and _has_two_headers(sheet, ties):
        log.info(f"{sheet.where(0)}: skipped as a heading above the columns' names.")
        sheet = sheet.keep(np.arange(len(sheet)) > 0)
    if not sheet.header:
        row = sheet.row(0)
        said = [headers.plain(name) for name in options.node_columns or ()]
        wanted = [*said, *headers.SURE_IDS] if said else headers.IDS
        known = any(headers.plain(cell) in wanted and len(cell) > 1 for cell in row)
        repeats = any(occurs(c, col[1:]) for c, col in zip(row, sheet.columns, strict=True) if c)
        data = row[0] in ties.nodes or (not known and (repeats or row[0].isdigit()))
        if not data and (known or not options.node_columns):
            sheet = sheet.behead()
        elif not options.node_columns:
            raise sheet.error(
                0, "no header. Name its columns, as in --node-columns id,class,gender."
            )
    if not len(sheet):
        raise TriadicError(f"{sheet.name}, line 1: a header and no rows. Check that it is whole.")
    if sheet.header and any(headers.plain(name) in headers.IDS[:3] for name in sheet.header):
        sheet = without_index(sheet)
    if options.node_columns:
        sheet = rename(sheet, options.node_columns, "--node-columns")
    return sheet, _id_column(sheet, ties)


def _has_two_headers(sheet: Sheet, ties: Ties) -> bool:
    """A heading that spans several columns leaves a gap in the first row, and none in the next."""
    if len(sheet) < 3 or all(sheet.row(0)[1:]):
        return False
    cells = [*sheet.row(0), *sheet.row(1)]
    are_names = not any(map(is_number, cells)) and set(cells).isdisjoint(ties.nodes)
    below = sheet.keep(np.arange(len(sheet)) > 0)
    return ties.labelled and are_names and all(sheet.row(1)) and not below.top_recurs()


def _id_column(sheet: Sheet, ties: Ties) -> int:
    """The column that holds the network's nodes. Row numbers can pass for them, so take care."""
    if sheet.header and sheet.header[0] == headers.DECLARED_INDEX:
        return 0
    plain = [headers.plain(name) for name in sheet.header]
    nodes = ties.nodes if ties.labelled else list(map(str, range(len(ties.nodes) + 1)))
    columns = [plain_ids(column) for column in sheet.columns]
    found = [len(set(_positions(column, nodes).tolist()) - {-1}) for column in columns]
    # Any column that gives most nodes a row of their own could hold the ids.
    rivals = [
        index
        for index, number in enumerate(found)
        if number > max(found) / 2 and len(pc.unique(columns[index])) >= RIVAL * len(sheet)
    ]
    named = [plain.index(name) for name in headers.IDS if name in plain]
    best = max(named, key=lambda index: found[index], default=None)
    if best is not None:
        # Ids that count from 1 beside an index that counts from 0 would join one row off.
        is_one_off = len(nodes) / 2 < found[best] < found[0] == len(nodes)
        if ties.labelled and plain[0] == "index" and is_one_off:
            raise _two_id_columns(sheet, 0, best)
        if found[best] > max(found) / 2 or not ties.labelled:
            return _unless_row_numbers(sheet, best, rivals)
    fitting = [index for index, number in enumerate(found) if number >= max(RIVAL * max(found), 1)]
    if not fitting or (not ties.labelled and max(found) < len(ties.nodes)):
        return 0
    is_numbered = Kind.MATRIX in ties.kinds and counts_up(pa.array(nodes, pa.string()))
    labels = [index for index, name in enumerate(plain) if name in ("id", "name", "label")]
    chosen = fitting[0]
    if (
        is_numbered
        and labels
        and not (counts_up(columns[chosen]) or headers.names_ids(plain[chosen]))
    ):
        raise sheet.error_at_top(
            f"{sheet.header[labels[0]]!r} names the nodes, but {ties.name} only numbers its rows. "
            "Give this file one column called id, with each node's row. That is "
            f"{sheet.header[chosen][:40]!r} if it holds those numbers, and 1, 2, 3, ... if the "
            "matrix is in the order of this file."
        )
    return _unless_row_numbers(sheet, chosen, rivals)


def _unless_row_numbers(sheet: Sheet, chosen: int, rivals: list[int]) -> int:
    """Row numbers or a rank may hold the same numbers as the ids, and each for another node."""
    header, ids = sheet.header, plain_ids(sheet.columns[chosen])
    rivals = [index for index in rivals if not plain_ids(sheet.columns[index]).equals(ids)]
    named = [index for index in rivals if headers.names_ids(header[index])]
    name = header[chosen]
    if headers.names_ids(name):
        doubtful = named if counts_up(ids) else []
    elif named or (rivals and headers.plain(name) in headers.ROW_NUMBERS):
        raise _two_id_columns(sheet, chosen, (named or rivals)[0])
    else:
        doubtful = rivals
    if doubtful:
        log.warning(
            f"{sheet.name}: the ids are taken from {name[:40]!r}, though "
            f"{header[doubtful[0]][:40]!r} could hold them too. If it does, call only that one id."
        )
    elif headers.plain(name) in headers.ROW_NUMBERS - headers.INDEX:
        log.warning(
            f"{sheet.name}: the ids are taken from {name[:40]!r}, which looks like row numbers or "
            "a rank. If it holds the ids, call it id."
        )
    return chosen


def _two_id_columns(sheet: Sheet, first: int, second: int) -> TriadicError:
    one, other = (
        "the index" if headers.plain(name) in headers.INDEX else repr(name[:40])
        for name in sheet.pick([first, second]).header
    )
    return sheet.error_at_top(
        f"both {one} and {other} could hold the nodes' ids. Call only the right one id, in the "
        "file or with --node-columns."
    )


def _label_matrix(ties: Ties, sheet: Sheet, ids: list[str]) -> None:
    """A matrix without labels takes them from the node file: by number, or else row by row."""
    n = len(ties.nodes)
    for first in (0, 1):
        if set(ids) == set(numbered := [str(first + index) for index in range(n)]):
            ties.nodes = numbered
            return
    if len(set(ids)) != n or len(ids) != n:
        raise sheet.error(
            0,
            f"{counted(len(ids), 'row')} for an unlabelled matrix of {n:,} nodes. List each node "
            "once, in the matrix's order, or label the matrix.",
        )
    ties.nodes = ids
    log.info(f"{ties.name} has no labels; its nodes are taken in the order of {sheet.name}.")


def _overrule(ties: Ties, label: str, given: Attribute, origin: str) -> None:
    if (old := find_name(label, ties.attributes)) is not None:
        pairs = list(zip(given.values(), ties.attributes.pop(old).values(), strict=True))
        if changed := sum(None not in pair and pair[0] != pair[1] for pair in pairs):
            log.info(f"{origin} overrules the {label} of {counted(changed, 'node')}.")
        conflicts = ties.conflicts.pop(old, {})
        ties.conflicts[label] = {i: text for i, text in conflicts.items() if given.codes[i] < 0}
        given = Attribute.of(new or before for new, before in pairs)
    ties.attributes[label] = given
