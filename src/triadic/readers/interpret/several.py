"""Several people in one row: in several columns of one role, or in one cell."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.readers.cells import headers
from triadic.readers.cells.lists import JOINT, holds_lists, parse_lists
from triadic.readers.cells.names import addresses, parted_at_and, with_initials, without_others
from triadic.readers.interpret.other_meanings import refuse_errors
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, filled, is_in, may_hold, plain_ids

KEY_JOINT = " | "  # between the parts of a meeting's name
MOST_ROWS = 100_000_000  # after spreading; that many take some gigabytes


def join_people(sheet: Sheet, given: str | None, options: Options) -> Sheet:
    """With one column in the place of those that `given` lists, and under that name.

    A cell that is empty or marked as missing names nobody.
    """
    if not given or not sheet.header or len(positions := sheet.positions(given)) == 1:
        return sheet
    return _joined(sheet, positions, given, options)


def row_meetings(sheet: Sheet, options: Options) -> Sheet:
    """With two last columns: everyone in the named columns, and the row's number."""
    given = list(filter(None, (options.source, options.target)))
    positions = list(dict.fromkeys(k for names in given for k in sheet.positions(names)))
    sheet = _joined(sheet, positions, ",".join(given), options)
    numbers = pa.chunked_array([pa.array(sheet.lines)]).cast(pa.string())
    return _with_column(sheet, f"each {sheet.unit}", numbers)


def _joined(sheet: Sheet, positions: Sequence[int], name: str, options: Options) -> Sheet:
    named = [_known(sheet, k, options) for k in positions]
    joined = pc.utf8_trim(pc.binary_join_element_wise(*named, JOINT), JOINT)
    rest = sheet.pick(k for k in range(len(sheet.columns)) if k not in positions)
    return _with_column(rest, name, joined)


def _known(sheet: Sheet, index: int, options: Options) -> Any:
    """That column, with an empty cell for each missing value."""
    refuse_errors(sheet, [index], pc.unique(sheet.columns[index]))
    column = sheet.columns[index]
    return pc.if_else(is_in(column, options.missing_values), "", column)


def join_keys(sheet: Sheet, given: str, options: Options) -> Sheet:
    """With a further column that names each row's meeting by all of these."""
    if len(positions := sheet.positions(given)) == 1:
        return sheet
    parts = [plain_ids(_known(sheet, k, options)) for k in positions]
    whole = np.all(list(map(filled, parts)), axis=0)
    keys = pc.if_else(whole, pc.binary_join_element_wise(*parts, KEY_JOINT), "")
    return _with_column(sheet, given, keys)


def _with_column(sheet: Sheet, name: str, column: Any) -> Sheet:
    return replace(sheet, columns=[*sheet.columns, column], header=[*sheet.header, name])


def _listed(sheet: Sheet, index: int, options: Options) -> Any:
    """That column with JOINT between the names of a cell, or None if each cell is one name."""
    column, separator = sheet.columns[index], options.separator
    if options.split != "none" and holds_lists(column):
        log.info(f"{sheet.name}: its bracketed cells are lists. For names, give --split none.")
        column = pc.binary_join(parse_lists(sheet, index, separator), JOINT)
    elif separator:
        column = pc.replace_substring(addresses(sheet.name, column, separator), separator, JOINT)
        column = without_others(sheet.name, column)
        column = parted_at_and(sheet.name, column)
        return with_initials(sheet.name, column) if separator == "," else column
    elif "," not in sheet.header[index]:
        return None
    return without_others(sheet.name, column)


def spread(sheet: Sheet, indices: Sequence[int], options: Options) -> tuple[Sheet, int]:
    """One row for each name in these columns; and how many rows had several in the last."""
    listed = {k: column for k in indices if (column := _listed(sheet, k, options)) is not None}
    lists = (column for column in listed.values() if may_hold(column, JOINT))
    sizes = [1.0 + pc.count_substring(column, JOINT).to_numpy() for column in lists]
    if (made := np.prod(sizes, axis=0)).sum() > MOST_ROWS:
        cause = f"the lists make {made.sum():,.0f} edges, and most of them here"
        raise sheet.error(int(made.argmax()), f"{cause}. Remove that row, or check --split.")
    sheet = replace(sheet, columns=[listed.get(k, old) for k, old in enumerate(sheet.columns)])
    several = 0
    for index in indices:
        sheet, several = _spread_one(sheet, index, options) if index in listed else (sheet, 0)
    return sheet, several


def _spread_one(sheet: Sheet, index: int, options: Options) -> tuple[Sheet, int]:
    """A row without a name stays, with an empty cell."""
    lists = pc.split_pattern(sheet.columns[index], JOINT)
    names = pc.utf8_trim_whitespace(pc.list_flatten(lists))
    rows = pc.list_parent_indices(lists).to_numpy()
    named = ~is_in(names, options.missing_values)
    if len(names) == len(sheet) and named.all():  # one name in each row, as they stand
        columns = [names if k == index else column for k, column in enumerate(sheet.columns)]
        return replace(sheet, columns=columns), 0
    names = pc.if_else(named, names, "")
    sizes = np.bincount(rows[named], minlength=len(sheet))
    named[np.searchsorted(rows, np.flatnonzero(sizes == 0))] = True
    return sheet.repeat(rows[named], {index: names.filter(named)}), int((sizes > 1).sum())


def spread_ends(sheet: Sheet, source: int, target: int, options: Options) -> Sheet:
    """One row for each source and target of a row."""
    ends = [headers.quoted(sheet.header[k]) for k in (source, target)]
    sheet, several = spread(sheet, (source, target), options)
    if several:
        log.warning(
            f"{sheet.name}: {counted(several, 'row')} with several targets. The recipients of one "
            "message share a partner by construction, and their replies close triangles. To take "
            f"each row as a meeting, give --meetings rows --source {ends[0]} --target {ends[1]}, "
            "without --directed."
        )
    return sheet
