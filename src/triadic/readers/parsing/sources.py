"""Recognising and parsing whatever the user gave: a path or an object."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import unpack
from triadic.readers.opening.files import File
from triadic.readers.opening.picking import SeveralError, path_and_pick
from triadic.readers.options import DECLARED, Options
from triadic.readers.parsing.content import Frame, Listing, Parsed, Source, Waves
from triadic.readers.parsing.data_frames import arrow_sheet, frame_sheet
from triadic.readers.parsing.files import as_waves, parse_file
from triadic.readers.parsing.objects import arrow_table, is_a, parse_object
from triadic.readers.parsing.sheet import Sheet, may_hold


def parse(data: Any, options: Options) -> Source:
    if options.pick == "all" and isinstance(data, list | tuple | Mapping):
        titled = list(data.items() if isinstance(data, Mapping) else enumerate(data, 1))
        for title in (title for title, wave in titled if wave is None or isinstance(wave, float)):
            raise TriadicError(f"Wave {title} is missing. Give a matrix of zeros in its place.")
        each = replace(options, pick=None)
        return as_waves("the waves", [(str(title), parse(wave, each)) for title, wave in titled])
    if not isinstance(data, str | os.PathLike):
        return Source(parse_object(data))
    file = unpack(data, options.pick)
    source = parse_file(str(data), file, options)
    is_picked_from_archive = options.pick and not (isinstance(file, File) and file.pick)
    return source.also(Kind.SEVERAL) if is_picked_from_archive else source


def parse_beside(data: Any, options: Options) -> tuple[Parsed, str | None]:
    """A node table or a covariate, and the name of any column in it.

    Both come after a colon, in the place of --pick: FILE:OBJECT, FILE:COLUMN or FILE:OBJECT/COLUMN.
    """
    pick = column = None
    if isinstance(data, str | os.PathLike):
        data, pick = path_and_pick(os.fspath(data))
    try:
        source = parse(data, replace(options, pick=pick))
    except SeveralError as error:
        remedy = f"Pick one after a colon, as in {data}:1, or save it as a file of its own."
        refusal = TriadicError(f"{error.holds} {remedy}")
        if not pick or options.table is not Kind.PAIRS:
            raise refusal from error
        pick, _, column = pick.rpartition("/")
        try:
            source = parse(data, replace(options, pick=pick or None))
        except SeveralError:
            raise refusal from error
    if isinstance(source.content, Waves):
        raise TriadicError(f"{data}: one table is needed here, and not all. Name it.")
    if pick and not column and source.kinds.isdisjoint(DECLARED["pick"].kinds):
        column = pick.rpartition(":")[2]  # what is left of it, once out of any archive
    return source.content, column


def warn_if_unused(origin: object, column: str | None) -> None:
    if column:
        log.warning(f"{origin}: it holds one table only, so :{column} is ignored.")


def parse_nodes(nodes: Any, options: Options) -> Sheet:
    """The table of node attributes."""
    if isinstance(nodes, str | os.PathLike):
        table, column = parse_beside(nodes, options.for_table(Kind.NODES))
        warn_if_unused(path_and_pick(os.fspath(nodes))[0], column)
        if isinstance(table, Listing) and table.nodes is None:  # a comment names the network's kind
            table = table.sheet
        if isinstance(table, Frame):
            return _with_row_names(table, options)
        if not isinstance(table, Sheet):
            raise TriadicError(f"{nodes}: a table is needed here. Give CSV, xlsx or Parquet.")
        return table
    if (arrow := arrow_table(nodes)) is not None:
        return arrow_sheet(arrow, "the node table")
    if isinstance(nodes, Mapping):
        import pandas as pd

        try:
            nodes = pd.DataFrame(nodes)
        except ValueError as error:
            raise TriadicError('Give node attributes as {"name": {node: value, ...}}.') from error
    if not is_a(nodes, "pandas", "DataFrame"):
        raise TriadicError(f"nodes must be a path or a DataFrame, not a {type(nodes).__name__}.")
    return frame_sheet(nodes, "the node table", with_index=not options.node_columns)


def _with_row_names(frame: Frame, options: Options) -> Sheet:
    """R's row names are ids. Its row numbers are too, if no column tells the rows apart."""
    table = frame.table
    numbers = [str(number) for number in range(1, len(table) + 1)]
    is_numbered = is_a(table.index, "pandas", "RangeIndex") or list(table.index) == numbers
    sheet = frame_sheet(table, frame.name)
    has_ids = any(len(pc.unique(c)) == len(c) and not may_hold(c, ".") for c in sheet.columns)
    has_ids = has_ids or any(map(headers.names_ids, sheet.header))
    if options.node_columns or (is_numbered and has_ids):
        return sheet
    return frame_sheet(table.set_axis(numbers) if is_numbered else table, frame.name, True)
