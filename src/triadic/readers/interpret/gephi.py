"""Gephi's column Type, and cells of several times or weights, as in <[2001, 3]; [2002, 1]>."""

from typing import Any

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import counted, log
from triadic.readers.cells import headers
from triadic.readers.cells.gephi_times import groups_of, starts_of
from triadic.readers.cells.lists import holds_lists, parse_lists
from triadic.readers.interpret.roles import Roles
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, cells, may_hold


def says_directed(sheet: Sheet) -> bool:
    for name, column in zip(sheet.header, sheet.columns, strict=True):
        kinds = (
            pc.unique(pc.utf8_lower(column)).to_pylist() if headers.plain(name) == "type" else []
        )
        if kinds == ["directed"]:
            return True
        if "directed" in kinds:
            log.warning(
                f"{sheet.name}: only some rows say Directed, so all are read as undirected. To "
                "read all as directed, give --directed."
            )
    return False


def by_time(sheet: Sheet, roles: Roles, options: Options) -> Sheet:
    """One row for each time slice of the weight; or, if there is no weight, for each spell."""
    header = sheet.header
    time = next((i for i, name in enumerate(header) if headers.plain(name) == "timeset"), None)
    if roles.count is not None and _is_timeset(sheet.columns[roles.count]):
        texts = sheet.columns[roles.count].to_pylist()
        slices = [groups_of(text) or [["", text]] for text in texts]
        log.info(f"{sheet.name}: the weight is given per time slice; the slices add up.")
        spread = {roles.count: [[group[-1] for group in groups] for groups in slices]}
        if time is not None:
            spread[time] = [[group[0] for group in groups] for groups in slices]
        return _spread(sheet, spread)
    if time is None or not _is_timeset(sheet.columns[time]):
        return _by_listed_times(sheet, roles, options)
    texts = sheet.columns[time].to_pylist()
    # A pair of values is an interval, unless another row shows that these are lists of moments.
    intervals = all(len(group) == 2 for text in texts for group in groups_of(text))
    starts = [starts_of(text, intervals) or [""] for text in texts]
    if roles.count is not None or options.count == "none":
        starts = [each if len(each) == 1 else [t] for each, t in zip(starts, texts, strict=True)]
    elif any(len(each) > 1 for each in starts):
        log.info(f"{sheet.name}: each spell counts once. For each row once, give --count none.")
    return _spread(sheet, {time: starts})


def _by_listed_times(sheet: Sheet, roles: Roles, options: Options) -> Sheet:
    """Without a count, each time in a list such as [1, 4, 9] is one edge."""
    if roles.count is not None or options.count == "none":
        return sheet
    for index, name in enumerate(sheet.header):
        is_named = options.is_time(name) or headers.is_time(name.removesuffix("s"))
        if is_named and index not in roles.used and holds_lists(sheet.columns[index]):
            lists = parse_lists(sheet, index).to_pylist()
            if all(len(each) == 2 for each in lists):
                lists = [each[:1] for each in lists]
                log.warning(f"{sheet.name}: each row's two times are read as a start and an end.")
            if empty := lists.count([]):
                log.warning(f"{sheet.name}: dropped {counted(empty, 'row')} with no time listed.")
            log.info(f"{sheet.name}: {name!r} lists the edges. For one per row, give --count none.")
            return _spread(sheet, {index: lists})
    return sheet


def _is_timeset(column: Any) -> bool:
    return may_hold(column, "<") and bool(pc.any(pc.starts_with(column, "<[")).as_py())


def _spread(sheet: Sheet, lists: dict[int, list[list[str]]]) -> Sheet:
    """Repeat each row for the values that some of its columns list."""
    rows = np.repeat(np.arange(len(sheet)), [len(each) for each in next(iter(lists.values()))])
    flat = {k: cells([[value for each in lists[k] for value in each]]) for k in lists}
    return sheet.repeat(rows, flat)
