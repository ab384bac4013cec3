"""Stata's data sets (.dta)."""

import io
import re
from typing import Any

import numpy as np

from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Frame

# The months that began just after a leap second.
LEAP_SECONDS = """1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01 1981-07
    1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07
    1999-01 2006-01 2009-01 2012-07 2015-07 2017-01"""
LEAP_FORMAT = rb"%tC(?=[!-~]{0,50}\0{4})"  # a format is padded with zeros, unlike the data


def recognises(file: File) -> bool:
    # Before Stata 13: the format's number, from 104 to 115, the byte order, and a 1.
    return bool(re.match(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01", file.data))


def parse(file: File) -> Frame:
    import pandas as pd

    damage = "the Stata file is damaged, or a value label occurs twice."
    with file.by_library(f"{damage} Save it again, or use export delimited."):
        data = _reformatted(file.data, rb"%-(t[cCdwmqhy]|d)([!-~]{0,50})\0", b"%\\1\\2\0\0")
        frame = pd.read_stata(io.BytesIO(_reformatted(data, LEAP_FORMAT, b"%tc")))
        codes = pd.read_stata(io.BytesIO(data), convert_categoricals=False)
    for name in frame.select_dtypes("datetime"):
        if codes[name].dtype.kind != "M":  # %tC, which pandas leaves as numbers
            frame[name] = _without_leap_seconds(frame[name].to_numpy())
    return Frame(file.name, frame, codes)


def _reformatted(data: bytes, old: bytes, new: bytes) -> bytes:
    """pandas knows the date formats %td and %tc, but neither %-td nor %tC."""
    end = data.find(b"</formats>") if data.startswith(b"<stata_dta>") else len(data)
    return re.sub(old, new, data[:end]) + data[end:]


def _without_leap_seconds(times: Any) -> Any:
    """%tC counts them, so by 2017 it is 27 seconds ahead of the clock."""
    months = np.array(LEAP_SECONDS.split(), "datetime64[s]")
    passed = np.searchsorted(months + np.arange(len(months)), times, side="right")
    return times - passed.astype("timedelta64[s]")
