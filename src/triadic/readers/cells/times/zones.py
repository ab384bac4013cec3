"""Time zones: which clock a column is on."""

import re

import numpy as np

from triadic.core.network import Array
from triadic.readers.cells.times.column import DAY

HOUR = 3600
HOURS_AHEAD = {"z": 0, "utc": 0, "gmt": 0, "bst": 1, "cet": 1, "cest": 2, "est": -5, "edt": -4}
HOURS_AHEAD |= {"cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
ZONE = re.compile(
    rf"(?:utc|gmt)? ?([+-])([01]?\d):?([0-5]\d)?(?!\d)(?: ?\(.*\))?|({'|'.join(HOURS_AHEAD)})\b"
)
SEASON = 30 * DAY  # the least time between two changes of one place's clocks
CHANGING = (2, 3, 4, 9, 10, 11)  # the months in which clocks are changed


def split_zone(text: str) -> tuple[float, str]:
    """The offset in seconds with which a text in lower case starts, or NaN; and the rest."""
    found = ZONE.match(text)
    if not found:
        return np.nan, text
    rest = text[found.end() :]
    if found[4]:
        return HOUR * HOURS_AHEAD[found[4]], rest
    seconds = HOUR * int(found[2]) + 60 * int(found[3] or 0)
    return (-seconds if found[1] == "-" else seconds), rest


def is_one_place(wall: Array, offset: Array) -> bool:
    """Whether the offsets differ no more than summer and winter time do."""
    if np.ptp(offset) == 0:
        return True
    if np.ptp(offset) > HOUR:
        return False
    instant = wall - offset
    order = np.lexsort((offset, instant))
    changes = np.flatnonzero(np.diff(offset[order]))
    months = instant[order].astype("datetime64[s]").astype("datetime64[M]").astype(int)
    for first, last in zip(months[changes], months[changes + 1], strict=True):
        if not np.isin(np.arange(first, last + 1) % 12 + 1, CHANGING).any():
            return False
    # Each season but the first and the last lies between two events of the other.
    before, after = instant[order][changes[:-1]], instant[order][changes[1:] + 1]
    return bool((after - before >= SEASON).all())
