"""Cutting a table out of what surrounds it: titles, empty rows, rows of the wrong length."""

from dataclasses import replace

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import TriadicError, find_name
from triadic.readers.cells import headers
from triadic.readers.cells.advice import several_people
from triadic.readers.cells.memberships import lists_members
from triadic.readers.options import Options
from triadic.readers.parsing.content import Grid, Listing
from triadic.readers.parsing.sheet import Sheet, cells, empty_error, filled, is_number

TITLE_ROWS = 20  # a table that starts further down than this is not looked for


def table_in(grid: Grid, options: Options) -> Sheet | Listing:
    sheet = grid.sheet
    if lists_members(sheet, options):  # which need not be of one length
        sheet = sheet.tidy()
    elif grid.widths is None:
        sheet = sheet.keep(np.arange(len(sheet)) >= _title_rows(sheet, options)).tidy()
    else:
        sheet = rectangular(grid, options)
    _check_formulas(grid, sheet, options)
    is_declared = grid.directed is not None or grid.size is not None
    return Listing(sheet, grid.directed, grid.size) if is_declared else sheet


def _check_formulas(grid: Grid, sheet: Sheet, options: Options) -> None:
    """One without a value is an error, unless the header shows that its column is not read."""
    if not grid.unsaved:
        return
    top = sheet.lines[0] if headers.is_header(sheet.row(0), options.named) else 0
    for cell, column in grid.unsaved.items():
        if top not in column or _is_read(column[top], options):
            raise TriadicError(
                f"{sheet.name}, cell {cell}: a formula with no saved value. Open the file in a "
                "spreadsheet program, let it recalculate, and save it."
            )
    log.warning(f"{sheet.name}, cell {next(iter(grid.unsaved))}: a formula with no saved value.")


def _is_read(name: str, options: Options) -> bool:
    named = [*options.named, *",".join(options.named).split(",")]
    is_end = any(headers.plain(name) in pair for pair in headers.END_PAIRS)
    return is_end or headers.is_count_or_time(name) or bool(find_name(name, named))


def rectangular(grid: Grid, options: Options | None = None) -> Sheet:
    """Drop titles and empty rows, then refuse any row with too few or too many fields.

    Without `options`, the format allows no titles.
    """
    sheet, widths, width = grid.sheet, grid.widths, grid.width
    assert widths is not None
    if not len(sheet):
        raise empty_error(sheet.name)
    full = np.array([filled(column) for column in sheet.columns]).T
    keep = np.asarray(full.any(axis=1))
    if options:
        odd = (widths < _needed(full, width)) | (widths > width)
        skipped = _title_rows(sheet.keep(keep), options, odd[keep])
        keep[np.flatnonzero(keep)[:skipped]] = False
    sheet, widths, full = sheet.keep(keep), widths[keep], full[keep]

    needed, options = _needed(full, width), options or Options()
    if len(sheet) > 1 and widths[0] == needed - 1 and not any(map(is_number, sheet.row(0))):
        sheet = _shift_header(sheet)
        widths[0] = width
    # It may also stop early among the columns of one role, as a survey's does at the last friend.
    listed = set(map(headers.plain, options.joined_people))
    while len(sheet) and needed > 1 and headers.plain(sheet.row(0)[needed - 1]) in listed:
        needed -= 1
    too_short = widths < needed
    too_long = full[:, width:].any(axis=1)
    if len(wrong := np.flatnonzero(too_short | too_long)):
        row = wrong[0]
        remedy = "mend the row, quote names that hold the separator, or give --delimiter"
        if options.table:  # which no flag for the network's file reaches
            remedy = "mend the row, or quote names that hold the separator"
        if len(wrong) == 1 and row == len(sheet) - 1 and too_short[row]:
            remedy = "the file looks truncated: copy it again, or mend the row"
        fields = counted(widths[row], "field")
        cause = f"{fields} where the other rows have {width}."
        if options.table or options.named or headers.is_header(sheet.row(0)):
            raise sheet.error(row, f"{cause} {remedy.capitalize()}.")
        raise sheet.error(row, f"{cause}{_if_uneven(grid)} Otherwise, {remedy}.")
    return sheet.tidy()


def _needed(full: Array, width: int) -> int:
    """A row may leave out the fields at its end that are empty in every row."""
    return int(np.flatnonzero(full[:, :width].any(axis=0)).max(initial=0)) + 1


def _if_uneven(grid: Grid) -> str:
    """The flags for rows that are meant to differ in length."""
    if advice := several_people(grid.sheet):
        return advice
    mark = {" ": "space", "\t": "tab"}.get(grid.delimiter, grid.delimiter)
    flags = "--meetings rows" + f" --split {headers.quoted(mark)}" * is_number(grid.sheet.row(0)[0])
    return (
        f" If each line lists people or tags that go together, give {flags}. If it has a node and "
        "then its partners, end the file's name with .adjlist."
    )


def _shift_header(sheet: Sheet) -> Sheet:
    """R writes row names under a header that is one field short."""
    top = ["", *sheet.row(0)]
    columns = [cells([[top[i]], *column[1:].chunks]) for i, column in enumerate(sheet.columns)]
    return replace(sheet, columns=columns)


def _title_rows(sheet: Sheet, options: Options, odd: Array | None = None) -> int:
    """How many rows at the top are a title. `odd` marks rows with an unusual number of fields."""
    top = [sheet.row(index) for index in range(min(len(sheet), TITLE_ROWS))]
    titles = _count_titles(top, options, np.zeros(len(top), bool) if odd is None else odd)
    for index in range(titles):
        text = " ".join(filter(None, top[index]))
        log.info(f"{sheet.where(index)}: skipped as a title: {text[:60]!r}.")
    return titles


def _count_titles(top: list[list[str]], options: Options, odd: Array) -> int:
    """All that stands above a known header; or else the rows that look like no data."""
    for index, row in enumerate(top):
        if headers.is_header(row, options.named):
            return index
    filled_rows = [[cell for cell in row if cell] for row in top]
    widest = max(map(len, filled_rows), default=0)
    titles = 0
    while titles < len(top) - 1 and _is_title(filled_rows[titles], widest, odd[titles]):
        titles += 1
    return titles


def _is_title(words: list[str], widest: int, odd: bool) -> bool:
    if is_number(words[0]):
        return False
    if len(words) == 1:
        # In a table of two columns, one word alone may be an edge with a missing end.
        return widest > 2 or " " in words[0] or odd
    # One field short is R's header above row names.
    return odd and len(words) != widest - 1
