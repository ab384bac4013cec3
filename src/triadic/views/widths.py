"""Fitting a table to a narrow page. Widths are estimates, in characters."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

# What fits across LaTeX's narrowest standard page, of 345 points, and across a phone.
AT_SMALL, AT_SCRIPTSIZE, ON_A_PHONE = 72, 86, 58
GAP = 1.6  # between two columns in small type
SHORTEST_LINE = 14  # of wrapped text


class Column(NamedTuple):
    heading: str
    cells: Sequence[str]
    is_numeric: bool

    @property
    def widest(self) -> int:
        return max(map(len, [self.heading, *self.cells]))

    @property
    def narrowest(self) -> int:
        """With a line break at every space, except within a cell of numbers."""
        return max([self.longest_word, *map(len, self.cells if self.is_numeric else ())])

    @property
    def longest_word(self) -> int:
        return max(map(len, " ".join([self.heading, *self.cells]).split()), default=0)


def fits_on_a_phone(columns: Sequence[Column]) -> bool:
    """Text needs room for more than a word on each line."""
    widths = [
        each.narrowest if each.is_numeric else max(each.narrowest, min(each.widest // 2, 25))
        for each in columns
    ]
    return sum(widths) + len(columns) <= ON_A_PHONE


def needs_small_type(columns: Sequence[Column]) -> bool:
    return sum(each.widest + 2.6 for each in columns) > AT_SMALL


def printed_widths(columns: Sequence[Column]) -> list[int]:
    """Headings and text are wrapped until the table fits, and cells of numbers only if need be."""
    room = AT_SCRIPTSIZE - GAP * len(columns)
    widths = [each.widest for each in columns]
    if sum(widths) > room:
        widths = _with_text_wrapped(columns, [each.narrowest for each in columns], room)
    if sum(widths) > room:
        widths = _with_text_wrapped(columns, [each.longest_word for each in columns], room)
    return widths


def _with_text_wrapped(columns: Sequence[Column], least: Sequence[int], room: float) -> list[int]:
    """Numbers get their `least` width, and the widest text shrinks into the room that is left."""
    texts = [index for index, each in enumerate(columns) if not each.is_numeric]
    widths = [each.widest if index in texts else least[index] for index, each in enumerate(columns)]
    while sum(widths) > room:
        loose = [index for index in texts if widths[index] > max(least[index], SHORTEST_LINE)]
        if not loose:
            break
        widths[max(loose, key=lambda index: widths[index])] -= 1
    return widths


def lines_of(text: str, width: int) -> list[str]:
    """
    >>> lines_of("null mean (sd)", 9)
    ['null mean', '(sd)']
    """
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)
