"""Cutting times into windows that follow the calendar."""

import math
import re
from datetime import datetime
from typing import NamedTuple

import numpy as np

from triadic.core.events import Kind
from triadic.core.messages import log
from triadic.core.network import Array
from triadic.errors import TriadicError

MINUTE, DAY = 60, 86_400
SECONDS = {"s": 1, "min": MINUTE, "h": 3600, "d": DAY, "w": 7 * DAY}
MONTHS = {"mo": 1, "y": 12}
SPELLINGS = {"sec": "s", "second": "s", "minute": "min", "hr": "h", "hour": "h", "day": "d"}
SPELLINGS |= {"wk": "w", "week": "w", "month": "mo", "yr": "y", "year": "y"}
EXAMPLES = "30min, 1h, 1d, 1w, 1mo or 1y, or a plain number for times that are plain numbers"
FIRST_MONDAY = 4 * DAY  # of 1970
SHORTEST_MONTH = 28 * DAY
MOST_WAVES = 100  # a column with more values than this holds times, which need a window
MOST_WINDOWS = 1e12  # empty ones included; beyond this, floats cannot tell them apart
DECIMALS = 9  # of a time in windows, so that 0.3 / 0.1 counts as 3 and not as 2.999...


class Width(NamedTuple):
    """The length of a window. A plain number has the unit ""."""

    amount: float
    unit: str

    @classmethod
    def of(cls, window: object) -> "Width":
        """
        >>> Width.of("30 minutes"), Width.of(5)
        (Width(amount=30.0, unit='min'), Width(amount=5.0, unit=''))
        """
        found = re.fullmatch(r"(\d*\.?\d+(?:e[+-]?\d+)?)? *([a-z]*)", str(window).strip().lower())
        if found and found[0]:
            word = found[2].removesuffix("s") or found[2]
            amount, unit = float(found[1] or 1), SPELLINGS.get(word, word)
            whole = unit not in MONTHS or amount % 1 == 0
            if unit in ("", *SECONDS, *MONTHS) and 0 < amount < math.inf and whole:
                return cls(amount, unit)
        raise TriadicError(f"Cannot read the window {str(window)!r}. Give one like {EXAMPLES}.")

    def __str__(self) -> str:
        return f"{self.amount:.15g}{self.unit}"


class Windows(NamedTuple):
    """The windows that hold an event, in order."""

    of_events: Array  # each event's place in `starts`
    starts: list[str]
    positions: list[int]  # counted from the first, with the empty windows
    width: str | None  # None if each value is a window
    seconds: float | None  # a window's length, where it is known and fixed


def cut(times: Array, kind: Kind, window: object = None, origin: object = None) -> Windows:
    """A window holds its start but not its end. Without `window`, each value is one.

    >>> cut(np.array([1999.0, 2003, 2004, 2011]), "number", 5).starts
    ['1995', '2000', '2010']
    """
    if window is None:
        return _waves(times, kind, origin)
    width = Width.of(window)
    if kind == "clock" and not width.unit:
        # 3600 or 86400 most likely mean seconds, whereas 1 or 7 could well mean days.
        has_only_days = not (times % DAY).any()
        if width.amount % (DAY if has_only_days else MINUTE):
            raise TriadicError(
                f"The times are dates, so the window {width} needs a unit, as in {width}d."
            )
        log.warning(
            f"The times are dates, so the window {width} is taken as {width} seconds. Give it a "
            f"unit, as in {width}s or {width}d."
        )
        width = Width(width.amount, "s")
    if width.unit in MONTHS:
        if kind == "number":
            raise TriadicError(
                f"The times are plain numbers, which have no calendar for the window {width}. "
                "Give a plain number in their own unit, as in --window 1 for years."
            )
        return _months(times, width, origin)

    length = width.amount * SECONDS.get(width.unit, 1)
    if kind == "number":
        zero = _number(origin, bool(width.unit))
    else:
        midnight = times.min() // DAY * DAY
        monday = midnight - (midnight - FIRST_MONDAY) % SECONDS["w"]
        zero = _moment(origin, monday if length % SECONDS["w"] == 0 else midnight)
    if np.abs(times - zero).max() > MOST_WINDOWS * length:
        raise TriadicError(f"The window {width} is too short for these times. Use a longer one.")
    steps, index = np.unique(
        np.floor(((times - zero) / length).round(DECIMALS)), return_inverse=True
    )
    starts = _labels(zero + steps * length, kind)
    return Windows(index, starts, _from_first(steps), str(width), length if width.unit else None)


def _waves(times: Array, kind: Kind, origin: object) -> Windows:
    values, index = np.unique(times, return_inverse=True)
    if kind == "clock" or len(values) > MOST_WAVES or origin is not None:
        raise TriadicError(f"Say how long a window is, with --window: {EXAMPLES}.")
    return Windows(index, _labels(values, kind), list(range(len(values))), None, None)


def _months(times: Array, width: Width, origin: object) -> Windows:
    length = width.amount * MONTHS[width.unit]
    new_year = _dates(times.min()).astype("datetime64[Y]")
    zero = _moment(origin, float(_seconds(new_year)))
    month = _dates(np.array(zero)).astype("datetime64[M]")
    offset = zero - _seconds(month)
    if offset >= SHORTEST_MONTH:
        raise TriadicError(f"Not every month has the day of the origin {origin}. Use day 1 to 28.")
    months = (_dates(times - offset).astype("datetime64[M]") - month).astype(np.int64)
    steps, index = np.unique(months // length, return_inverse=True)
    starts = _seconds(month + (steps * length).astype(np.int64)) + offset
    return Windows(index, _labels(starts, "clock"), _from_first(steps), str(width), None)


def _number(origin: object, in_seconds: bool) -> float:
    """The origin of times that are plain numbers."""
    if origin is None:
        return 0.0
    if in_seconds and (seconds := _time_of_day(origin)) is not None:
        return seconds
    try:
        if math.isfinite(value := float(str(origin))):
            return value
    except ValueError:
        pass
    raise TriadicError(f"The times are plain numbers, so the origin {origin} must be one too.")


def _moment(origin: object, default: float) -> float:
    """The origin of clock times. A time of day alone counts from the `default` midnight."""
    if origin is None:
        return default
    if (seconds := _time_of_day(origin)) is not None:
        return default + seconds
    try:
        return (datetime.fromisoformat(str(origin).strip()) - datetime(1970, 1, 1)).total_seconds()
    except (ValueError, TypeError):  # the latter if it has a zone
        raise TriadicError(
            f"Cannot read the origin {str(origin)!r}. Write it like 2020-01-31, 2020-01-31T06:00 "
            "or 06:00, on the data's own clock and without a zone."
        ) from None


def _time_of_day(origin: object) -> float | None:
    found = re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?", str(origin).strip())
    if not found:
        return None
    hours, minutes, seconds = (int(part or 0) for part in found.groups())
    return float((hours * 60 + minutes) * 60 + seconds)


def _dates(seconds: Array) -> Array:
    return np.floor(seconds).astype(np.int64).astype("datetime64[s]")


def _seconds(dates: Array) -> Array:
    return dates.astype("datetime64[s]").astype(np.int64)


def _from_first(steps: Array) -> list[int]:
    return [int(step) for step in steps - steps[0]]


def _labels(starts: Array, kind: Kind) -> list[str]:
    """With no more digits than the starts need."""
    if kind == "number":
        return [f"{start:.15g}" for start in starts]
    units = {"D": DAY, "m": MINUTE, "s": 1}
    unit = next((unit for unit, size in units.items() if not (starts % size).any()), "us")
    moments = np.rint(starts * 1e6).astype(np.int64).astype("datetime64[us]")
    return list(map(str, moments.astype(f"datetime64[{unit}]")))
