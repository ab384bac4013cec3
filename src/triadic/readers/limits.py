"""Bounds that keep a small file from asking for more time or memory than its size warrants."""

from triadic.errors import TriadicError
from triadic.readers.unpack import File

SPARE_NODES = 1_000_000  # that a file may declare beyond those it has room to mention
BYTES_PER_NODE = 4  # the least that a mention takes, once there are many


def declared_size(file: File, line: int, text: str) -> int:
    """A number of nodes, rows or matrices that a header states."""
    if not (text.isascii() and text.isdigit()):
        raise TriadicError(f"{file.name}, line {line}: {text[:40]!r} is no size. Correct it.")
    if float(text) > SPARE_NODES + len(file.data) / BYTES_PER_NODE:
        raise TriadicError(
            f"{file.name}, line {line}: a size of {text[:20]} is far more than the file can "
            "describe. Correct it, or give the edges as a plain list."
        )
    return int(text)
