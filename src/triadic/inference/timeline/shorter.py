"""Finding a shorter window, for a record that has too few."""

import math

import numpy as np

from triadic.core.events import Events
from triadic.errors import TriadicError
from triadic.inference.timeline.windows import DAY, Width, Windows, cut

CALENDAR = ("1y", "3mo", "1mo", "1w", "1d")  # anything shorter mixes times of day
FEWEST_EDGES = 20  # in the median window; fewer leave next to no shared partners


def sound_window(events: Events, given: Windows, origin: object, wanted: int) -> Windows | None:
    """The longest round window that gives as many as are wanted, if there is one."""
    for width in _candidates(events, given):
        try:
            windows = cut(events.time, events.kind, width, origin)
        except TriadicError:  # as for months of plain seconds
            continue
        if len(windows.starts) >= wanted:
            edges = np.median(np.bincount(windows.of_events, events.count))
            return windows if edges >= FEWEST_EDGES else None
    return None


def _candidates(events: Events, given: Windows) -> list[str]:
    if given.width is None:  # a wave cannot be divided
        return []
    length, unit = Width.of(given.width)
    if events.kind == "clock" or unit:
        return list(CALENDAR)
    if length % DAY == 0:  # it can only be in seconds
        return [str(7 * DAY), str(DAY)]
    top = 10.0 ** math.floor(math.log10(length))
    return [f"{top * share:g}" for share in (5, 2, 1, 0.5, 0.2, 0.1) if top * share < length]
