"""From a path to the bytes of one file, out of any archive."""

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from triadic.core.archive import RECORD
from triadic.core.files import PathLike
from triadic.errors import TriadicError

UNPACKERS = {b"\x1f\x8b": gzip.decompress, b"BZh9": bz2.decompress, b"\xfd7zXZ": lzma.decompress}
ZIP = b"PK\x03\x04"
WORKBOOK = "xl/workbook.xml"
DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
)
OPENING = 65_536  # bytes in which a format must declare itself, after any comments
LAYERS = 3  # of packing, as in a zip of a file that was gzipped twice


@dataclass(frozen=True)
class File:
    name: str
    data: bytes

    @cached_property
    def opening(self) -> str:
        """The first characters in lower case, whichever Unicode encoding the file has."""
        start = self.data[:OPENING].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
        return start.lower().decode("latin-1")

    def holds(self, member: str) -> bool:
        """Whether this is a zip with that member."""
        if not self.data.startswith(ZIP):
            return False
        return member in zipfile.ZipFile(io.BytesIO(self.data)).namelist()


def unpack(path: PathLike) -> File:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise TriadicError(f"{path}: cannot read ({error.strerror}). Check the path.") from error
    try:
        for _ in range(LAYERS):
            if data.startswith(ZIP):
                with zipfile.ZipFile(io.BytesIO(data)) as archive:
                    if {WORKBOOK, RECORD} & set(archive.namelist()):
                        break
                    data = archive.read(_only_member(path, archive))
            for magic, decompress in UNPACKERS.items():
                if data.startswith(magic):
                    data = decompress(data)
    except TriadicError:
        raise
    except DAMAGE as error:
        raise TriadicError(
            f"{path}: the archive is truncated or damaged ({error}). Copy or download it again."
        ) from error
    return File(str(path), data)


def _only_member(path: PathLike, archive: zipfile.ZipFile) -> str:
    names = [
        name
        for name in archive.namelist()
        if not name.endswith("/") and not re.search(r"(^|/)(__MACOSX/|\.)", name)
    ]
    if len(names) != 1:
        raise TriadicError(
            f"{path}: the archive holds {len(names)} files ({', '.join(names[:5])}), not one. "
            "Unpack it and name the file."
        )
    return names[0]
