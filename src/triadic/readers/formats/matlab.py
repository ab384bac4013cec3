"""MATLAB's files up to version 7. Text, vectors and cells beside the matrices are passed over."""

import io
from collections.abc import Iterator
from functools import partial
from typing import Any

from triadic.errors import TriadicError
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Choice, Item
from triadic.readers.parsing.objects import array_matrix


def recognises(file: File) -> bool:
    return file.data.startswith(b"MATLAB 5.0 MAT-file")


def parse(file: File) -> Choice:
    from scipy.io import loadmat

    with file.by_library("the MATLAB file is damaged. Save it again."):
        variables = loadmat(io.BytesIO(file.data), simplify_cells=True)
    items = [
        Item(name, partial(array_matrix, matrix, f"{file.name} ({name})", first_number=1))
        for name, matrix in _matrices("", variables)
    ]
    if not items:
        raise TriadicError(f"{file.name}: no variable is a matrix. In MATLAB, save one by itself.")
    return Choice("matrices", items)


def _matrices(folder: str, struct: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for name, value in struct.items():
        if isinstance(value, dict):
            yield from _matrices(f"{folder}{name}/", value)
        elif getattr(value, "ndim", 0) > 1 and value.dtype.kind in "biuf":
            yield folder + name, value
