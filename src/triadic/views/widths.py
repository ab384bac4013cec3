"""Fitting a table to a narrow page. Widths are estimates, in characters."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

# What fits across LaTeX's narrowest standard page, of 345 points, and across a phone.
AT_SMALL, AT_SCRIPTSIZE, ON_A_PHONE = 72, 86, 58
GAP = 1.6  # between two columns in small type
SHORTEST_LINE = 12  # of wrapped text


class Column(NamedTuple):
    heading: str
    cells: Sequence[str]
    is_numeric: bool  # numbers are never broken over lines

    @property
    def widest(self) -> int:
        return max(map(len, [self.heading, *self.cells]))

    @property
    def narrowest(self) -> int:
        """With a line break at every space."""
        cells = self.cells if self.is_numeric else " ".join(self.cells).split()
        return max(map(len, [*self.heading.split(), *cells]), default=0)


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
    """Headings over numbers are wrapped first, and then the widest text, until the table fits."""
    widths = [each.widest for each in columns]
    room = AT_SCRIPTSIZE - GAP * len(columns)
    if sum(widths) > room:
        widths = [each.narrowest if each.is_numeric else each.widest for each in columns]
    texts = [index for index, each in enumerate(columns) if not each.is_numeric]
    while texts and sum(widths) > room:
        widest = max(texts, key=lambda index: widths[index])
        if widths[widest] <= SHORTEST_LINE:
            break
        widths[widest] -= 1
    return widths


def lines_of(heading: str, width: int) -> list[str]:
    """
    >>> lines_of("null mean (sd)", 9)
    ['null mean', '(sd)']
    """
    return textwrap.wrap(heading, width, break_long_words=False, break_on_hyphens=False)
