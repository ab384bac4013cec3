"""A time that stands in several columns, such as a year and a week. Their names tell which."""

from collections.abc import Mapping
from typing import Any

import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.parsing.sheet import count_matches, is_numeric

TIME_OF_DAY = r"^\d{1,2}(:\d\d| ?[aApP][mM])"
# The parts of a date, and how to write them as one.
DATES = {
    ("year", "month", "day"): "{}-{}-{}",
    ("year", "week", "day"): "{}-W{}-{}",
    ("year", "month"): "{}-{}",
    ("year", "week"): "{}-W{}",
    ("year", "quarter"): "{}-Q{}",
    ("year", "day"): "{}-{}",
}
CLOCK = ("hour", "minute", "second")
SPELLINGS = {"yr": "year", "mon": "month", "wk": "week", "qtr": "quarter", "hr": "hour"}
SPELLINGS |= {"min": "minute", "sec": "second", "doy": "day", "yday": "day", "dayofyear": "day"}
SPELLINGS |= {"weekday": "day", "dow": "day", "wday": "day", "dayofweek": "day"}


def is_time_of_day(texts: Any) -> bool:
    return _matches(texts, TIME_OF_DAY)


def joined(origin: str, columns: Mapping[str, Any]) -> Any:
    """One text for each row."""
    # A spreadsheet's dates come with a midnight of their own.
    midnight = r"[ T]00:00:00(\.0+)?$"
    parts = {
        _part(name): pc.replace_substring_regex(c, midnight, "") for name, c in columns.items()
    }
    if len(parts) < len(columns):
        parts = dict(columns)
    clock = [parts.pop(name) for name in list(parts) if is_time_of_day(parts[name])]
    half = [parts.pop(name) for name in list(parts) if _matches(parts[name], "(?i)^[ap]m$")]
    if not clock and "hour" in parts:
        hour, minute, second = (parts.pop(name, "0") for name in CLOCK)
        padded = (pc.utf8_lpad(each, 2, "0") for each in (minute, second))
        clock = [pc.binary_join_element_wise(hour, *padded, ":")]
    layout = next((names for names in DATES if set(names) == parts.keys()), None)
    # With two digits the year need not come first, and a part such as 15/02 is more than one.
    is_plain = layout and _matches(parts["year"], r"^\d{4}$")
    if layout and is_plain and not any(_matches(part, r"\d[-/.]") for part in parts.values()):
        if layout == ("year", "day"):  # ISO 8601 tells a day of the year by its three digits
            parts["day"] = pc.utf8_lpad(parts["day"], 3, "0")
        pieces = zip(DATES[layout].split("{}"), map(parts.get, layout), strict=False)
        days = [pc.binary_join_element_wise(*(each for pair in pieces for each in pair), "")]
    elif list(parts) == ["day"] and is_numeric(parts["day"]):  # counted from the study's start
        days = [pc.binary_join_element_wise(parts["day"], "days", " ")]
    else:
        unclear = (
            f"{origin}: the names {headers.listed(list(columns))} do not say which parts of a date "
            "they are. Call them year, quarter, month, week, day or hour."
        )
        if len(parts) > 1 and parts.keys() & {"week", "quarter"}:
            raise TriadicError(unclear)
        if len(parts) == 2 and all(map(is_numeric, parts.values())):
            log.warning(f"{unclear} They are taken for a year and a month.")
        days = list(parts.values())
    return pc.binary_join_element_wise(*days, *clock, *half, " ")


def _matches(texts: Any, pattern: str) -> bool:
    return count_matches(texts[:10], pattern) > 0


def _part(name: str) -> str:
    """
    >>> [_part(name) for name in ("Year", "week_number", "hrs", "day of year", "sent")]
    ['year', 'week', 'hour', 'day', 'sent']
    """
    known = {*CLOCK, *(part for names in DATES for part in names)}
    for word in (headers.plain(name), *headers.words(name)):
        word = word.removesuffix("s")
        if (part := SPELLINGS.get(word, word)) in known:
            return part
    return name
