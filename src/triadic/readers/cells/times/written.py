"""Dates and times of day in writing.

A column has few distinct days, however many rows it has. So Arrow takes off the time of day, and
only what is left is read one by one.
"""

import re
from datetime import date
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.readers.cells.times.column import DAY, MICRO, Column, Times
from triadic.readers.cells.times.days import read_days
from triadic.readers.cells.times.zones import HOUR, is_one_place, split_zone
from triadic.readers.options import ORDERS, Options
from triadic.readers.parsing.sheet import all_match, distinct

CLOCK = (
    r"^(?P<before>.*?)(?P<hour>\d{1,2}):(?P<minute>\d\d)"
    r"(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?(?P<after>.*)$"
)
# The ways to write a time of day without a colon, and how they are with one.
RESPELLINGS = {
    r"^(\d{8})[t ]?(\d\d)(\d\d)(\d\d)": r"\1 \2:\3:\4",
    r"^(\d{8})[t ]?(\d\d)(\d\d)": r"\1 \2:\3",
    r"^(\d{8})[t ]?(\d\d)$": r"\1 \2:00",
    r"( \d{1,2})[.h](\d\d)( ?[ap]m)?$": r"\1:\2\3",
    r"^(\d{1,2})\.(\d\d) ?([ap]\.?m\.?)$": r"\1:\2\3",
    r"^(\d{4}-\d\d-\d\d)[t ](\d\d?)(z|[+-].*)?$": r"\1 \2:00\3",
    r"^((?:[^:]* )?\d{1,2}) ?([ap]\.?m\.?)$": r"\1:00\2",
}
UNUSUAL = {
    r"^(\d\d[A-Za-z]{3}\d+):": r"\1 ",  # SAS joins the day and the time with a colon
    r"^(\d{4}-\d\d-\d\d[^/]*)/\d{4}-.*": r"\1",  # a period counts from its start
}
SLOTS = (  # each keeps the start. With pm only at the end, as in 11:00-1:00 pm, that is unclear
    r"^((?:.*[ T])?\d\d?:\d\d) ?(?:-|–|to) ?\d\d?:\d\d$",
    r"^(.*\d:\d\d:\d\d) ?(?:-|–|to) ?\d\d?:\d\d:\d\d$",
    r"(?i)^(.*\d ?[ap]m) ?(?:-|–|to) ?[\d:]+ ?[ap]m$",
)
SLOT_OR_ZONE = r"[ T](?P<start>\d\d:\d\d)-(?P<end>(?:0\d|1[0-2]):\d\d)$"
HALF_OF_DAY = re.compile(r"([ap])\.?m\b\.?\s*")
SHORT_YEAR = re.compile(r"\d\d([-/.])\d\d?\1\d\d?\b")  # which may come first, as in 24/03/01
YEAR = 366  # days
FIRST_DAY = date(1970, 1, 1)
MOST_DAYS = 100_000  # in one column: every day of 270 years, or of ten years in 27 zones
UNREADABLE = "is no possible date or time. Correct it, as in 2020-01-31 14:05"


def read_written(column: Column, options: Options) -> Times:
    if plain := _plain_iso(column.texts):
        return plain
    texts = _starts_of_slots(column.texts)
    for pattern, respelt in UNUSUAL.items():
        if re.search(pattern, texts[0].as_py()):
            texts = pc.replace_substring_regex(texts, pattern, respelt)
    hour, seconds, which, rests = _take_apart(texts)
    if len(rests) > MOST_DAYS:
        raise column.error(
            which >= 0, "is among too many different days to be a date. Check --time"
        )
    days, halves, offsets = zip(*map(_split_rest, rests), strict=True)
    half, offset = np.array(halves)[which], np.array(offsets)[which]

    wrong = np.isnan(seconds) | (hour * HOUR + seconds > DAY) | ((half >= 0) & (hour > 12))
    if wrong.any():
        raise column.error(wrong, UNREADABLE)
    seconds += HOUR * np.where(half >= 0, hour % 12 + half, hour)
    if not any(days):
        return Times(seconds, "number", "seconds since midnight")
    day, order = _day_numbers(
        column, days, which, options.dates if options.dates in ORDERS else None
    )
    wall = (day * DAY * MICRO + np.rint(seconds * MICRO)) / MICRO
    how = f"dates, {order}" if order else "dates"

    if (unzoned := np.isnan(offset)).all():
        return Times(wall, "clock", how, order=order)
    if unzoned.any():
        raise column.error(unzoned, "has no zone, and others have. Give a zone to all or to none")
    if is_one_place(wall, offset):
        return Times(wall, "clock", how, tuple(map(int, np.unique(offset))), order)
    instant = np.rint((wall - offset) * MICRO) / MICRO
    return Times(instant, "clock", f"{how}, from several zones to UTC", (0,), order)


def _starts_of_slots(texts: Any) -> Any:
    """A slot such as 09:00-10:00 counts from its start. In 09:00-05:00, the end is a zone."""
    if all_match(texts, SLOT_OR_ZONE):
        start, end = pc.extract_regex(texts, SLOT_OR_ZONE).flatten()
        if not pc.all(pc.less(start, end)).as_py():
            return texts
    slot = next((pattern for pattern in SLOTS if all_match(texts, pattern)), None)
    return pc.replace_substring_regex(texts, slot, r"\1") if slot else texts


def _plain_iso(texts: Any) -> Times | None:
    """ISO 8601 in UTC or without a zone, which Arrow reads far quicker."""
    in_utc = pc.all(pc.ends_with(texts, "Z")).as_py()
    stamp = pa.timestamp("us", "UTC" if in_utc else None)
    try:
        texts[:1].cast(stamp)  # a cast that fails on every row is slow
        micros = texts.cast(stamp).cast(pa.int64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    return Times(micros / MICRO, "clock", "dates", (0,) if in_utc else ())


def _take_apart(texts: Any) -> tuple[Array, Array, Array, list[str]]:
    """Each row's hour and the seconds after it, and its position among the distinct rests."""
    heads, tails = _halves(texts)
    codes, levels = distinct(tails)
    hour, seconds, rest = _split_clock(levels)
    rest = pc.binary_join_element_wise(pc.utf8_lower(heads), rest.take(codes), " ")
    which, rests = distinct(rest)
    return hour[codes], seconds[codes], which, rests.to_pylist()


def _halves(texts: Any) -> tuple[Any, Any]:
    """Cut off a leading date of digits. The tails then repeat, and are far fewer to look into."""
    for mark in " T":
        if pc.all(pc.match_substring_regex(texts, rf"^[\d./-]+{mark}\d+:")).as_py():
            parts = pc.split_pattern(texts, mark, max_splits=1)
            return pc.list_element(parts, 0), pc.list_element(parts, 1)
    return pc.utf8_slice_codeunits(texts, 0, 0), texts


def _split_clock(texts: Any) -> tuple[Array, Array, Any]:
    """The hour, the seconds after it (NaN if impossible), and the text with | for the two."""
    texts = pc.replace_substring_regex(pc.utf8_lower(texts), r"[|\s\p{Z}]+", " ")
    if not pc.all(pc.match_substring(texts, ":")).as_py():
        for pattern, respelt in RESPELLINGS.items():
            texts = pc.replace_substring_regex(texts, pattern, respelt)
    parts = pc.extract_regex(texts, CLOCK)

    def number(name: str, prefix: str = "0") -> Array:
        digits = pc.struct_field(parts, name).fill_null("")
        return pc.binary_join_element_wise(prefix, digits, "").cast(pa.float64()).to_numpy()

    minute, second = number("minute"), number("second")
    seconds = 60 * minute + second + number("fraction", "0.")
    seconds[(minute > 59) | (second > 60)] = np.nan  # a leap second is the 60th
    around = (pc.struct_field(parts, name) for name in ("before", "after"))
    rest = pc.coalesce(pc.binary_join_element_wise(*around, "|"), texts)
    return number("hour"), seconds, rest


def _split_rest(text: str) -> tuple[str, int, float]:
    """The date; the hours that am or pm add, or else -1; and the zone's offset, or else NaN."""
    before, _, after = text.partition("|")
    after, half = after.strip(), -1
    if found := HALF_OF_DAY.match(after):
        after, half = after[found.end() :], 12 * (found[1] == "p")
    offset, after = split_zone(after)
    return f"{before} {after}".strip(), half, offset


def _day_numbers(
    column: Column, days: tuple[str, ...], which: Array, given: str | None
) -> tuple[Array, str | None]:
    """Each row's days since 1970, and the order of day and month, if it matters."""
    orders = ORDERS if any(map(SHORT_YEAR.match, days)) else ORDERS[:2]
    readings = {}
    for order in [given] if given else orders:
        found = [read_days(text, order) for text in days]
        numbers = [(each.first - FIRST_DAY).days if each else np.nan for each in found]
        readings[order] = np.array(numbers, float)
    rows = np.bincount(which, minlength=len(days))
    best = min(readings, key=lambda order: rows[np.isnan(readings[order])].sum())
    if best == "year-first" and not given and "-" not in days[0]:  # it must not win by a slip
        usual = min(ORDERS[:2], key=lambda order: rows[np.isnan(readings[order])].sum())
        if 0 < rows[np.isnan(readings[usual])].sum() < len(which) / 2:
            best = usual
    order_matters = any(
        not np.array_equal(other, readings[best], equal_nan=True) for other in readings.values()
    )
    if np.isnan(readings[best]).any():
        said = f"is no {best} date, as the others are. Correct it" + (
            ", or give --dates year-first" * ("year-first" in readings)
        )
        if given:
            said = f"is no {given} date. Correct it, or check --dates"
        raise column.error(
            np.isnan(readings[best])[which], said if given or order_matters else UNREADABLE
        )
    rivals = [
        order
        for order, other in readings.items()
        if not np.isnan(other).any() and (other != readings[best]).any()
    ]
    # With the year first, 01/03/24 and 15/03/24 would lie 14 years apart. That is no reason to
    # stop, unless there are dashes, with which the year usually is first.
    is_scattered = rivals == ["year-first"] and (
        np.ptp(readings["year-first"]) > np.ptp(readings[best]) + YEAR
    )
    if is_scattered and "-" not in days[0]:
        log.warning(
            f"{column.where(0)}: dates such as {days[0]} are read {best}. If the year comes first, "
            "give --dates year-first."
        )
    elif rivals:
        flags = " or ".join(f"--dates {order}" for order in (best, *rivals))
        raise column.error(
            (readings[rivals[0]] != readings[best])[which],
            f"can be read in two ways, and so can all the others. Give {flags}",
        )
    return readings[best][which], best if given or order_matters else None
