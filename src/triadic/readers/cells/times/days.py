"""One date, as people type it, without its time of day."""

import re
from calendar import monthrange
from datetime import date, timedelta
from typing import NamedTuple

MONTHS = "january february march april may june july august september october november december"
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
PIVOT = 69  # a year of two digits is from 1969 to 2068, as POSIX has it


def _abbreviations(words: str) -> dict[str, int]:
    numbered = enumerate(words.split(), 1)
    return {word[:end]: number for number, word in numbered for end in range(3, len(word) + 1)}


MONTH_NUMBERS = _abbreviations(MONTHS)
FILLERS = {"st", "nd", "rd", "th", "of", "at", "t", *_abbreviations(WEEKDAYS)}


class Days(NamedTuple):
    """A day, a week, a month or a quarter."""

    first: date
    length: int = 1


def month_number(word: str) -> int | None:
    return MONTH_NUMBERS.get(word)


def read_days(text: str, order: str) -> Days | None:
    """What a date in lower case means, or None if it is none. `order` settles 01/02/2020.

    >>> [str(read_days(text, "day-first").first) for text in ("1/2/20", "feb 1st, 2020", "2020q2")]
    ['2020-02-01', '2020-02-01', '2020-04-01']
    """
    parts = [part for part in re.findall(r"[^\W\d_]+|\d+", text) if part not in FILLERS]
    try:
        return _days(parts, order)
    except (ValueError, OverflowError):
        return None


def _days(parts: list[str], order: str) -> Days | None:
    numbers = [part for part in parts if part.isdigit()]
    words = [part for part in parts if not part.isdigit()]
    if len(words) > 1:
        return None
    if len(numbers) == 1 and len(numbers[0]) == 8 and not words:
        numbers = [numbers[0][:4], numbers[0][4:6], numbers[0][6:]]
    has_full_year = any(len(number) == 4 for number in numbers)
    if words and words[0] in MONTH_NUMBERS:
        month = MONTH_NUMBERS[words[0]]
        if len(numbers) == 1:
            return _months(numbers[0], month, 1) if has_full_year else None
        year_first = len(numbers[0]) == 4 if has_full_year else order == "year-first"
        year, day = numbers if year_first else numbers[::-1]
        return Days(date(_year(year), month, int(day)))
    if words == ["w"] and [len(number) for number in numbers] == [4, 3]:  # as in 2020W053
        numbers = [numbers[0], numbers[1][:2], numbers[1][2]]
    if words == ["w"] and len(numbers) == 3:
        return Days(date.fromisocalendar(*map(int, numbers)))
    if len(numbers) == 2 and has_full_year:
        part, year = sorted(numbers, key=len)
        if len(part) == 3 and not words:  # ISO 8601's day of the year
            found = date(int(year), 1, 1) + timedelta(int(part) - 1)
            return Days(found) if found.year == int(year) else None
        if words == ["h"]:  # Stata's half of a year
            return _months(year, 6 * int(part) - 5, 6)
        if words == ["w"]:
            return Days(date.fromisocalendar(int(year), int(part), 1), 7)
        if words == ["q"]:
            return _months(year, 3 * int(part) - 2, 3)
        return _months(year, int(part), 1) if words in ([], ["m"]) else None
    if words or len(numbers) != 3:
        return None
    a, b, c = numbers
    if len(a) == 4 or order == "year-first":
        return Days(date(_year(a), int(b), int(c)))
    day, month_text = (a, b) if order == "day-first" else (b, a)
    return Days(date(_year(c), int(month_text), int(day)))


def _months(year: str, month: int, months: int) -> Days:
    length = sum(monthrange(int(year), month + k)[1] for k in range(months))
    return Days(date(int(year), month, 1), length)


def _year(text: str) -> int:
    if len(text) == 2:
        return int(text) + (1900 if int(text) >= PIVOT else 2000)
    if len(text) != 4:
        raise ValueError(text)
    return int(text)
