"""The flags that a message offers, written out so that they can be pasted."""

import re
from collections.abc import Sequence

from triadic.readers.cells import headers
from triadic.readers.cells.memberships import MEMBERSHIPS, SAMPLE
from triadic.readers.parsing.sheet import Sheet

AUTHORS = ("au", "authors", "author")  # as Web of Science, Scopus and Zotero call the column
MOST_COLUMNS = 20  # that a message spells out


def series_of(header: Sequence[str], member: str | None = None) -> list[str]:
    """The most columns whose names differ only by a number; or those that `member` is among.

    >>> series_of(["id", "friend1", "friend2", "q7"])
    ['friend1', 'friend2']
    """
    groups: dict[str, list[str]] = {}
    for name in header:
        groups.setdefault(re.sub(r"\d+(?=\D*$)", "0", name), []).append(name)
    series = [
        names
        for stem, names in groups.items()
        if stem not in ("0", "V0", "X0") and len(set(names)) > 1 and member in (None, *names)
    ]
    return max(series, key=len, default=[])


def several_people(sheet: Sheet) -> str:
    """A sentence for a table that seems to have several people in each row; or else nothing."""
    sheet = sheet.headed()
    sample = (column[:SAMPLE].to_pylist() for column in sheet.columns)
    values = {name: set(cells) - {""} for name, cells in zip(sheet.header, sample, strict=True)}
    for name in (name for name in values if headers.plain(name) in AUTHORS):
        for mark in (mark for mark in ";|," if any(mark in cell for cell in values[name])):
            flags = f"--meetings rows --source {headers.quoted(name)} --split '{mark}'"
            return f" For a bibliography, give {flags}."
    series = series_of(list(values))
    named = set().union(*(values.pop(name) for name in series))
    is_header = named.isdisjoint(series)  # whose names do not come back below
    if not is_header or len(series) > MOST_COLUMNS or set(map(str.lower, named)) <= MEMBERSHIPS:
        return ""
    people = headers.quoted(",".join(series))
    if choosers := [name for name in values if name and values[name] & named]:
        chooser = headers.quoted(max(choosers, key=lambda name: len(values[name] & named)))
        return f" For a survey's nominations, give --source {chooser} --target {people} --directed."
    return f" If each row lists a meeting's people, give --meetings rows --source {people}."


def columns_flag(first: str, width: int) -> str:
    """
    >>> columns_flag("source,target", 4)
    '--columns source,target,c3,c4'
    """
    rest = [f"c{number}" for number in range(first.count(",") + 2, width + 1)]
    return f"--columns {','.join([first, *rest])}" if width <= MOST_COLUMNS else "--columns"
