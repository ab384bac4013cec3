"""Stata's data sets (.dta)."""

import io
import re
import warnings

from triadic.errors import TriadicError
from triadic.readers.formats.common.registry import parser
from triadic.readers.opening.archives import File
from triadic.readers.options import Options
from triadic.readers.parsing.data_frames import frame_sheet
from triadic.readers.parsing.sheet import Sheet


def recognises(file: File) -> bool:
    # Before Stata 13: the format's number, from 104 to 115, the byte order, and a 1.
    return bool(re.match(rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01", file.data))


@parser(recognises)
def parse(file: File, options: Options) -> Sheet:
    import pandas as pd

    try:
        with warnings.catch_warnings(action="ignore"):  # about old encodings
            frame = pd.read_stata(io.BytesIO(file.data))
    except Exception as error:  # pandas passes on whatever damaged bytes cause
        raise TriadicError(
            f"{file.name}: the Stata file is damaged, or a value label occurs twice. "
            "Save it again, or use export delimited."
        ) from error
    return frame_sheet(frame, file.name)
