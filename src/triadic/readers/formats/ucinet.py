"""UCINET's DL: a header of keywords, then `data:` and one or more matrices in some layout."""

import re
from copy import deepcopy
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells.numbers import parse_texts
from triadic.readers.formats.common.numbered_rows import wrong_length
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import declared_size, unnamed_nodes
from triadic.readers.parsing.content import Choice, Item, Matrix
from triadic.readers.parsing.sheet import as_text, cells, picked

OPENING = re.compile(r"dl[\s,]+(n[rcm]?\s*[=\s]\s*\d|format\b|title\b)")
WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
DATA = re.compile(r"\bdata[ \t]*:", re.IGNORECASE)
SIDE = r"(?:(row|col|column|matrix|level)[ \t]+)?"
LABELS = re.compile(rf"\b{SIDE}labels[ \t]*:", re.IGNORECASE)
SETTING = re.compile(
    rf"\b(?:(?P<size>n[rcm]?)[\s=]+(?P<number>[^\s,]+)|format[\s=]+(?P<layout>\w+)"
    rf"|diagonal[\s=]+(?P<diagonal>present|absent)|(?P<embedded>{SIDE}labels[\s=]+embedded:?))",
    re.IGNORECASE,
)
SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "edgelist": "edgelist1"}
SHORT |= {"el1": "edgelist1", "el2": "edgelist2", "nl1": "nodelist1", "nl2": "nodelist2"}
MATRICES = ("fullmatrix", "upperhalf", "lowerhalf")
LISTS = ("edgelist1", "edgelist2", "nodelist1", "nodelist2")

Row = tuple[int, list[str]]  # a line's number and words
Entries = tuple[Array, Array, list[str], Array]  # their rows, columns, values and lines


@dataclass
class Side:
    """The rows or the columns."""

    size: int = 0
    labels: list[str] = field(default_factory=list)
    embedded: bool = False
    known: dict[str, int] = field(default_factory=dict)  # by label, in lower case
    seen: dict[str, int] = field(default_factory=dict)  # by word, as it was written

    def find(self, name: str, line: int, word: str) -> int:
        """The position for a number or a label. As in UCINET, a label's case does not matter."""
        if word not in self.seen:
            self.seen[word] = self._look_up(f"{name}, line {line}", word)
        return self.seen[word]

    def _look_up(self, place: str, word: str) -> int:
        if not self.embedded and word.isdecimal() and 1 <= float(word) <= self.size:
            return int(float(word)) - 1
        if not self.known:
            self.known = {label.casefold(): index for index, label in enumerate(self.labels)}
        if self.embedded and word.casefold() not in self.known and len(self.labels) < self.size:
            self.known[word.casefold()] = len(self.labels)
            self.labels.append(as_text(word))
        if word.casefold() not in self.known:
            raise TriadicError(
                f"{place}: {word[:40]!r} is not among the {self.size:,} nodes that the header "
                "declares. Correct one of the two."
            )
        return self.known[word.casefold()]

    def names(self) -> list[str] | None:
        return self.labels + unnamed_nodes(self.labels, self.size) if self.labels else None


@dataclass
class Header:
    rows: Side = field(default_factory=Side)
    columns: Side = field(default_factory=Side)
    matrices: Side = field(default_factory=lambda: Side(1))
    layout: str = "fullmatrix"
    diagonal: bool = True


def recognises(file: File) -> bool:
    return bool(OPENING.match(file.opening))


def parse(file: File) -> Choice:
    text = file.text()
    if not (data := DATA.search(text)):
        raise TriadicError(f"{file.name}: no `data:` follows the DL header. Put the data after it.")
    header = _header(file, text[: data.start()])
    titles = header.matrices.labels or [""] * header.matrices.size
    numbered = enumerate(text[data.end() :].split("\n"), text.count("\n", 0, data.end()) + 1)
    rows = [(line, words) for line, content in numbered if (words := _words(content))]
    items = [Item(title, partial(_matrix, file, header, rows, k)) for k, title in enumerate(titles)]
    return Choice("matrices", items)


def _matrix(file: File, header: Header, rows: list[Row], which: int) -> Matrix:
    header = deepcopy(header)  # reading fills in the labels that stand among the data
    read = _cells if header.layout in MATRICES else _listed
    i, j, texts, lines = read(file.name, header, rows, which)
    value = parse_texts(cells([texts]), ".", lambda entry: f"{file.name}, line {lines[entry]}")
    kept = np.flatnonzero(value)
    matrix = Matrix(
        file.name,
        (header.rows.size, header.columns.size),
        np.array(i, np.int64)[kept],
        np.array(j, np.int64)[kept],
        value[kept],
        where=lambda row: f"{file.name}, row {row + 1}",
        describe=lambda entry: (f"{file.name}, line {lines[kept[entry]]}", texts[kept[entry]]),
        labels=header.rows.names(),
        column_labels=header.columns.names(),
        oriented=True,
        two_mode=header.layout.endswith("2"),
    )
    return matrix.mirrored() if header.layout.endswith("half") else matrix


def _words(text: str) -> list[str]:
    return (
        [a or b for a, b in WORD.findall(text)] if '"' in text else text.replace(",", " ").split()
    )


def _header(file: File, text: str) -> Header:
    header = Header()
    sides = {None: [header.rows, header.columns], "row": [header.rows], "col": [header.columns]}
    sides |= {"mat": [header.matrices], "lev": [header.matrices]}
    sizes = {"n": sides[None], "nr": sides["row"], "nc": sides["col"], "nm": sides["mat"]}
    settings, *lists = LABELS.split(re.sub(r"(?im)^[ \t]*title\b.*", "", text, count=1))
    for kind, labels in zip(lists[::2], lists[1::2], strict=True):
        # Settings may follow the labels, on lines of their own.
        more = re.search(r"(?im)^[ \t]*(format\b|diagonal\b|(\w+ )?labels embedded)", labels)
        end = more.start() if more else len(labels)
        settings += f" {labels[end:]}"
        for side in sides[kind and kind[:3].lower()]:
            side.labels = [as_text(word) for word in _words(labels[:end])]
    for found in SETTING.finditer(settings):
        if found["size"]:
            for side in sizes[found["size"].lower()]:
                side.size = declared_size(file, 1, found["number"])
        elif found["layout"]:
            header.layout = SHORT.get(found["layout"].lower(), found["layout"].lower())
        elif found["diagonal"]:
            header.diagonal = found["diagonal"].lower() == "present"
        else:
            for side in sides.get(found["embedded"][:3].lower(), sides[None]):
                side.embedded = True
    _check(file.name, header, _words(SETTING.sub(" ", settings))[1:])
    if header.layout in ("edgelist1", "nodelist1"):
        header.columns = header.rows
    return header


def _check(name: str, header: Header, unknown: list[str]) -> None:
    sides = header.rows, header.columns, header.matrices
    square = header.rows.size == header.columns.size
    if unknown:
        fault = f"{unknown[0][:40]!r} is not understood"
    elif header.layout not in MATRICES + LISTS:
        fault = f"the format {header.layout[:40]} is not read"
    elif not all(side.size for side in sides):
        fault = "a size is missing or 0"
    elif any(side.labels and len(side.labels) != side.size for side in sides):
        fault = "the labels are more or fewer than its size"
    elif not square and not (header.layout.endswith(("2", "matrix")) and header.diagonal):
        fault = "its format needs a square matrix"
    else:
        return
    raise TriadicError(f"{name}, header: {fault}. Correct it, or export a full matrix from UCINET.")


def _cells(name: str, header: Header, rows: list[Row], which: int) -> Entries:
    """A full or half matrix, whose rows may run over several lines."""
    words = [word for _, row in rows for word in row]
    lines = np.repeat([line for line, _ in rows], [len(row) for _, row in rows])
    height, width, skip = header.rows.size, header.columns.size, int(not header.diagonal)
    index = np.arange(height)
    lengths = {"lowerhalf": index + 1, "upperhalf": width - index}.get(
        header.layout, np.full(height, width)
    ) - skip
    top, beside = width * header.columns.embedded, int(header.rows.embedded)
    each = top + int(lengths.sum()) + beside * height
    if len(words) != each * header.matrices.size:
        raise wrong_length(f"{name}, header", each * header.matrices.size, len(words), "values")

    start = which * each
    before = lengths.cumsum() - lengths
    row_starts = start + top + before + beside * index
    if top:
        header.columns.labels = [as_text(word) for word in words[start : start + top]]
    if beside:
        spelt = {label.casefold(): label for label in header.columns.labels}
        header.rows.labels = [
            spelt.get(w.casefold(), as_text(w)) for w in picked(words, row_starts)
        ]
    i = np.repeat(index, lengths)
    j = np.arange(len(i)) - before[i]
    at = row_starts[i] + beside + j
    if header.layout == "upperhalf":
        j += i + skip
    elif header.layout == "fullmatrix" and skip:
        j += j >= i
    return i, j, picked(words, at), lines[at]


def _listed(name: str, header: Header, rows: list[Row], which: int) -> Entries:
    """A list of edges, or of each node's neighbours. A line with ! or | ends a matrix."""
    sources, targets, texts, lines = [], [], [], []
    matrix, is_edge = 0, header.layout.startswith("edge")
    for line, (first, *rest) in rows:
        if first in ("!", "|") and not rest:
            matrix += 1
            continue
        if matrix >= header.matrices.size or (is_edge and len(rest) > 2):
            raise TriadicError(
                f"{name}, line {line}: more data than the header describes. Correct one of them."
            )
        source = header.rows.find(name, line, first)
        for word in rest[:1] if is_edge else rest:
            target = header.columns.find(name, line, word)
            if matrix == which:
                sources.append(source)
                targets.append(target)
                texts.append(rest[1] if is_edge and len(rest) == 2 else "1")
                lines.append(line)
    if matrix + 1 < header.matrices.size:
        raise wrong_length(f"{name}, header", header.matrices.size, matrix + 1, "matrices")
    return np.array(sources), np.array(targets), texts, np.array(lines)
