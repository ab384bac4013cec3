"""Delimited text: the delimiter, comments and titles."""

import csv
import io
import re
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest

import numpy as np
import pyarrow as pa

from triadic.errors import TriadicError
from triadic.messages import counted, log
from triadic.readers import names
from triadic.readers.options import Options
from triadic.readers.sheet import Sheet, cells, empty_error, filled, is_number
from triadic.readers.unpack import to_utf8

DELIMITERS = "\t;|, "  # in order of preference; a space stands for any run of white space
SAMPLE = 300


def read_delimited(name: str, data: bytes, options: Options) -> Sheet:
    data = to_utf8(name, data, options.encoding)
    marks = "#%" if options.comment is None else options.comment
    head = list(islice((line for line in _lines(data) if line.strip()), 20 * SAMPLE))
    sample = [line for line in head if line.lstrip()[0] not in marks][:SAMPLE] or head[:SAMPLE]
    if not sample:
        raise empty_error(name)
    declared = re.fullmatch(r'"?sep=(.)"?\s*', head[0])
    delimiter = options.delimiter or (declared[1] if declared else _sniff(name, sample))
    width = _usual_width([_split(line, delimiter) for line in sample])[0]
    comments = _Comments(name, marks, options, delimiter, width, data)

    reader = csv.reader(
        comments.blanked(), delimiter=delimiter, skipinitialspace=True, strict=False
    )
    lines, widths = array("q"), array("i")
    chunks: list[list[pa.Array]] = []
    block: list[list[str]] = []

    def flush() -> None:
        columns = list(zip_longest(*block, fillvalue=""))
        while len(chunks) < len(columns):
            chunks.append([pa.nulls(len(lines) - len(block), pa.string())])
        for chunk, column in zip_longest(chunks, columns, fillvalue=[""] * len(block)):
            chunk.append(pa.array(column, pa.string()))
        widths.extend(map(len, block))
        block.clear()

    last = 0
    try:
        for row in reader:
            if row:
                block.append(row)
                lines.append(last + 1)
                if reader.line_num > last + 1:
                    _check_multiline(name, last + 1, row, delimiter, width)
                if len(block) == 20_000:
                    flush()
            last = reader.line_num
    except csv.Error as error:
        raise _quote_error(name, last + 1) from error
    flush()
    if comments.skipped:
        log.info(f"{name}: skipped {counted(comments.skipped, 'comment line')}.")
    sheet = Sheet(name, [cells(chunk) for chunk in chunks], np.array(lines))
    return _rectangular(sheet, np.array(widths), width, options)


def _lines(data: bytes) -> Iterator[str]:
    return io.TextIOWrapper(io.BytesIO(data), "utf-8")


def _split(line: str, delimiter: str) -> list[str]:
    line = line.strip().replace("\t", " ") if delimiter == " " else line
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]


def _usual_width(rows: Sequence[Sequence[str]]) -> tuple[int, int]:
    """The commonest number of fields above one, and how many rows have it."""
    tally = Counter(len(row) for row in rows if len(row) > 1)
    return max(tally.items(), key=lambda item: item[::-1], default=(1, 0))


def _sniff(name: str, sample: Sequence[str]) -> str:
    """The delimiter that gives most rows the same number of fields."""
    rows = {mark: [_split(line, mark) for line in sample] for mark in DELIMITERS}
    score = {mark: _usual_width(rows[mark])[1] for mark in DELIMITERS}
    best = max(score, key=lambda mark: score[mark])
    decimals = all(re.fullmatch(r"[^,]*\s\d+,\d+\s*", line) for line in sample[-5:])
    if best == "," and decimals and _usual_width(rows[" "])[0] > 2 and score[" "] >= score[","]:
        return " "
    # A short row, or names with spaces, must not hand a delimited file to the space.
    if best == " ":
        for mark in "\t;|,":
            clean = not any(len(cell.split()) > 1 for row in rows[mark] for cell in row)
            if score[mark] > 0.6 * len(sample) and (
                clean or mark in ";|" or (mark == "," and not decimals)
            ):
                return mark
    if not score[best]:
        raise TriadicError(
            f"{name}, line 1: only one column was found. Give at least two, separated by commas, "
            "semicolons, tabs or spaces, or name the separator with --delimiter."
        )
    return best


class _Comments:
    """Turns comments into empty lines, so that line numbers hold. `#tag` can be a node, though."""

    def __init__(
        self, name: str, marks: str, options: Options, delimiter: str, width: int, data: bytes
    ) -> None:
        self.name, self.marks, self.options = name, marks, options
        self.delimiter, self.width, self.data = delimiter, width, data
        self.skipped = 0

    def blanked(self) -> Iterator[str]:
        spaces, marks, started = self.delimiter == " ", tuple(self.marks), False
        for number, line in enumerate(_lines(self.data), 1):
            text = line.strip()
            if text.startswith(marks):
                line = text = self._comment(number, text, started)
            elif number == 1 and re.fullmatch(r'"?sep=."?', text):
                line = text = ""
            started = started or bool(text)
            yield (text.replace("\t", " ") if spaces else line) if text else ""

    def _comment(self, number: int, text: str, started: bool) -> str:
        bare = text.lstrip(self.marks).strip()
        row = _split(bare, self.delimiter)
        if not started and len(row) == self.width and names.is_header(row, self.options.named):
            return bare
        tagged = text[1:2].strip(self.marks + self.delimiter).strip()
        if tagged and len(row) == self.width and self.options.comment is None:
            raise TriadicError(
                f"{self.name}, line {number}: {text[:40]!r} could be a comment or data. "
                f"Give --comment '{text[0]}' to skip such lines, or --comment '' to read them."
            )
        self.skipped += 1
        return ""


def _quote_error(name: str, line: int) -> TriadicError:
    return TriadicError(
        f"{name}, line {line}: a quotation mark opens here and swallows the next rows. "
        "Close or remove it."
    )


def _check_multiline(name: str, line: int, row: Sequence[str], delimiter: str, width: int) -> None:
    """A cell may span lines, but one that holds whole rows comes from a stray quotation mark."""
    for cell in row:
        if any(len(_split(part, delimiter)) >= width for part in cell.splitlines()[1:]):
            raise _quote_error(name, line)


def _rectangular(sheet: Sheet, widths: np.ndarray, width: int, options: Options) -> Sheet:
    """Drop titles and empty rows, then refuse any row with too few or too many fields."""
    if not len(sheet):
        raise empty_error(sheet.name)
    full = np.array([filled(column) for column in sheet.columns])
    rows = np.asarray(full.any(axis=0))
    sheet, widths, full = sheet.keep(rows), widths[rows], full[:, rows]
    first = title_rows(sheet, options, widths != width)
    sheet, widths, full = (
        sheet.keep(np.arange(len(sheet)) >= first),
        widths[first:],
        full[:, first:],
    )
    used = int(np.flatnonzero(full[:width].any(axis=1)).max(initial=0)) + 1
    if len(sheet) > 1 and widths[0] == used - 1 and not any(map(is_number, sheet.row(0))):
        # R writes row names under a header that is one field short.
        top = ["", *sheet.row(0)]
        columns = [cells([[top[i]], *c[1:].chunks]) for i, c in enumerate(sheet.columns)]
        sheet, widths[0] = Sheet(sheet.name, columns, sheet.lines), width
    if len(wrong := np.flatnonzero((widths < used) | full[width:].any(axis=0))):
        row = wrong[0]
        cut = row == len(sheet) - 1 and widths[row] < used
        raise sheet.error(
            row,
            f"{counted(widths[row], 'field')} where the other rows have {width}. "
            + (
                "The file looks truncated: copy it again, or mend the row."
                if cut
                else "Mend the row, quote names that hold the separator, or give --delimiter."
            ),
        )
    return sheet.tidy()


def title_rows(sheet: Sheet, options: Options, odd: np.ndarray | None = None) -> int:
    """How many rows at the top are a title: those above a known header, or lone or `odd` text."""
    top = [sheet.row(index) for index in range(min(len(sheet), 20))]
    first = next((i for i, row in enumerate(top) if names.is_header(row, options.named)), None)
    used = max((sum(map(bool, row)) for row in top), default=0)
    if first is None:
        first = 0
        for index, row in enumerate(top[:-1]):
            words = [cell for cell in row if cell]
            lone = len(words) == 1 and (
                used > 2 or " " in words[0] or (odd is not None and odd[index])
            )
            prose = odd is not None and odd[index] and len(words) != used - 1
            if not (lone or prose) or is_number(words[0]):
                break
            first += 1
    for index in range(first):
        text = " ".join(filter(None, top[index]))
        log.info(f"{sheet.where(index)}: skipped as a title: {text[:60]!r}.")
    return first
