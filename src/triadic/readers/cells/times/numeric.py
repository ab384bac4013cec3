"""Times in digits: Unix times, dates without marks, a spreadsheet's days, or just numbers."""

import math

import numpy as np
import pyarrow as pa

from triadic.core.network import Array
from triadic.readers.cells import headers
from triadic.readers.cells.numbers import AmbiguousError, parse_number, parse_texts
from triadic.readers.cells.times.column import DAY, MICRO, Column, Times
from triadic.readers.cells.times.written import read_written
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import all_match

# From 1973 to 2128. A count of seconds from a study's start begins far below that.
UNIX_RANGE = 1e8, 5e9
UNITS = {"seconds": 1, "milliseconds": 1e3, "microseconds": 1e6, "nanoseconds": 1e9}
PLACEHOLDERS = (0, -1)  # what programs write for a Unix time that they do not know
SERIAL_RANGE = 20_000, 60_000  # a spreadsheet's numbers for the days from 1954 to 2064
DAY_OF_1970 = {"excel": 25_569, "r": 0, "stata": 3_653}  # in each program's count of days
# Below this, a day is before 1982 in a spreadsheet, and as likely one of R, Stata or SAS.
RECENT_SERIAL = 30_000
# Seconds are written with up to three decimals, and the fractions of a day need more.
SECONDS_DECIMALS = 3
MONTH = r"^(0?[1-9]|1[0-2])\.(19|20)\d\d$"  # as in 12.2019
SERIAL_SLACK = 0.05  # seconds by which a fraction of a day, at six decimals, can miss a second


def is_numeral(text: str) -> bool:
    try:
        return math.isfinite(parse_number(text))
    except AmbiguousError:
        return True


def read_numerals(column: Column, options: Options) -> Times:
    try:
        values = column.texts.cast(pa.int64()).to_numpy().astype(float)
    except pa.ArrowInvalid:
        values = parse_texts(column.texts, options.decimal, column.where)
    if not np.isfinite(values).all():
        raise column.error(~np.isfinite(values), "is no number, as the others are. Correct it")
    if column.seconds:
        return Times(np.rint(values * column.seconds * MICRO) / MICRO, "number", "seconds")
    program = options.dates if options.dates in DAY_OF_1970 else None
    if not program and options.dates != "unix":
        if _are_bare_dates(values, options) or all_match(column.texts, MONTH):
            return read_written(column, options)
        program = "excel" if _are_serials(values, column) else None
    if program:
        how = "spreadsheet dates" if program == "excel" else f"day numbers of {program}"
        return Times(np.rint((values - DAY_OF_1970[program]) * DAY), "clock", how)
    if options.dates == "unix" and values.max() < UNIX_RANGE[0]:
        return Times(values, "clock", "Unix seconds", zones=(0,))
    return _unix_times(values, column) or Times(values, "number", "numbers")


def _within(values: Array, low: float, high: float) -> bool:
    return bool(low <= values.min() and values.max() < high)


def _are_bare_dates(values: Array, options: Options) -> bool:
    """As in 20200131, perhaps followed by the hour, the minute and the second.

    With the hour, they have the ten digits of a Unix time from 2027 to 2036. Such a time seldom
    has a month, a day and an hour that all exist.
    """
    for digits in (0, 2, 4, 6):
        earliest = 1900 if digits == 2 and not options.dates else 1800
        if _within(values, earliest * 10 ** (4 + digits), 2100 * 10 ** (4 + digits)):
            date, clock = np.divmod(values, 10**digits)
            month, day = np.divmod(date % 10_000, 100)
            plausible = (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
            plausible &= clock <= 0.24 * 10**digits
            # Unix times in round steps end in 00 too, but soon leave the days of a month.
            if digits == 2 and not clock.any() and not plausible.all():
                return False
            # By chance, one number in 27 looks like a date. A slip among dates is then reported.
            return bool(plausible.mean() > 0.5 and (values % 1 == 0).all())
    return False


def _are_serials(values: Array, column: Column) -> bool:
    """The seconds of a day have the same range, so the name or the fractions must tell."""
    if not _within(values, *SERIAL_RANGE):
        return False
    if {"date", "datetime"}.intersection(headers.words(column.name)):
        if values.max() < RECENT_SERIAL:
            raise column.error(
                values > 0,
                "is among day numbers, which each program counts from another day. Give --dates r, "
                "--dates stata (also for SAS) or --dates excel",
            )
        return True
    seconds = values * DAY
    on_seconds = (np.abs(seconds - np.rint(seconds)) < SERIAL_SLACK).all()
    return bool(on_seconds and (values != values.round(SECONDS_DECIMALS)).any())


def _unix_times(values: Array, column: Column) -> Times | None:
    low, high = UNIX_RANGE
    if values.max() < low:
        return None
    fits = {unit: (low * per <= values) & (values < high * per) for unit, per in UNITS.items()}
    unknown = np.isin(values, PLACEHOLDERS)
    if not np.logical_or.reduce([unknown, *fits.values()]).all():
        return None
    unit = max(fits, key=lambda unit: fits[unit].sum())
    if not fits[unit].all():
        raise column.error(~fits[unit], f"is not in Unix {unit}, as the others are. Correct it")
    seconds = np.rint(values * (MICRO / UNITS[unit])) / MICRO
    return Times(seconds, "clock", f"Unix {unit}", zones=(0,))
