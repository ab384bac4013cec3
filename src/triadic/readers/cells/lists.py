"""A list in one cell, as Python, JSON or R prints it. It is parsed, and never run as code."""

import json
import re
import warnings
from typing import Any

import pyarrow as pa

from triadic.readers.parsing.sheet import Sheet, as_text, count_matches, distinct, may_hold

JOINT = "\x1f"  # between the cells of joined columns; no name holds it
NOBODY = ("None", "null", "NULL", "NA", "nan")
# What no name looks like. [deleted] may be one, and networkx's nodes may be pairs such as (0, 1).
SURE_STARTS = (
    r"[\[{]u?['\"]",  # a quoted name
    r"\[(\]|\{|np\.|[\d. ]+\]$|[^\]]*,[^\]]*\]$)",  # nothing, records, numbers or several words
    r"(c|list)\([\"\d)]|character\(0\)",  # R
    r"\{\d+,|\([^,]+,\)|\(('[^']*', ){2}",  # a set; a tuple of one, or of three names
)
SURE = rf"(^|\x1f)({'|'.join(SURE_STARTS)})"
BRACKETS = re.compile(r"(?s)\[(.*)\]|\{(.*)\}|(?:c|list|set)?\((.*)\)|(?:character|integer)\(0()\)")
ITEM = re.compile(r"""\s*(?:u?('(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+")|([^,'"()\[\]{}]+))\s*,?""")


def holds_lists(column: Any) -> bool:
    return may_hold(column, "[", "{", "(") and count_matches(column, SURE) > 0


def parse_lists(sheet: Sheet, index: int, separator: str | None = None) -> pa.ChunkedArray:
    """A list for each cell of that column. In a cell without brackets, `separator` parts it."""
    codes, levels = distinct(sheet.columns[index])
    lists: list[list[str]] = []
    for text in levels.to_pylist():
        try:
            lists.append([item for cell in text.split(JOINT) for item in _items(cell, separator)])
        except ValueError as error:
            raise sheet.error(
                int((codes == len(lists)).argmax()),
                f"{text[:60]!r} is cut short, or lists more than plain names. Export it as in "
                "['a', 'b']; or, if it is one name, give --split none.",
            ) from error
    return pa.chunked_array([pa.array(lists, pa.list_(pa.string())).take(codes)])


def _items(text: str, separator: str | None = None) -> list[str]:
    """
    >>> [_items(text) for text in ("['Lee, A.', 'b']", 'c("a", NA)', "[1 2]", "[]", "Ann")]
    [['Lee, A.', 'b'], ['a'], ['1', '2'], [], ['Ann']]
    """
    if not (found := BRACKETS.fullmatch(text)):
        if re.match(rf"{SURE}|\d+:\d+$", text):  # R prints c(1, 2, 3) as 1:3
            raise ValueError(text)
        return text.split(separator or JOINT)
    # numpy wraps its values, as in np.str_('a'), and parts an array's numbers by spaces alone.
    inner = re.sub(r"np\.\w+\(('[^']*'|[^()]*)\)", r"\1", "".join(filter(None, found.groups())))
    if re.fullmatch(r"[\d.\s]*", inner):
        return inner.split()
    items = ITEM.findall(inner)
    if ITEM.sub("", inner).strip() or any(re.search(r"\.\.\.|^:|=", bare) for _, bare in items):
        raise ValueError(text)
    return [_unquoted(quoted) if quoted else bare for quoted, bare in items if bare not in NOBODY]


def _unquoted(literal: str) -> str:
    """Of one quoted string. JSON's escapes differ a little from those of Python and R."""
    try:
        text = json.loads(literal)
    except ValueError:
        with warnings.catch_warnings(action="ignore"):  # about unknown escapes
            text = literal[1:-1].encode("latin-1", "backslashreplace").decode("unicode_escape")
    return as_text(text.encode().decode())  # half of a surrogate pair is a ValueError here
