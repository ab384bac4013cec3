"""Matrix Market: a banner, a line of sizes, then the entries or all the cells.

scipy's reader is not used: it cuts 2.5 to 2 under an `integer` banner, and drops the weights that
many files list under a `pattern` one.
"""

import re

import numpy as np

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells.numbers import parse_column
from triadic.readers.formats.common.numbered_rows import (
    node_numbers,
    number_rows,
    positions,
    wrong_length,
)
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import declared_size
from triadic.readers.parsing.content import Matrix
from triadic.readers.parsing.sheet import Sheet

BANNER = re.compile(
    r"%+ ?matrixmarket\s+matrix\s+(coordinate|array)\s+"
    r"(real|double|integer|unsigned-integer|pattern)"
    r"\s+(general|symmetric)\b"
)
SIZES = re.compile(rb"^[ \t]*[^%\s].*", re.MULTILINE)
COMMENTED_SIZES = re.compile(rb"^% ?\d+ \d+ \d+ *$", re.MULTILINE)  # as in the Network Repository


def recognises(file: File) -> bool:
    return bool(re.match(r"%+ ?matrixmarket", file.opening))


def parse(file: File) -> Matrix:
    if not (banner := BANNER.match(file.opening)):
        raise TriadicError(
            f"{file.name}, line 1: only a general or symmetric matrix of real, integer or pattern "
            "entries can hold counts. Correct the banner, or save another matrix."
        )
    layout, field, symmetry = banner.groups()
    data = re.sub(rb"\r\n?", b"\n", file.utf8())
    found = SIZES.search(data)
    if found and layout == "coordinate" and len(found[0].split()) == 2:
        found = COMMENTED_SIZES.search(data, 0, found.start()) or found
    line = data.count(b"\n", 0, found.start() if found else None) + 1
    sizes = found[0].decode().lstrip("%").split() if found else []
    if not found or len(sizes) != (3 if layout == "coordinate" else 2):
        raise file.error(line, "no line of sizes. Check that it is whole.")
    shape = declared_size(file, line, sizes[0]), declared_size(file, line, sizes[1])
    if symmetry == "symmetric" and shape[0] != shape[1]:
        raise file.error(line, "symmetric, but not square. Correct it.")
    if layout == "coordinate":
        entries = declared_size(file, line, sizes[2])
    else:
        entries = shape[0] * (shape[0] + 1) // 2 if symmetry == "symmetric" else shape[0] * shape[1]
    sheet = number_rows(file, b"\n" * (line - 1) + data[found.end() :])
    if len(sheet) != entries:
        raise wrong_length(f"{file.name}, line {line}", entries, len(sheet), "entries")
    widths = (1,) if layout == "array" else (2, 3) if field == "pattern" else (3,)
    if len(sheet.columns) not in widths:
        raise sheet.error(
            0, f"{len(sheet.columns)} fields, which do not fit the banner. Correct it."
        )

    if layout == "coordinate":
        row, column = (positions(sheet, node_numbers(sheet, k), shape[k]) for k in (0, 1))
    elif symmetry == "symmetric":
        column, row = np.triu_indices(shape[0])
    else:
        column, row = np.divmod(np.arange(entries), shape[0])
    if len(sheet.columns) == 2:
        value = np.ones(entries)
    else:
        value = parse_column(sheet, len(sheet.columns) - 1, ".")
        if field == "pattern":
            log.warning(f"{file.name}: a pattern, but with values. --count none makes each 1.")
    matrix = Matrix(
        file.name,
        shape,
        row,
        column,
        value,
        where=lambda index: f"{file.name}, row {index + 1}",
        describe=lambda entry: (sheet.where(entry), sheet.row(entry)[-1]),
        oriented=True,
    )
    return _whole(matrix, sheet) if symmetry == "symmetric" else matrix


def _whole(half: Matrix, sheet: Sheet) -> Matrix:
    size = half.shape[0]
    back = np.isin(
        half.column * size + half.row, (half.row * size + half.column)[half.row > half.column]
    )
    if back.any():
        raise sheet.error(
            int(back.argmax()),
            "a symmetric matrix lists each pair once, and this one twice. Remove one of the two, "
            "or change the banner to general.",
        )
    return half.mirrored()
