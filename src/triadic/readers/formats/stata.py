"""Stata's data sets (.dta)."""

import io
import re
import warnings
from typing import Any

from triadic.core.messages import log
from triadic.errors import TriadicError, find_name
from triadic.readers.cells import headers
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
            data = _right_aligned(file.data)
            frame = pd.read_stata(io.BytesIO(data))
            codes = pd.read_stata(io.BytesIO(data), convert_categoricals=False)
    except Exception as error:  # pandas passes on whatever damaged bytes cause
        raise TriadicError(
            f"{file.name}: the Stata file is damaged, or a value label occurs twice. "
            "Save it again, or use export delimited."
        ) from error
    ends = _ends(list(frame.columns), options)
    if _splits_a_node(frame[ends], codes[ends]):
        log.info(f"{file.name}: its ends are labelled only in part, so the nodes go by number.")
        frame[ends] = codes[ends]
    return frame_sheet(frame, file.name)


def _right_aligned(data: bytes) -> bytes:
    """A date's format may be %-td as well as %td, and pandas knows only the latter."""
    end = data.find(b"</formats>") if data.startswith(b"<stata_dta>") else len(data)
    return re.sub(rb"%-(t[cCdwmqhy]|d)([!-~]{0,50})\0", b"%\\1\\2\0\0", data[:end]) + data[end:]


def _ends(header: list[str], options: Options) -> list[str]:
    named = [find_name(name, header) for name in f"{options.source},{options.target}".split(",")]
    if options.meetings:  # its codes are no nodes
        return list(dict.fromkeys(filter(None, named)))
    usual = [header[k] for pair in headers.find_ends(header) for k in pair]
    return list(dict.fromkeys(filter(None, named))) or list(dict.fromkeys(usual)) or header[:2]


def _splits_a_node(labelled: Any, codes: Any) -> bool:
    """Whether one number has a label in one column and none in another."""
    bare: set[float] = set()
    named: set[float] = set()
    for name in codes.select_dtypes("number"):
        for code, text in set(zip(codes[name], labelled[name], strict=True)):
            (named if isinstance(text, str) else bare).add(code)
    return bool(bare & named)
