"""Distances as PHYLIP writes them and R prints them: a triangle whose rows differ in length.

Such text is read only as a covariate or an exposure. It becomes a square table with blanks.
"""

import csv
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from triadic.readers.cells.missing import MISSING
from triadic.readers.formats.common.numbered_rows import wrong_length
from triadic.readers.formats.common.quotes import long_fields
from triadic.readers.opening.files import File
from triadic.readers.parsing.sheet import Sheet, cells, is_number

NAME_WIDTH = 10  # in PHYLIP, whose names may hold spaces and touch the first number
FEWEST_ROWS = 3
SAMPLE = 20  # lines that tell an even table, such as a long list, from a triangle


class Row(NamedTuple):
    line: int
    text: str
    words: list[str]


@long_fields()
def triangle_in(file: File) -> Sheet | None:
    """None if the text is no triangle."""
    name, comment = file.name, "#%" if file.syntax.comment is None else file.syntax.comment
    numbered = enumerate(file.text().split("\n"), 1)
    lines = [(k, line) for k, line in numbered if line.strip() and line[0] not in comment]
    if len(lines) < FEWEST_ROWS:
        return None
    longest = max((line for _, line in lines[:SAMPLE]), key=len)
    mark = next((mark for mark in "\t;," if mark in longest), " ")
    top = [_row(*line, mark) for line in lines[:SAMPLE]]
    is_phylip = bool(re.fullmatch(r"\s*[0-9]{1,6}\s*", top[0].text)) and int(top[0].text) >= 3
    if not is_phylip and not _slope(top[1 : FEWEST_ROWS + 1]):
        return None
    rows = [_row(*line, mark) for line in lines]
    if is_phylip and not (_slope(rows) > 0 and is_number(rows[1].words[0])):
        return _phylip(name, int(top[0].text), rows[1:])
    if _slope(rows) and all(map(_is_value, rows[0].words[1:])) and not _is_indented(rows[0], rows):
        return _without_header(name, rows)
    return _under_headers(name, rows)


def _row(line: int, text: str, mark: str) -> Row:
    parts = next(csv.reader([text.strip(" ")], delimiter=mark, skipinitialspace=True))
    words = [part.strip() for part in parts]
    while words[1:] and not words[-1]:
        words.pop()
    return Row(line, text, words)


def _slope(rows: Sequence[Row]) -> int:
    """1 if each row has one field more than the row above, -1 if one fewer, and else 0."""
    steps = {len(below.words) - len(above.words) for above, below in pairwise(rows)}
    return steps.pop() if len(rows) >= FEWEST_ROWS and steps in ({1}, {-1}) else 0


def _is_value(word: str) -> bool:
    return is_number(word) or word in ("", *MISSING) or word.lower().lstrip("-") == "inf"


def _is_indented(row: Row, rows: Sequence[Row]) -> bool:
    """As a header is, which stands over the values and not over the names."""
    return not row.words[0] or (row.text[0] == " " and rows[-1].text[0] != " ")


def _phylip(name: str, size: int, lines: list[Row]) -> Sheet | None:
    rows: list[Row] = []
    for row in lines:
        runs_on = row.text[0] in " \t" or ("." in row.words[0] and is_number(row.words[0]))
        if rows and len(lines) > size and runs_on:
            rows[-1] = Row(rows[-1].line, f"{rows[-1].text} {row.text}", rows[-1].words + row.words)
        else:
            rows.append(row)
    if len(rows) != size:
        raise wrong_length(f"{name}, line 1", size, len(rows), "rows")

    def fits() -> bool:
        is_whole = _slope(rows) or all(len(row.words) == size + 1 for row in rows)
        are_names = len({row.words[0] for row in rows}) == size
        return bool(is_whole) and are_names and all(_is_value(w) for r in rows for w in r.words[1:])

    if not fits():
        rows = [r._replace(words=[r.text[:NAME_WIDTH], *r.text[NAME_WIDTH:].split()]) for r in rows]
    return _square(name, [row.words[0].strip() for row in rows], rows) if fits() else None


def _without_header(name: str, rows: list[Row]) -> Sheet | None:
    firsts = [row.words[0] for row in rows]
    diagonal = {row.words[-1] for row in rows} if _slope(rows) > 0 else None
    are_ids = len(set(firsts)) == len(rows) and all(word.isdigit() for word in firsts)
    if are_ids or not all(map(_is_value, firsts)):
        diagonal = diagonal or {"".join(row.words[1:2]) for row in rows}
        shortest = min(len(row.words) for row in rows)
        # One value in the shortest row must be the diagonal's, or else a node has no name.
        is_whole = shortest == 1 or (shortest == 2 and len(diagonal) == 1)
        return _square(name, firsts, rows) if is_whole else None
    if min(len(row.words) for row in rows) > 1:
        return None
    slope, rows = _slope(rows), [row._replace(words=["", *row.words]) for row in rows]
    if len(diagonal or set(firsts)) > 1:  # the diagonal is left out, and with it one node's row
        empty = rows[0]._replace(words=[""])
        rows = [empty, *rows] if slope > 0 else [*rows, empty]
    sheet = _square(name, [""] * len(rows), rows)
    return Sheet(name, sheet.columns[1:], sheet.lines)


def _under_headers(name: str, rows: list[Row]) -> Sheet | None:
    """R prints a wide triangle in several blocks, each with a header and all the rows."""
    size = next((k for k, row in enumerate(rows[1:]) if _is_indented(row, rows)), len(rows) - 1)
    blocks = [rows[start : start + size + 1] for start in range(0, len(rows), size + 1)]
    names = [row.words[0] for row in blocks[0][1:]]
    header, columns = [""], [cells([names])]
    for top, *body in blocks:
        across = top.words if top.words[0] in names or top.text[0] == " " else top.words[1:]
        if [row.words[0] for row in body] != names or not (blocks[1:] or _slope(body)):
            return None
        if not set(across) & set(names) or max(len(r.words) for r in body) > len(across) + 1:
            return None
        header += across
        columns += _square(name, across, body).columns[1:]
    return Sheet(name, columns, np.array([row.line for row in blocks[0][1:]]), header)


def _square(name: str, across: Sequence[str], rows: Sequence[Row]) -> Sheet:
    """A lower triangle's rows start at the left, and an upper one's end at the right."""
    is_upper, padded = _slope(rows) < 0, []
    for row in rows:
        label, *values = row.words
        blanks = [""] * (len(across) - len(values))
        padded.append([label, *blanks, *values] if is_upper else [label, *values, *blanks])
    columns = [cells([column]) for column in zip(*padded, strict=True)]
    return Sheet(name, columns, np.array([row.line for row in rows]), ["", *across])
