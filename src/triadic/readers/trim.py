"""Cutting a table out of what surrounds it: titles, empty rows, rows of the wrong length."""

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.readers import names
from triadic.readers.options import Options
from triadic.readers.sheet import Sheet, cells, empty_error, filled, is_number


def rectangular(sheet: Sheet, widths: Array, width: int, options: Options) -> Sheet:
    """Drop titles and empty rows, then refuse any row with too few or too many fields."""
    if not len(sheet):
        raise empty_error(sheet.name)
    full = np.array([filled(column) for column in sheet.columns])
    rows = np.asarray(full.any(axis=0))
    sheet, widths, full = sheet.keep(rows), widths[rows], full[:, rows]
    first = title_rows(sheet, options, widths != width)
    sheet, widths, full = (
        sheet.keep(np.arange(len(sheet)) >= first),
        widths[first:],
        full[:, first:],
    )
    used = int(np.flatnonzero(full[:width].any(axis=1)).max(initial=0)) + 1
    if len(sheet) > 1 and widths[0] == used - 1 and not any(map(is_number, sheet.row(0))):
        # R writes row names under a header that is one field short.
        top = ["", *sheet.row(0)]
        columns = [cells([[top[i]], *c[1:].chunks]) for i, c in enumerate(sheet.columns)]
        sheet, widths[0] = Sheet(sheet.name, columns, sheet.lines), width
    if len(wrong := np.flatnonzero((widths < used) | full[width:].any(axis=0))):
        row = wrong[0]
        cut = row == len(sheet) - 1 and widths[row] < used
        raise sheet.error(
            row,
            f"{counted(widths[row], 'field')} where the other rows have {width}. "
            + (
                "The file looks truncated: copy it again, or mend the row."
                if cut
                else "Mend the row, quote names that hold the separator, or give --delimiter."
            ),
        )
    return sheet.tidy()


def title_rows(sheet: Sheet, options: Options, odd: Array | None = None) -> int:
    """How many rows at the top are a title: those above a known header, or lone or `odd` text."""
    top = [sheet.row(index) for index in range(min(len(sheet), 20))]
    first = next((i for i, row in enumerate(top) if names.is_header(row, options.named)), None)
    used = max((sum(map(bool, row)) for row in top), default=0)
    if first is None:
        first = 0
        for index, row in enumerate(top[:-1]):
            words = [cell for cell in row if cell]
            lone = len(words) == 1 and (
                used > 2 or " " in words[0] or (odd is not None and odd[index])
            )
            prose = odd is not None and odd[index] and len(words) != used - 1
            if not (lone or prose) or is_number(words[0]):
                break
            first += 1
    for index in range(first):
        text = " ".join(filter(None, top[index]))
        log.info(f"{sheet.where(index)}: skipped as a title: {text[:60]!r}.")
    return first
