"""Times since some start, as pandas, Python and ISO 8601 write them."""

import re

import numpy as np
import pyarrow.compute as pc

from triadic.readers.cells.times.column import DAY, Column, Times

SPELLINGS = (
    r"^(?P<d>-?\d+) days?,? \+?(?P<h>\d+):(?P<m>[0-5]\d)(?::(?P<s>[0-5]\d(?:\.\d+)?))?$",
    r"^P(?:(?P<d>\d+)D)?(?:T(?:(?P<h>\d+)H)?(?:(?P<m>\d+)M)?(?:(?P<s>\d+(?:\.\d+)?)S)?)?$",
    r"^(?P<d>)(?P<h>\d+):(?P<m>[0-5]\d)(?::(?P<s>[0-5]\d(?:\.\d+)?))?$",
)
UNITS = {"d": DAY, "h": 3600, "m": 60, "s": 1}


def read_durations(column: Column) -> Times | None:
    """In seconds; None unless every cell is a duration."""
    if not any(re.match(spelling, column.texts[0].as_py()) for spelling in SPELLINGS):
        return None
    parts = pc.coalesce(*(pc.extract_regex(column.texts, spelling) for spelling in SPELLINGS))
    if parts.null_count:
        return None
    seconds = np.zeros(len(parts))
    for name, unit in UNITS.items():
        digits = pc.struct_field(parts, name)
        seconds += unit * pc.if_else(pc.equal(digits, ""), "0", digits).cast("float64").to_numpy()
    return Times(seconds, "number", "seconds")
