"""Telling `t i j` from `i j count` when a list has no header."""

from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.network import Array
from triadic.readers.options import Options
from triadic.readers.sheet import Sheet, distinct, numeric_share, plain_ids

BY_COLUMNS = "Name the columns, as in --columns t,source,target or --columns source,target,count."


class Pair(NamedTuple):
    """What two columns would be like as the ends of the edges."""

    shared: int  # values that occur in both
    overlap: float  # as a share of all their values
    loops: int
    repeats: bool
    numbered: bool  # whether the first has no value twice, as row numbers and times may
    ordered: bool  # whether the first is the smaller in every row, of enough rows to mean it

    @classmethod
    def of(cls, sheet: Sheet, first: int, second: int) -> "Pair":
        stacked = pa.chunked_array(sheet.columns[first].chunks + sheet.columns[second].chunks)
        codes, levels = distinct(plain_ids(stacked))
        i, j = codes.astype(np.int64).reshape(2, -1)
        seen = [np.bincount(end, minlength=len(levels)) > 0 for end in (i, j)]
        shared, repeats = int((seen[0] & seen[1]).sum()), len(pc.unique(i << 32 | j)) < len(i)
        values = _numbers(levels)
        ordered = (
            values is not None and shared > 0 and len(i) >= 8 and (values[i] < values[j]).all()
        )
        loops, numbered = int((i == j).sum()), bool(seen[0].sum() == len(i))
        return cls(shared, shared / len(levels), loops, repeats, numbered, bool(ordered))

    @property
    def clean(self) -> bool:
        """Columns that share values by chance also coincide in some rows; ends seldom do."""
        return not self.loops and not self.numbered and (self.overlap >= 0.2 or self.ordered)

    def beats(self, other: "Pair") -> bool:
        if self.clean and (other.loops >= 3 or (self.ordered and not other.clean)):
            return True
        if other.clean and (self.loops or other.ordered or (self.repeats and not other.repeats)):
            return False
        wide = self.shared >= 2 * other.shared or self.overlap >= 2 * other.overlap
        enough = self.overlap >= 0.2 or not other.shared
        plain = self.overlap > 0.8 > 0.5 > other.overlap
        return self.overlap > other.overlap and enough and (wide or plain)


def _numbers(levels: Any) -> Array | None:
    try:
        return levels.cast("float64").to_numpy()
    except ValueError:
        return None


def infer_columns(sheet: Sheet, options: Options) -> tuple[int, int | None]:
    """The first of the two neighbouring columns that are the ends, and the count's column."""
    if len(sheet.columns) == 2:
        return 0, None
    if any(cell.startswith("{'") for cell in sheet.row(0)):
        raise sheet.error(
            0, "edge data as a Python dict. Save it with networkx's write_weighted_edgelist."
        )
    early, late = Pair.of(sheet, 0, 1), Pair.of(sheet, 1, 2)
    if not early.beats(late) and not late.beats(early):
        raise sheet.error(0, f"no header, and the values do not show the two ends. {BY_COLUMNS}")
    source, ends = (0, early) if early.beats(late) else (1, late)
    rest = [index for index in range(len(sheet.columns)) if index not in (source, source + 1)]
    numeric = [index for index in rest if numeric_share(sheet.columns[index]) > 0.5]
    if options.count == "none" or not numeric:
        return source, None
    if numeric == [0] and _is_time(sheet, 0, ends) is not False:
        return source, None
    if numeric == [2] and _is_time(sheet, 2, ends) is not True:
        return source, 2
    raise sheet.error(
        0, f"no header, and column {numeric[-1] + 1} could be a count or a time. {BY_COLUMNS}"
    )


def _is_time(sheet: Sheet, column: int, ends: Pair) -> bool | None:
    """True if the column looks like times, False if like counts, and None if it could be either."""
    codes, levels = distinct(sheet.columns[column])
    if (numbers := _numbers(levels)) is None:
        return None
    values = numbers[codes]
    rising = len(levels) > 3 and bool((np.diff(values) >= 0).all())
    if values.min() >= 1000 or (ends.repeats and rising):
        return True
    return None if ends.repeats else False
