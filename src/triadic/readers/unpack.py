"""From a path to bytes of a known format, and from bytes to text."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import Path

from triadic.core.archive import RECORD
from triadic.core.files import PathLike
from triadic.core.messages import log
from triadic.errors import TriadicError

UNPACKERS = {b"\x1f\x8b": gzip.decompress, b"BZh9": bz2.decompress, b"\xfd7zXZ": lzma.decompress}
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def unpack(path: PathLike) -> tuple[str, bytes]:
    """The format (text, xml, xlsx, parquet or saved), told from the content, and the content."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise TriadicError(f"{path}: cannot read ({error.strerror}). Check the path.") from error
    try:
        for _ in range(3):
            if data.startswith(b"PK\x03\x04"):
                with zipfile.ZipFile(io.BytesIO(data)) as archive:
                    for marker, kind in (("xl/workbook.xml", "xlsx"), (RECORD, "saved")):
                        if marker in archive.namelist():
                            return kind, data
                    data = archive.read(_only_member(path, archive))
            for magic, decompress in UNPACKERS.items():
                if data.startswith(magic):
                    data = decompress(data)
    except TriadicError:
        raise
    except (
        OSError,
        EOFError,
        ValueError,
        RuntimeError,
        zlib.error,
        lzma.LZMAError,
        zipfile.BadZipFile,
    ) as error:
        raise TriadicError(
            f"{path}: the archive is truncated or damaged ({error}). Copy or download it again."
        ) from error
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise TriadicError(f"{path}: an old or locked Excel file. Save it as .xlsx or CSV.")
    if data.startswith(b"PAR1\x15"):
        return "parquet", data
    opening = data[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()
    if re.match(rb"<!doctype html|<html", opening):
        raise TriadicError(f"{path}, line 1: a web page, not data. Download the raw file.")
    if not re.match(rb"<(\?xml|graphml|gexf|!--)", opening):
        return "text", data
    if data.startswith(tuple(MARKS)):  # an editor that adds a mark leaves the declaration as it was
        data = re.sub(rb"<\?xml.*?\?>", b"", to_utf8(str(path), data, None), count=1)
    return "xml", data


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


def to_utf8(name: str, data: bytes, encoding: str | None) -> bytes:
    """Decode by the byte-order mark, else as told, else as UTF-8, else as Windows-1252."""
    encoding = next((code for mark, code in MARKS.items() if data.startswith(mark)), encoding)
    if encoding is None and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        try:
            text = data.decode(encoding or "utf-8")
        except UnicodeDecodeError:
            # Valid UTF-8 beside the bad byte means a mixed file, where one name has two spellings.
            if encoding or not data.decode("utf-8", "ignore").isascii():
                raise
            text = data.decode("cp1252")
            log.warning(f"{name}: not UTF-8, so read as Windows-1252. If wrong, give --encoding.")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise TriadicError(
            f"{name}, line {line}: not valid {encoding or 'UTF-8'} text, or cut short. "
            "Name its encoding with --encoding, or save it as UTF-8."
        ) from error
    except LookupError as error:
        raise TriadicError(f"Unknown encoding {encoding!r}. Try utf-8 or cp1252.") from error
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise TriadicError(f"{name}, line {line}: binary data, not text. Save it as CSV.")
    return text.replace("\ufeff", "").rstrip("\x1a").encode()
