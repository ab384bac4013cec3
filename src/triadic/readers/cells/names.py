"""Names as bibliographies and mail programs list them. JOINT stands between those of a cell."""

import re
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.readers.cells.lists import JOINT
from triadic.readers.parsing.sheet import distinct

INITIALS = r"([^.\x1f\s])\x1f *(\p{Lu}\p{Ll}?\.(?:[- ]?\p{L}\p{Ll}?\.)*)(\x1f|$)"  # after a surname


def with_initials(origin: str, column: Any) -> Any:
    """Scopus writes `Lee, A.B., Wu, C.`, where only every second comma parts two people."""
    if not pc.any(pc.match_substring(column, f".{JOINT}")).as_py():
        return column
    joined = pc.replace_substring_regex(column, INITIALS, r"\1, \2\3")
    if not joined.equals(column):
        log.warning(f"{origin}: initials stay with the name before them, as in 'Lee, A.B.'.")
    return joined


def addresses(origin: str, column: Any, separator: str) -> Any:
    """Of `"Lee, Ann" <ann@example.org>`, only the address, since the name may hold anything."""
    if not pc.any(pc.match_substring(column, ">")).as_py():
        return column
    mailed = pc.match_substring_regex(column, r"<[^<>]*@[^<>]*>")
    if not pc.any(mailed).as_py():
        return column
    log.warning(
        f"{origin}: where a name stands before a mail address, the address is the node. An "
        'unquoted "Lee, Ann <...>" is taken for one person.'
    )
    codes, levels = distinct(column)
    bare = [_only_addresses(text, separator) for text in levels.to_pylist()]
    return pa.chunked_array([pa.array(bare).take(codes)])


def _only_addresses(text: str, separator: str) -> str:
    """
    >>> _only_addresses('"Lee, Ann" <a@x.org>, b@x.org, Wu, Cy <c@x.org>, Di', ",")
    'a@x.org, b@x.org,c@x.org, Di'
    """
    parts = []
    for cell in text.split(JOINT):
        bare = re.sub(r'"[^"]*"\s*(?=<)', "", cell)
        if separator == ",":  # a surname, and after its comma the rest of the name
            bare = re.sub(r"(^|,)\s*[^@<>,\s]+,[^@<>,]+(?=<)", r"\1", bare)
        pieces = (re.sub(r"(?s)^.*<([^<>]*@[^<>]*)>\s*$", r"\1", p) for p in bare.split(separator))
        parts.append(separator.join(pieces))
    return JOINT.join(parts)
