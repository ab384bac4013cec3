"""Which column of an edge list is which."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.errors import TriadicError, find_name
from triadic.readers.cells import headers
from triadic.readers.cells.advice import columns_flag, series_of, several_people
from triadic.readers.interpret.conditions import sheet_where
from triadic.readers.interpret.counts import find_count
from triadic.readers.interpret.headerless import Pair, headerless_error, infer_columns
from triadic.readers.interpret.several import join_keys, join_people, row_meetings
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, is_number, numeric_share

DATE = r"\d{1,4}[-/]\d{1,2}[-/]\d{1,4}"
ALL_NUMBERS = 0.9  # a word above a column with this share of numbers is its name


@dataclass
class Roles:
    source: int
    target: int
    count: int | None
    sides: dict[str, tuple[int, int]] = field(default_factory=dict)
    back: int | None = None  # the count from target to source, if each direction has one
    inferred: bool = False  # from the values, in a list without a header

    @property
    def used(self) -> set[int | None]:
        beside = (index for pair in self.sides.values() for index in pair)
        return {self.source, self.target, self.count, self.back, *beside}


def with_header(sheet: Sheet, options: Options) -> Sheet:
    """The sheet under the header that it has or that the user gave, if any."""
    if len(sheet.columns) < 2 and not options.rows_are_meetings:
        raise sheet.error(0, "one column, and an edge needs two ends. Check --delimiter.")
    if not sheet.header and _has_header(sheet, options):
        sheet = sheet.behead()
    if not len(sheet):
        raise TriadicError(f"{sheet.name}, line 1: a header and no rows. Check that it is whole.")
    if sheet.header:
        sheet = _without_repeated_header(without_index(sheet))
        if headers.is_stand_in(sheet.header) and not options.named:
            sheet = replace(sheet, header=())
    if options.columns:
        sheet = rename(sheet, options.columns, "--columns")
    return sheet


def assign(sheet: Sheet, options: Options) -> tuple[Sheet, Roles]:
    """The sheet with a header, given or made up, and the role of each column."""
    sheet = with_header(sheet, options)
    if sheet.header:
        sheet = _chosen(sheet, options)
        return sheet, _by_name(sheet, options)
    if options.named and options.named != ["t"]:  # which is what a leading time is called below
        raise headerless_error(sheet, f"so no column {options.named[0]!r}")
    source, count = infer_columns(sheet, options)
    roles = Roles(source, source + 1, count, inferred=True)
    known = {0: "t", roles.source: "i", roles.target: "j", roles.count: "count"}
    if source == 0 and len(sheet.columns) > 2 and re.match(DATE, sheet.row(0)[2]):
        known.setdefault(2, "t")
    header = [known.get(index, f"#{index + 1}") for index in range(len(sheet.columns))]
    return sheet_where(replace(sheet, header=header), options), roles


def _chosen(sheet: Sheet, options: Options) -> Sheet:
    """The rows that are wanted, with one column for the sources and one for the targets."""
    sheet = join_people(sheet_where(sheet, options), options.source, options)
    return join_people(sheet, options.target, options)


def assign_members(sheet: Sheet, options: Options) -> tuple[Sheet, Roles]:
    """As `assign`, for memberships: the source is the person, and the target the meeting."""
    side = str(options.meetings)
    if side in ("source", "target") and not options.columns and len(sheet.columns) == 2:
        # These two words name the first and the second column, whatever they are called.
        sheet = with_header(sheet, replace(options, meetings=None))
        if not find_name(side, sheet.header):
            sheet = replace(sheet, header=["source", "target"])
    else:
        sheet = with_header(sheet, options)
    if not sheet.header:
        raise sheet.error(
            0,
            f"no header with a column {side!r}. Name the columns, as in "
            "--columns person,meeting --meetings meeting.",
        )
    if options.rows_are_meetings:  # the people of all the named columns were there together
        sheet = row_meetings(sheet_where(sheet, options), options)
        roles = Roles(len(sheet.columns) - 2, len(sheet.columns) - 1, None)
    else:
        parts = {sheet.header[k] for k in sheet.positions(side)}
        sheet = join_keys(_chosen(sheet, options), side, options)
        meeting = sheet.position(side)
        roles = Roles(_person_column(sheet, meeting, parts, options), meeting, None)
    if options.count is None:
        free = (k for k in range(len(sheet.header)) if k not in roles.used)
        counts = [k for k in free if headers.plain(sheet.header[k]) in headers.COUNTS]
        roles.count = counts[0] if len(counts) == 1 else None
    elif options.count != "none":
        roles.count = sheet.position(options.count)
    return sheet, roles


def _person_column(sheet: Sheet, meeting: int, parts: set[str], options: Options) -> int:
    """`parts` are the columns that name the meeting."""
    header = sheet.header
    given = {sheet.position(name) for name in (options.source, options.target) if name}
    paired = {end for pair in headers.find_ends(header) if meeting in pair for end in pair}
    free = {
        index
        for index, name in enumerate(header)
        if headers.plain(name) not in headers.COUNTS
        and not (name in parts or options.is_time(name))
    }
    # A column that is called just `id` may well number the rows.
    people = {i for i in free if headers.is_one_of(header[i], headers.PEOPLE - {"id"})}
    for candidates in (given, paired, free, people):
        if len(others := candidates - {meeting}) == 1:
            return others.pop()
    raise sheet.error_at_top(
        f"cannot tell which of {headers.listed(header)} holds the nodes. Name it with --source."
    )


def rename(sheet: Sheet, header: Sequence[str], flag: str) -> Sheet:
    if len(header) != len(sheet.columns):
        raise sheet.error(
            0, f"{len(sheet.columns)} columns, but {flag} names {len(header)}. Name each column."
        )
    return replace(sheet, header=header)


def without_index(sheet: Sheet) -> Sheet:
    """Drop the row numbers that pandas and R write under an empty name."""
    keep = [
        index
        for index, name in enumerate(sheet.header)
        if name.strip("_").lower() not in ("", "unnamed: 0", "index_level_0")
        or len(pc.unique(sheet.columns[index])) < len(sheet)
    ]
    return sheet.pick(keep) if len(keep) >= 2 else sheet


def _without_repeated_header(sheet: Sheet) -> Sheet:
    """Files that were joined end to end repeat their header."""
    pairs = zip(sheet.columns, sheet.header, strict=True)
    again = np.all([pc.equal(column, name).to_numpy() for column, name in pairs], axis=0)
    if again.any() and sheet.unit == "line":
        log.info(f"{sheet.name}: skipped the repeated header on {sheet.sample_lines(again)}.")
        return sheet.keep(~again)
    return sheet


def _has_header(sheet: Sheet, options: Options) -> bool:
    row, body = sheet.row(0), [column[1:] for column in sheet.columns]
    by_pandas = ["", *map(str, range(len(row) - 1))]
    if row == by_pandas or headers.is_header(row, options.named or options.columns or ()):
        return True
    if any(map(is_number, row)) or sheet.top_recurs():
        return False
    if (
        any(numeric_share(column) > ALL_NUMBERS for column in body)
        or headers.find_ends(row)
        or options.named
        or _meeting_column(row)
        or any(map(headers.is_count_or_time, row[2:]))
    ):
        return True
    if options.columns or len(sheet) == 1:
        log.warning(
            f"{sheet.where(0)}: read as an edge, though its names occur nowhere else. If it is a "
            "header, give --source and --target instead of --columns."
        )
        return False
    source, target = (headers.quoted(name) for name in row[:2])
    as_header = several_people(sheet) or f" For a header, give --source {source} --target {target}."
    raise sheet.error(
        0,
        f"{headers.listed(row)!r} could be a header or the first edge.{as_header} For an edge, "
        f"give {columns_flag('source,target', len(row))}.",
    )


def _meeting_column(header: Sequence[str]) -> str | None:
    """The one column of meetings, in a header that also has one column of people."""
    meetings = [name for name in header if headers.is_one_of(name, headers.MEETINGS)]
    people = [name for name in header if headers.is_one_of(name, headers.PEOPLE)]
    return meetings[0] if len(meetings) == len(people) == 1 else None


def _find_ends(sheet: Sheet, options: Options) -> tuple[int, int]:
    header = sheet.header
    ends = headers.find_ends(header)
    if options.source and options.target:
        ends = [(sheet.position(options.source), sheet.position(options.target))]
    elif given := options.source or options.target:
        known = sheet.position(given)
        ends = [pair for pair in ends if pair[0 if options.source else 1] == known]
    elif not ends and (meetings := _meeting_column(header)):
        raise sheet.error_at_top(
            f"this looks like two-mode data. Give --meetings {headers.quoted(meetings)}, or name "
            "an edge's two ends with --source and --target."
        )
    elif not ends:
        free = [
            index
            for index, name in enumerate(header)
            if headers.plain(name) not in headers.COUNTS | headers.TIMES and name != options.count
        ]
        if len(free) > 2:
            free = [index for index in free if not options.is_time(header[index])]
        # Unknown names do not say which end sends.
        if len(free) == 2 and not options.directed and Pair.of(sheet, *free).shared:
            ends = [(free[0], free[1])]
    if len(ends) != 1 or ends[0][0] == ends[0][1]:
        raise sheet.error_at_top(
            f"cannot tell an edge's two ends among {headers.listed(header)}. Name them with "
            "--source and --target; or, for two-mode data, name the side that is not the nodes: "
            f"--meetings.{several_people(sheet)}"
        )
    return ends[0]


def _by_name(sheet: Sheet, options: Options) -> Roles:
    header = sheet.header
    top = f"{sheet.name}, header"
    ends = _find_ends(sheet, options)
    roles = Roles(*ends, None, headers.find_sides(header, *ends))
    roles.sides = {
        name: pair
        for name, pair in roles.sides.items()
        if options.time not in (header[pair[0]], header[pair[1]])
        and not (headers.is_time(name) and _varies_by_node(sheet, roles.source, pair[0]))
    }
    series = series_of(header, header[roles.target])
    forgotten = [name for name in series if header.index(name) not in ends]
    if forgotten and Pair.of(sheet, roles.target, header.index(forgotten[0])).shared:
        advice = several_people(sheet)
        log.warning(f"{top}: {headers.listed(forgotten)} may name people too.{advice}")
    if any(header.count(header[end]) > 1 for end in ends):
        raise TriadicError(f"{top}: an end's column occurs twice. Rename them with --columns.")
    if options.count not in (None, "none"):
        counts = sheet.positions(str(options.count))
        if len(counts) > 2 or set(counts) & set(ends):
            raise TriadicError(
                f"{top}: --count takes one column, or one for each direction, and neither end."
            )
        roles.count, roles.back = counts[0], counts[1] if counts[1:] else None
    elif options.count is None:
        free = {name: sheet.columns[k] for k, name in enumerate(header) if k not in roles.used}
        count = find_count(top, free, options)
        if count and header.count(count) > 1:
            raise TriadicError(f"{top}: {count[:40]!r} occurs twice. Rename one with --columns.")
        roles.count = None if count is None else header.index(count)
    roles.sides = {name: pair for name, pair in roles.sides.items() if roles.count not in pair}
    return roles


def _varies_by_node(sheet: Sheet, end: int, beside: int) -> bool:
    """Which tells a time beside each end from an attribute, such as a pupil's year."""
    pairs = pa.table([sheet.columns[end], sheet.columns[beside]], names=["node", "value"])
    return len(pairs.group_by(["node", "value"]).aggregate([])) > len(pc.unique(pairs["node"]))
