"""Which column holds the times, and what is kept if they cannot be read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.times import read_times
from triadic.readers.cells.times.column import Column
from triadic.readers.cells.times.parts import is_time_of_day, joined
from triadic.readers.interpret.roles import Roles
from triadic.readers.interpret.ties import Timing
from triadic.readers.options import ORDERS, Options
from triadic.readers.parsing.content import Graph
from triadic.readers.parsing.sheet import Sheet, cells, matching

# Times with a mark between them, as in 1;4 or 1,4,9 or 2020-01-31, 2020-02-04.
SEVERAL = r"^[^<\[(]*\d ?[;|] ?\d|^\d+(, ?\d+){2}|^\d+, \d+$|^\d{4}-[^,]*, ?\d{4}-"


def sheet_timing(sheet: Sheet, roles: Roles, options: Options) -> Timing:
    # The meetings may well be days.
    taken = roles.used - {roles.target} if options.meetings else roles.used
    free = {name: sheet.columns[i] for i, name in enumerate(sheet.header) if i not in taken}
    if "," in (options.meetings or ""):  # joined columns, whose parts are there too
        free.pop(str(options.meetings), None)
    return _timing(sheet.name, free, sheet.where, options, sheet.seconds)


def graph_timing(graph: Graph, count: str | None, options: Options) -> Timing:
    free = {key: values for key, values in graph.edge_data.items() if key != count}
    options = replace(options, decimal=options.decimal or graph.decimal)
    return _timing(graph.name, free, graph.where, options, {})


def _timing(
    origin: str,
    columns: Mapping[str, Any],
    where: Callable[[int], str],
    options: Options,
    seconds: Mapping[str, float],
) -> Timing:
    """Times are read now, while their lines are known, but a fault waits until they are needed."""
    chosen = _time_columns(origin, list(columns), options)
    texts = [cells([c]) if isinstance(c := columns[name], list) else c for name in chosen]
    if not chosen or not len(texts[0]):
        return Timing()
    if len(chosen) > 1 and not (options.time or _are_one_time(chosen, texts)):
        return Timing(
            fault=f"{origin}: {headers.listed(chosen)} could each be the time. Pick one, as in "
            f"--time {headers.quoted(chosen[0])}."
        )
    name = " ".join(chosen)
    try:
        text = joined(origin, dict(zip(chosen, texts, strict=True))) if texts[1:] else texts[0]
        times = read_times(Column(name, text, where, seconds.get(name)), options)
    except TriadicError as error:
        if several := matching(texts[0], SEVERAL):
            log.warning(
                f"{origin}: {several[0][:60]!r} looks like several times, but does not add "
                "to the count. To count each, give it a row, or write a list as in [1, 4, 9]."
            )
        return Timing(chosen, fault=str(error))
    # An order is for written dates, and a program's name for numbers.
    fits = times.kind == "clock" and (options.dates in ORDERS) == times.how.startswith("dates")
    if options.dates and not fits:
        log.warning(f"{origin}: --dates is ignored, since {name[:40]!r} holds {times.how}.")
    return Timing(chosen, times)


def _time_columns(origin: str, header: Sequence[str], options: Options) -> list[str]:
    if options.time == "none":
        return []
    if options.time:
        names = [options.time] if options.time in header else options.time.split(",")
        return [headers.named(n, header, f"{origin}: no column {n!r} for times") for n in names]
    found = [name for name in header if headers.is_time(name)]
    by_part = {headers.plain(name): name for name in found}
    if by_part.keys() == set(headers.DATE_PARTS):
        return [by_part[part] for part in headers.DATE_PARTS]
    # An event that lasts is placed at its start.
    return [name for name in found if not headers.is_stop(name)] or found


def _are_one_time(chosen: list[str], texts: list[Any]) -> bool:
    """A date beside a time of day, or a year, a month and a day."""
    if sorted(map(is_time_of_day, texts)) == [False, True]:
        return True
    return tuple(map(headers.plain, chosen)) == headers.DATE_PARTS
