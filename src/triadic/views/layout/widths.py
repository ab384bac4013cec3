"""Fitting a table to a narrow page. Widths are estimates, in characters."""

import re
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

# What fits across LaTeX's narrowest standard page, of 345 points, and across a phone.
AT_SMALL, AT_SCRIPTSIZE, ON_A_PHONE = 72, 86, 58
GAP, NORMAL_GAP = 1.6, 2.6  # between two columns, in small type and otherwise
ON_A_PAGE = 50  # lines of small type, which leaves room for a caption and notes
SHORTEST_LINE = 10  # of wrapped text
INDENT = 2  # of its later lines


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
        space = "(?<!,) " if self.is_numeric else " "  # an interval stays whole
        words = [word for cell in self.cells for word in re.split(space, cell)]
        return max(map(len, [*self.heading.split(), *words]), default=0)

    @property
    def longest_part(self) -> int:
        """With a line break after each colon too, as in "covariate:distance"."""
        parted = self._replace(cells=[cell.replace(":", ": ") for cell in self.cells])
        return min(parted.longest_word + INDENT, self.longest_word)


def fits_on_a_phone(columns: Sequence[Column]) -> bool:
    """Text needs room for more than a word on each line."""
    widths = [
        each.narrowest if each.is_numeric else max(each.narrowest, min(each.widest // 2, 25))
        for each in columns
    ]
    return sum(widths) + len(columns) <= ON_A_PHONE


def needs_small_type(columns: Sequence[Column]) -> bool:
    return sum(each.widest + NORMAL_GAP for each in columns) > AT_SMALL


def printed_widths(columns: Sequence[Column]) -> list[int]:
    """Widths at which the table fits, with cells of numbers broken only if that saves lines."""
    room = AT_SCRIPTSIZE - GAP * len(columns)
    if sum(each.widest for each in columns) <= room:
        return [each.widest for each in columns]
    whole = _with_text_wrapped(columns, [each.narrowest for each in columns], room)
    broken = _with_text_wrapped(columns, [each.longest_word for each in columns], room)
    if sum(broken) > room:
        return _with_text_wrapped(columns, [each.longest_part for each in columns], room)
    is_better = sum(whole) > room or sum(_heights(columns, broken)) < sum(_heights(columns, whole))
    return broken if is_better else whole


def pages_of(columns: Sequence[Column], widths: Sequence[int], is_small: bool) -> list[slice]:
    """The rows on each page."""
    most = ON_A_PAGE if is_small else 0.7 * ON_A_PAGE
    starts, used = [0], 0
    for row, height in enumerate(_heights(columns, widths)):
        if used + height > most:
            starts.append(row)
            used = 0
        used += height
    return [slice(start, stop) for start, stop in zip(starts, [*starts[1:], None], strict=True)]


def _heights(columns: Sequence[Column], widths: Sequence[int]) -> list[int]:
    """The number of lines in each row."""
    lines = [
        [len(lines_of(cell, width)) for cell in column.cells]
        for column, width in zip(columns, widths, strict=True)
    ]
    return [max(1, *row) for row in zip(*lines, strict=True)]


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
    >>> lines_of("null mean (sd)", 9), lines_of("5.0 (3.7, 6.5)", 10)
    (['null mean', '(sd)'], ['5.0', '(3.7, 6.5)'])
    """
    glued = re.sub(r"(?<=\d,) (?=-?\d)", "\N{NO-BREAK SPACE}", text)
    lines = textwrap.wrap(glued, max(width, 1), break_long_words=False, break_on_hyphens=False)
    return [line.replace("\N{NO-BREAK SPACE}", " ") for line in lines]
