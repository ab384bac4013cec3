"""Quoted cells of delimited text, which may be long and span lines, as a mail's body does."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from triadic.core.messages import counted, log
from triadic.errors import TriadicError

LONGEST_FIELD = 2**31 - 1  # what the csv module takes on any platform
QUOTED = re.compile(r'(?<![^\t;|, \n])"(?:[^"]++|"")*+"(?![^\t;|, \n])')


@contextmanager
def long_fields() -> Iterator[None]:
    before = csv.field_size_limit(LONGEST_FIELD)
    try:
        yield
    finally:
        csv.field_size_limit(before)


def whole_rows(lines: Iterable[str]) -> list[str]:
    r"""With the lines of a quoted cell joined, for telling the delimiter and the width.

    >>> whole_rows(['a,"x\n', 'y, z"\n', 'b,5" disk\n'])
    ['a,"x y, z"', 'b,5" disk']
    """
    if '"' in (text := "".join(lines)):
        text = QUOTED.sub(lambda found: found[0].replace("\n", " "), text)
    return list(filter(None, text.split("\n")))


def quote_error(place: str) -> TriadicError:
    return TriadicError(
        f"{place}: a quotation mark opens here and swallows the next rows. Close or remove it."
    )


def check_multiline(
    place: str, lines: Sequence[str], row: Sequence[str], delimiter: str, width: int
) -> None:
    """Tell a cell that spans lines from a stray quotation mark, which swallows whole rows."""
    inner = [line for cell in row for line in cell.splitlines()[1:]]
    sizes = [1 + line.count(delimiter) for line in inner]
    if max(sizes, default=0) < width:
        return
    try:
        (strictly,) = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    except (csv.Error, ValueError) as error:
        raise quote_error(place) from error
    if len(strictly) != width:
        raise quote_error(place)
    if set(sizes) == {width}:
        log.warning(
            f"{place}: a quoted cell holds {counted(len(sizes), 'line')} of the width of a row. If "
            "those are rows, remove the quotation marks."
        )
