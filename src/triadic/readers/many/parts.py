"""--by: one network for each value of a table's column, or of a node attribute."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa

from triadic.core.messages import counted, diverted, log
from triadic.core.network import Array, Network
from triadic.core.subnetwork import without
from triadic.errors import TriadicError, find_name, suggest
from triadic.readers.building.finishing import finish
from triadic.readers.interpret.conditions import is_tested, sheet_where
from triadic.readers.interpret.directions import UNLESS_MIRRORED, merge_directions
from triadic.readers.interpret.edgelist import read_edge_list
from triadic.readers.interpret.frames import network_table
from triadic.readers.interpret.period import restrict
from triadic.readers.interpret.roles import assign, with_header
from triadic.readers.interpret.several import join_keys
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.content import Frame, Listing, Source
from triadic.readers.parsing.sheet import Sheet, distinct, is_in, plain_ids

Parts = dict[str, Callable[[], Network]]


def split(source: Source, nodes: Sheet | None, by: str, options: Options) -> Parts:
    parsed = source.content
    if isinstance(parsed, Frame):
        parsed = network_table(parsed, options)
    columns: list[str] = []
    if isinstance(parsed, Listing) and parsed.size is None and parsed.nodes is None:
        directed = parsed.directed if options.directed is None else options.directed
        parsed, options = parsed.sheet, replace(options, directed=directed)
    if isinstance(parsed, Sheet):
        columns = list(options.columns or parsed.top)
        if find_name(by, columns) or all(find_name(part, columns) for part in by.split(",")):
            sheet = with_header(parsed if options.columns else parsed.headed(), options)
            name = find_name(by, columns) or by
            return _by_column(sheet, source.kinds, nodes, name, replace(options, columns=None))
    net = finish(Source(parsed, source.kinds), nodes, options)
    origin = parsed.sheet.name if isinstance(parsed, Listing) else parsed.name
    if (attribute := find_name(by, net.attributes)) is None:
        hint = suggest(by, [*columns, *net.attributes])
        raise TriadicError(f"{origin}: no column or node attribute {by!r} for --by. {hint}")
    return _by_attribute(origin, net, attribute, options)


def rows_of(nodes: Sheet, column: str, network: str) -> Sheet:
    """If the node file has that column, ids may repeat, and only this network's rows count."""
    if (name := find_name(column, nodes.top)) is None:
        return nodes
    nodes = nodes.headed()
    ours = is_in(plain_ids(nodes.columns[nodes.position(name)]), [network])
    if not ours.any():
        raise nodes.error_at_top(f"no row has the {name} {network!r}. Add its nodes.")
    return nodes.keep(ours).pick(k for k, other in enumerate(nodes.header) if other != name)


def _by_column(
    sheet: Sheet, kinds: frozenset[Kind], nodes: Sheet | None, by: str, options: Options
) -> Parts:
    sheet = sheet_where(sheet, options)
    keyed, header = join_keys(sheet, by, options), sheet.header
    codes, levels = distinct(plain_ids(keyed.columns[keyed.header.index(by)]))
    named = ",".join(options.named).split(",")
    spent = {header[k] for k in sheet.positions(by)}
    spent = {name for name in spent if not (is_tested(name, options) or find_name(name, named))}
    sheet, options = _settled(
        sheet.pick(k for k, name in enumerate(header) if name not in spent), options
    )
    order = np.argsort(codes, kind="stable")
    groups = np.split(order, np.cumsum(np.bincount(codes))[:-1])
    rows = dict(zip(levels.to_pylist(), groups, strict=True))
    for value in sorted(options.missing_values & rows.keys()):
        lost = np.isin(np.arange(len(sheet)), rows.pop(value))
        log.warning(
            f"{sheet.name}: left out {counted(int(lost.sum()), 'row')} whose {by} is {value!r} "
            f"({sheet.sample_lines(lost)})." + " To keep them, give --missing ''." * bool(value)
        )
    columns = [column.combine_chunks() for column in sheet.columns]

    def read(value: str, ours: Array) -> Network:
        cells = [pa.chunked_array([column.take(ours)]) for column in columns]
        name = f"{sheet.name} ({by} {value})"
        part = replace(sheet, name=name, columns=cells, lines=sheet.lines[ours])
        return finish(Source(part, kinds), nodes and rows_of(nodes, by, value), options)

    return {value: partial(read, value, ours) for value, ours in rows.items()}


def _settled(sheet: Sheet, options: Options) -> tuple[Sheet, Options]:
    """With what the whole table shows of its columns and directions. A part may be too small."""
    if options.meetings:
        return sheet, options
    with diverted(), suppress(TriadicError):  # the part that has the fault will name it
        if not (options.source or options.target):
            sheet, roles = assign(sheet, options)
            header = sheet.header
            count = options.count or ("none" if roles.count is None else header[roles.count])
            options = replace(
                options, source=header[roles.source], target=header[roles.target], count=count
            )
        if options.both_directions is None and not options.directed:
            whole = read_edge_list(sheet, options)
            if options.has_period:
                restrict(whole, options)
            merge_directions(whole, None)
            if whole.added_up:
                options = replace(options, both_directions=UNLESS_MIRRORED)
    return sheet, options


def _by_attribute(origin: str, net: Network, by: str, options: Options) -> Parts:
    codes, levels = net.attribute(by)
    kept = [int(c) for c in np.unique(codes) if c >= 0 and levels[c] not in options.missing_values]
    source, target, count = net.edges()
    inside = (codes[source] == codes[target]) & np.isin(codes[source], kept)
    log.info(
        f"{origin}: each {by} is a network. Left out: {int(count[~inside].sum()):,} of "
        f"{net.m:,} edges, which lie within none; and "
        f"{counted(int((~np.isin(codes, kept)).sum()), 'node')} without a {by}."
    )

    def read(code: int) -> Network:
        return without(net, np.flatnonzero(codes != code))

    return {levels[code]: partial(read, code) for code in kept}
