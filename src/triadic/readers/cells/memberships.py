"""What says that a person was at a meeting: a mark in a matrix, or a name on a line."""

from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, is_number

PRESENT = ("x", "y", "yes", "true")
ABSENT = ("", "-", "n", "no", "false")
MARKS = dict.fromkeys(PRESENT, 1.0) | dict.fromkeys(ABSENT, 0.0)
MEMBERSHIPS = {*MARKS, "0", "1", "0.0", "1.0"}
SAMPLE = 1000  # rows that decide whether a table looks like a matrix


def lists_members(sheet: Sheet, options: Options) -> bool:
    """Whether --meetings rows means one meeting per line, and not a matrix."""
    if options.meetings != "rows" or options.named or sheet.header or len(sheet.columns) < 2:
        return False
    if options.separator:
        return True
    # The first row and the first column of a matrix may be labels.
    body = [cell for column in sheet.columns[1:] for cell in column[1:SAMPLE].to_pylist()]
    names = [cell for cell in body if cell.lower() not in MEMBERSHIPS]
    if options.count == "none" or all(map(is_number, body)):  # a matrix of counts, as likely
        return False
    return len(names) > len(list(filter(None, body))) / 2
