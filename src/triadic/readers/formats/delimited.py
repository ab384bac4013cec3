"""Delimited text: the delimiter, comments and quotes."""

import csv
import io
import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from triadic.core.messages import counted, log
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.formats.common.quotes import (
    check_multiline,
    long_fields,
    quote_error,
    whole_rows,
)
from triadic.readers.opening.files import File, Syntax
from triadic.readers.opening.size_limits import check_shape
from triadic.readers.parsing.content import Grid
from triadic.readers.parsing.sheet import Sheet, cells, empty_error

DELIMITERS = "\t;|, "  # in order of preference; a space stands for any run of white space
SAMPLE = 300  # lines that decide the delimiter
SAMPLE_SIZE = 1_000_000  # characters of them
MAJORITY = 0.6  # of those lines, which a mark must split alike to be preferred to the space
PREAMBLE = 2000  # comment lines among which the header is looked for
BLOCK = 500  # rows held as lists at a time: few enough to escape the garbage collector's sweeps
HEAD = 50_000  # bytes that are always read with care, since titles and comments gather there


@long_fields()
def parse(file: File) -> Grid:
    name, data, syntax = file.name, file.utf8(), file.syntax
    if (delimiter := syntax.delimiter) and len(delimiter) > 1:  # the csv module takes no word
        data, delimiter = data.replace(delimiter.encode(), b"\t"), "\t"
    marks = "#%" if syntax.comment is None else syntax.comment
    head = whole_rows(islice((line for line in _lines(data) if line.strip()), 20 * SAMPLE))
    sample = [line for line in head if line.lstrip()[0] not in marks][:SAMPLE] or head[:SAMPLE]
    if not sample:
        raise empty_error(name)
    # Long lines show the delimiter sooner.
    sample = sample[: max(5, int(np.searchsorted(np.cumsum(list(map(len, sample))), SAMPLE_SIZE)))]
    declared = re.fullmatch(r'"?sep=(.)"?\s*', head[0])
    delimiter = delimiter or (declared[1] if declared else _delimiter(name, sample, syntax))
    width = _usual_width([_split(line, delimiter) for line in sample])[0]
    first = _split(sample[0], delimiter)
    is_header = headers.is_header(first, syntax.header)
    if is_header and any("," in names for names in syntax.header):
        width = max(width, len(first))  # most rows may stop before the last of those columns
    check_shape(f"{name}, line 1", 1, width, width, len(data))
    has_header = is_header or headers.plain("".join(first[:1])) in headers.IDS
    comments = _Comments(name, marks, syntax, delimiter, width, has_header or syntax.is_renamed)

    cut = data.find(b"\n", HEAD) + 1
    tail = _plain_rows(data, cut, delimiter, width, marks) if cut else None
    top = data if tail is None else data[:cut]
    chunks, lines, widths = _any_rows(name, _lines(top), comments, len(data))
    if tail is not None:
        given = width * len(tail) + int(widths.sum())
        check_shape(name, len(lines) + len(tail), len(chunks), given, len(data))
        chunks += [[pa.nulls(len(lines), pa.string())] for _ in range(width - len(chunks))]
        for index, chunk in enumerate(chunks):
            chunk += tail[index].chunks if index < width else [pa.nulls(len(tail), pa.string())]
        lines = np.r_[lines, sum(1 for _ in _lines(top)) + 1 + np.arange(len(tail))]
        widths = np.r_[widths, np.full(len(tail), width, widths.dtype)]
    if comments.skipped:
        log.info(f"{name}: skipped {counted(comments.skipped, 'comment line')}.")
    return Grid(Sheet(name, [cells(chunk) for chunk in chunks], lines), widths, width, delimiter)


def _any_rows(
    name: str, text: Iterable[str], comments: "_Comments", size: int
) -> tuple[list[list[pa.Array]], Array, Array]:
    """Each column in pieces, and each row's line and number of fields."""
    delimiter, width = comments.delimiter, comments.width
    pending: list[str] = []
    reader = csv.reader(comments.blanked(text, pending), delimiter=delimiter, skipinitialspace=True)
    lines, widths = array("q"), array("i")
    chunks: list[list[pa.Array]] = []
    block: list[list[str]] = []
    given = 0

    def flush() -> None:
        nonlocal given
        widths.extend(map(len, block))
        given += sum(map(len, block))
        widest = max(len(chunks), *map(len, block), 0)
        check_shape(f"{name}, line {lines[-1] if lines else 1}", len(lines), widest, given, size)
        columns = list(zip_longest(*block, fillvalue=""))
        while len(chunks) < len(columns):
            chunks.append([pa.nulls(len(lines) - len(block), pa.string())])
        for chunk, column in zip_longest(chunks, columns, fillvalue=[""] * len(block)):
            chunk.append(pa.array(column, pa.string()))
        block.clear()

    last = 0
    try:
        for row in reader:
            if row:
                block.append(row)
                lines.append(last + 1)
                if len(pending) > 1:
                    check_multiline(f"{name}, line {last + 1}", pending, row, delimiter, width)
                if len(block) == BLOCK:
                    flush()
            last = reader.line_num
            pending.clear()
    except csv.Error as error:
        raise quote_error(f"{name}, line {last + 1}") from error
    flush()
    return chunks, np.array(lines), np.array(widths)


def _plain_rows(data: bytes, start: int, delimiter: str, width: int, marks: str) -> pa.Table | None:
    """The rows from `start` by Arrow's far quicker parser, if none of them needs special care."""
    spaces = delimiter == " "
    if b'"' in data or (spaces and b"\t" in data) or not delimiter.isascii():
        return None
    columns = dict.fromkeys(map(str, range(width)), pa.string())
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)[start:]),
            arrow_csv.ReadOptions(column_names=list(columns), use_threads=False),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            arrow_csv.ConvertOptions(column_types=columns),
        )
    except pa.ArrowInvalid:
        return None
    first = pc.utf8_ltrim_whitespace(table[0])
    odd = [pc.starts_with(first, mark) for mark in marks]
    odd += [pc.equal(column, "") for column in (table.columns if spaces else [first])]
    return None if any(pc.any(rows).as_py() for rows in odd) else table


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


def _delimiter(name: str, sample: Sequence[str], syntax: Syntax) -> str:
    is_one_name = not any(mark in sample[0] for mark in "\t;|,")
    if is_one_name and headers.is_header([sample[0]], syntax.header):
        return "\t"  # a table of one column
    if syntax.has_lists and syntax.header:  # their mark may split rows as evenly as the delimiter
        for mark in DELIMITERS:
            if len(row := _split(sample[0], mark)) > 1 and headers.is_header(row, syntax.header):
                return mark
    found = _sniff(name, sample, syntax)
    if found != " " or not syntax.is_uneven:
        return found
    # No mark gives most uneven lines the same number of fields.
    marked = (mark for mark in "\t;|," if sum(mark in line for line in sample) > len(sample) / 2)
    return next(marked, found)


def _sniff(name: str, sample: Sequence[str], syntax: Syntax) -> str:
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
            no_spaces = not any(len(cell.split()) > 1 for row in rows[mark] for cell in row)
            surely_a_delimiter = mark in ";|" or (mark == "," and not decimals)
            if score[mark] > MAJORITY * len(sample) and (no_spaces or surely_a_delimiter):
                return mark
    if not score[best]:
        other = "" if syntax.is_beside else ", or name the separator with --delimiter"
        raise TriadicError(
            f"{name}, line 1: only one column was found. Give at least two, separated by commas, "
            f"semicolons, tabs or spaces{other}."
        )
    return best


@dataclass
class _Comments:
    """Turns comments into empty lines, so that line numbers hold. `#tag` can be a node, though."""

    name: str
    marks: str
    syntax: Syntax
    delimiter: str
    width: int
    has_names: bool  # whether the first row that is no comment, or the user, names the columns
    skipped: int = 0

    def blanked(self, lines: Iterable[str], pending: list[str]) -> Iterator[str]:
        """`pending` collects the lines of a row, and the caller empties it when the row ends."""
        spaces, marks, started = self.delimiter == " ", tuple(self.marks), False
        for number, line in enumerate(lines, 1):
            if pending:  # inside quotation marks, nothing is a comment
                pending.append(line)
                yield line
                continue
            text = line.strip()
            if text.startswith(marks):
                line = text = self._comment(number, text, started)
            elif number == 1 and re.fullmatch(r'"?sep=."?', text):
                line = text = ""
            started = started or bool(text)
            pending.append((text.replace("\t", " ") if spaces else line) if text else "")
            yield pending[0]

    def _comment(self, number: int, text: str, started: bool) -> str:
        bare = text.lstrip(self.marks).strip()
        if not started and self.skipped < PREAMBLE and (header := self._header(bare)):
            return header
        tagged = text[1:2].strip(self.marks + self.delimiter).strip()
        if (
            tagged
            and self.syntax.comment is None
            and len(_split(bare, self.delimiter)) == self.width
        ):
            raise TriadicError(
                f"{self.name}, line {number}: {text[:40]!r} could be a comment or data. "
                f"Give --comment '{text[0]}' to skip such lines, or --comment '' to read them."
            )
        self.skipped += 1
        return ""

    def _header(self, bare: str) -> str | None:
        """A comment above the data as a row, if it names the columns."""
        row = _split(bare, self.delimiter)
        if len(row) == self.width and headers.is_header(row, self.syntax.header):
            return bare
        if self.has_names:
            return None
        listed = re.sub(r"(?i)^(columns|fields|format)\s*:\s*", "", bare)
        for row in (_split(listed, self.delimiter), re.split(r"[\s,;|]+", listed)):
            if len(row) != self.width or not all(re.fullmatch(r"[^\W\d][\w.-]*", n) for n in row):
                continue
            if row[0] == "index":
                return self.delimiter.join([headers.DECLARED_INDEX, *row[1:]])
            # Words between spaces may be a sentence, such as "contacts by day".
            is_list = " " not in listed or "," in listed or "\t" in listed
            has_time = len(row) > 2 and any(
                map(headers.is_time, filter(headers.is_count_or_time, row))
            )
            heads_nodes = headers.plain(row[0]) in headers.SURE_IDS
            if heads_nodes or (is_list and has_time) or headers.is_header(row, self.syntax.header):
                return self.delimiter.join(row)
        return None
