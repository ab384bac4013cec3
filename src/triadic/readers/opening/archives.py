"""From a path to the bytes of one file, out of any archive."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, TypeVar

from triadic.core.archive import RECORD
from triadic.core.files import PathLike
from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.opening.picking import choose
from triadic.readers.opening.size_limits import ROWS_PER_BYTE, check_rows

T = TypeVar("T")
OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
ZIP = b"PK\x03\x04"
WORKBOOK = "xl/workbook.xml"
# A zip with one of these members is a format of its own, and is left whole.
DOCUMENTS = {WORKBOOK, RECORD, "gprops.csv", "mimetype", "xl/workbook.bin", "format.npy"}
HIDDEN = re.compile(r"(^|/)(__MACOSX/|\.[^./])")
NOTES = re.compile(r"(^|/)(readme|licen[cs]e|meta\.|ent\.)[^/]*$|\.(html?|md|pdf)$", re.IGNORECASE)
GRAPHS = re.compile(r"\.(gml|mtx|net|paj|dl|graphml|gexf)$", re.IGNORECASE)
DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
)
EACH = "\0each"  # a pick that no name can be
OPENING = 65_536  # bytes in which a format must declare itself, after any comments
LAYERS = 3  # of packing, as in a zip of a file that was gzipped twice
# Data pack to a twentieth or so. What swells far more, and past this size, would fill the memory.
MOST_SWELLING = 100
ALWAYS_UNPACKED = 250_000_000


@dataclass(frozen=True)
class File:
    name: str
    data: bytes
    pick: str | None = None  # what is left of --pick for the format
    member: str | None = None  # which file of an archive was picked

    @cached_property
    def opening(self) -> str:
        """The first characters in lower case, whichever Unicode encoding the file has."""
        start = self.data[:OPENING].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
        return start.lower().decode("latin-1")

    def parsed_once(self, parse: Callable[[], T]) -> T:
        """The part of its parsing that is the same for each of the networks that it holds."""
        if not self._parsed:
            self._parsed.append(parse())
        return self._parsed[0]

    @cached_property
    def _parsed(self) -> list[Any]:
        return []

    def holds(self, member: str) -> bool:
        """Whether this is a zip with that member."""
        return member in self.members

    @cached_property
    def members(self) -> list[str]:
        return (
            zipfile.ZipFile(io.BytesIO(self.data)).namelist() if self.data.startswith(ZIP) else []
        )


class _SeveralFilesError(Exception):
    def __init__(self, files: dict[str, File]) -> None:
        self.files = files


def unpack(path: PathLike, pick: str | None = None) -> File:
    """`pick` names an archive's member, and after a colon what to pick within that."""
    try:
        return unwrapped(File(str(path), Path(path).read_bytes(), pick))
    except OSError as error:
        raise TriadicError(f"{path}: cannot read ({error.strerror}). Check the path.") from error


def files_in(path: PathLike) -> dict[str, File]:
    """By name, the members of an archive that holds several. They may still be packed."""
    try:
        unpack(path, EACH)
    except _SeveralFilesError as several:
        return several.files
    return {}


def unwrapped(file: File) -> File:
    name, size = file.name, len(file.data)
    most = max(ALWAYS_UNPACKED, MOST_SWELLING * size)
    try:
        for _ in range(LAYERS):
            file = _open_archive(file, most)
            for magic, opener in OPENERS.items():
                if re.match(magic, file.data):
                    data = _read(file, opener(io.BytesIO(file.data)), most)
                    file = replace(file, data=data)
    except TriadicError:
        raise
    except DAMAGE as error:
        raise TriadicError(
            f"{name}: the archive is truncated or damaged ({str(error)[:80]}). "
            "Copy or download it again."
        ) from error
    if len(file.data) > ROWS_PER_BYTE * size:
        check_rows(name, max(map(file.data.count, (b"\n", b"\r"))), size)
    return file


def _read(file: File, stream: Any, most: int) -> bytes:
    pieces = io.BytesIO()
    while piece := stream.read(2**24):
        pieces.write(piece)
        if pieces.tell() > most:
            raise TriadicError(
                f"{file.name}: it unpacks to over {most / 1e6:,.0f} MB. If that is right, unpack "
                "it yourself and give the result."
            )
    return pieces.getvalue()


def member_of(file: File, member: str) -> File:
    """One member of a zip that was left whole."""
    most = max(ALWAYS_UNPACKED, MOST_SWELLING * len(file.data))
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as zipped:
            return File(f"{file.name} ({member})", _read(file, zipped.open(member), most))
    except TriadicError:
        raise
    except (*DAMAGE, KeyError) as error:
        raise TriadicError(
            f"{file.name}: {member} is missing or damaged. Copy it again."
        ) from error


def _open_archive(file: File, most: int) -> File:
    if file.data.startswith(ZIP) and not any(map(file.holds, DOCUMENTS)):
        with zipfile.ZipFile(io.BytesIO(file.data)) as zipped:
            files = (name for name in zipped.namelist() if not name.endswith("/"))
            return _member(file, {name: partial(zipped.open, name) for name in files}, most)
    if file.data[257:263] in (b"ustar\0", b"ustar "):
        with tarfile.open(fileobj=io.BytesIO(file.data), mode="r:") as tar:
            members = {each.name: partial(tar.extractfile, each) for each in tar if each.isfile()}
            return _member(file, members, most)
    return file


def _member(file: File, members: Mapping[str, Callable[[], Any]], most: int) -> File:
    """The member that is picked, or the only one that holds data."""
    visible = [name for name in members if not HIDDEN.search(name)]
    data = [name for name in visible if not NOTES.search(name)] or visible
    # Beside one file in a graph format, a text file describes it.
    others = [name for name in data if not name.endswith(".txt")]
    if len(others) == 1 and GRAPHS.search(others[0]) and file.pick is None:
        data = others
    if not data:
        raise TriadicError(
            f"{file.name}: the archive holds no file. Check that it is the right one."
        )
    if file.pick == EACH and len(data) > 1:
        files = {}
        for name in visible:
            files[name] = File(f"{file.name} ({name})", _read(file, members[name](), most))
            most -= len(files[name].data)
        raise _SeveralFilesError(files)
    chosen, pick = data[0], file.pick
    if len(data) > 1 or (pick and PurePosixPath(chosen).name == pick.partition(":")[0]):
        outer, _, inner = (pick or "").partition(":")
        short = [PurePosixPath(name).name for name in data]
        titles = data if outer in data or len(set(short)) < len(short) else short
        chosen, pick = data[choose(file.name, titles, "files", outer or None)], inner or None
    if len(visible) > 1:
        log.info(f"{file.name}: reading {chosen}, one of its {len(visible):,} files.")
    content = _read(file, members[chosen](), most)
    if len(data) == 1:
        return replace(file, data=content, pick=pick)
    short_name = PurePosixPath(chosen).name
    return File(f"{file.name} ({short_name})", content, pick, outer)
