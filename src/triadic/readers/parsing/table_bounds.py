"""Cutting a table out of what surrounds it: titles, empty rows, rows of the wrong length."""

from dataclasses import replace

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.readers.cells import headers
from triadic.readers.cells.advice import several_people
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, cells, empty_error, filled, is_number

TITLE_ROWS = 20  # a table that starts further down than this is not looked for


def rectangular(sheet: Sheet, widths: Array, width: int, options: Options, titles: bool) -> Sheet:
    """Drop titles and empty rows, then refuse any row with too few or too many fields.

    `widths` has each row's number of fields, and `width` is the usual one.
    """
    if not len(sheet):
        raise empty_error(sheet.name)
    full = np.array([filled(column) for column in sheet.columns]).T
    keep, whole = np.asarray(full.any(axis=1)), sheet
    if titles:
        odd = (widths < _needed(full, width)) | (widths > width)
        skipped = title_rows(sheet.keep(keep), options, odd[keep])
        keep[np.flatnonzero(keep)[:skipped]] = False
    sheet, widths, full = sheet.keep(keep), widths[keep], full[keep]

    needed = _needed(full, width)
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
        raise sheet.error(row, f"{cause}{_if_uneven(whole, options)} Otherwise, {remedy}.")
    return sheet.tidy()


def _needed(full: Array, width: int) -> int:
    """A row may leave out the fields at its end that are empty in every row."""
    return int(np.flatnonzero(full[:, :width].any(axis=0)).max(initial=0)) + 1


def _if_uneven(sheet: Sheet, options: Options) -> str:
    """The flags for rows that are meant to differ in length."""
    if advice := several_people(sheet):
        return advice
    mark = {" ": "space", "\t": "tab"}.get(str(options.delimiter), str(options.delimiter))
    flags = "--meetings rows" + f" --split {headers.quoted(mark)}" * is_number(sheet.row(0)[0])
    return (
        f" If each line lists people or tags that go together, give {flags}. If it has a node and "
        "then its partners, end the file's name with .adjlist."
    )


def _shift_header(sheet: Sheet) -> Sheet:
    """R writes row names under a header that is one field short."""
    top = ["", *sheet.row(0)]
    columns = [cells([[top[i]], *column[1:].chunks]) for i, column in enumerate(sheet.columns)]
    return replace(sheet, columns=columns)


def title_rows(sheet: Sheet, options: Options, odd: Array | None = None) -> int:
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
