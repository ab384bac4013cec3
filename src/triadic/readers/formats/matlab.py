"""MATLAB's files up to version 7. Text, vectors and cells beside the matrices are passed over."""

import io
from collections.abc import Iterator
from typing import Any

from triadic.errors import TriadicError
from triadic.readers.formats.common.registry import parser
from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import File
from triadic.readers.opening.picking import choose
from triadic.readers.options import Options
from triadic.readers.parsing.content import Matrix
from triadic.readers.parsing.objects import array_matrix


def recognises(file: File) -> bool:
    return file.data.startswith(b"MATLAB 5.0 MAT-file")


@parser(recognises, Kind.SEVERAL)
def parse(file: File, options: Options) -> Matrix:
    from scipy.io import loadmat

    try:
        found = file.parsed_once(lambda: loadmat(io.BytesIO(file.data), simplify_cells=True))
    except Exception as error:  # scipy passes on whatever damaged bytes cause
        raise TriadicError(f"{file.name}: the MATLAB file is damaged. Save it again.") from error
    found = dict(_matrices("", found))
    names = list(found)
    if not names:
        raise TriadicError(f"{file.name}: no variable is a matrix. In MATLAB, save one by itself.")
    name = names[choose(file.name, names, "matrices", options.pick)]
    return array_matrix(found[name], f"{file.name} ({name})", first_number=1)


def _matrices(folder: str, struct: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for name, value in struct.items():
        if isinstance(value, dict):
            yield from _matrices(f"{folder}{name}/", value)
        elif getattr(value, "ndim", 0) > 1 and value.dtype.kind in "biuf":
            yield folder + name, value
