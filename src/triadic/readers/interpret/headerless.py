"""Telling `t i j` from `i j count` when a list has no header.

The ends are two neighbouring columns that draw on the same values. Columns 1 and 2 are weighed
against columns 2 and 3, and the file is refused unless one pair clearly wins.
"""

from typing import Any, NamedTuple

import numpy as np
import pyarrow.compute as pc

from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells.advice import columns_flag, several_people
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import Sheet, distinct, is_numeric, plain_ids

SOME_OVERLAP = 0.2  # small counts share fewer values than this with the ids, just by being small
LOW_OVERLAP = 0.5
HIGH_OVERLAP = 0.8  # nearly every node is at both ends, which chance seldom brings about
CLEAR_LEAD = 2  # a pair wins on overlap alone if it has this many times the other's
MANY_LOOPS = 3  # a network may have a stray self-loop or two; more are chance coincidences
ORDERED_ROWS = 8  # i < j in this many rows happens by chance once in 256 times
EARLIEST_TIME = 1000  # years and timestamps are all above this, and counts hardly ever
RISING_VALUES = 4  # a sorted column with fewer distinct values may be sorted by chance


class Pair(NamedTuple):
    """What two columns would be like as the ends of the edges."""

    shared: int  # values that occur in both
    overlap: float  # as a share of all their values
    loops: int  # rows in which the two are equal
    repeats: bool  # whether some pair of values occurs twice
    numbered: bool  # whether the first has no value twice, as row numbers and times may
    ordered: bool  # whether the first is the smaller in every row, of enough rows to mean it

    @classmethod
    def of(cls, sheet: Sheet, first: int, second: int) -> "Pair":
        codes, levels = distinct(plain_ids(sheet.stacked(first, second)))
        i, j = codes.astype(np.int64).reshape(2, -1)
        in_first = np.bincount(i, minlength=len(levels)) > 0
        in_second = np.bincount(j, minlength=len(levels)) > 0
        shared = int((in_first & in_second).sum())
        values = _numbers(levels)
        ascending = values is not None and bool((values[i] < values[j]).all())
        return cls(
            shared=shared,
            overlap=shared / len(levels),
            loops=int((i == j).sum()),
            repeats=len(pc.unique(i * len(levels) + j)) < len(sheet),
            numbered=int(in_first.sum()) == len(sheet),
            ordered=ascending and shared > 0 and len(sheet) >= ORDERED_ROWS,
        )

    @property
    def clean(self) -> bool:
        """Columns that share values by chance also coincide in some rows; ends seldom do."""
        if self.loops or self.numbered:
            return False
        return self.overlap >= SOME_OVERLAP or self.ordered

    def beats(self, other: "Pair") -> bool:
        if self.clean and other.loops >= MANY_LOOPS:
            return True
        if self.clean and self.ordered and not other.clean:
            return True
        only_self_repeats = self.repeats and not other.repeats
        if other.clean and (self.loops or other.ordered or only_self_repeats):
            return False
        return self._overlaps_far_more(other)

    def _overlaps_far_more(self, other: "Pair") -> bool:
        if self.overlap <= other.overlap:
            return False
        if self.overlap < SOME_OVERLAP and other.shared:
            return False
        return (
            self.shared >= CLEAR_LEAD * other.shared
            or self.overlap >= CLEAR_LEAD * other.overlap
            or (self.overlap > HIGH_OVERLAP and other.overlap < LOW_OVERLAP)
        )


def infer_columns(sheet: Sheet, options: Options) -> tuple[int, int | None]:
    """The first of the two neighbouring columns that are the ends, and the count's column."""
    if len(sheet.columns) == 2:
        return 0, None
    if any(cell.startswith("{'") for cell in sheet.row(0)):
        raise sheet.error(
            0, "edge data as a Python dict. Save it with networkx's write_weighted_edgelist."
        )
    source, ends = _find_ends(sheet)
    others = [index for index in range(len(sheet.columns)) if index not in (source, source + 1)]
    numeric = [index for index in others if is_numeric(sheet.columns[index])]
    if options.count == "none" or not numeric:
        return source, None
    # By custom a time comes before the ends and a count after them. The values can only object.
    if numeric == [0] and not _looks_like_counts(sheet.columns[0], ends):
        return source, None
    if numeric == [2] and not _looks_like_times(sheet.columns[2], ends):
        return source, 2
    raise headerless_error(sheet, f"column {numeric[-1] + 1} could be a count or a time")


def headerless_error(sheet: Sheet, cause: str) -> TriadicError:
    width = len(sheet.columns)
    orders = ["t,source,target", "source,target,count"] if width > 2 else ["source,target"]
    flags = " or ".join(dict.fromkeys(columns_flag(order, width) for order in orders))
    advice = several_people(sheet)  # the first row may be a header after all
    return sheet.error(0, f"no header, and {cause}. Name the columns with {flags}.{advice}")


def _find_ends(sheet: Sheet) -> tuple[int, Pair]:
    early, late = Pair.of(sheet, 0, 1), Pair.of(sheet, 1, 2)
    if early.beats(late):
        return 0, early
    if late.beats(early):
        return 1, late
    raise headerless_error(sheet, "the values do not show the two ends")


def _looks_like_times(column: Any, ends: Pair) -> bool:
    """Large throughout, or in rising order in a list where pairs come back."""
    values = _numbers(column)
    if values is None:
        return False
    rising = len(np.unique(values)) >= RISING_VALUES and bool((np.diff(values) >= 0).all())
    return bool(values.min() >= EARLIEST_TIME) or (ends.repeats and rising)


def _looks_like_counts(column: Any, ends: Pair) -> bool:
    """Small numbers in a list that has each pair once."""
    values = _numbers(column)
    return values is not None and not ends.repeats and bool(values.min() < EARLIEST_TIME)


def _numbers(texts: Any) -> Array | None:
    try:
        return texts.cast("float64").to_numpy()
    except ValueError:
        return None
