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
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

from triadic.core.archive import RECORD
from triadic.core.files import PathLike
from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.opening.files import ZIP, File
from triadic.readers.opening.picking import choose
from triadic.readers.opening.size_limits import ROWS_PER_BYTE, check_rows

OPENERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ": lzma.open,
}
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
LAYERS = 3  # of packing, as in a zip of a file that was gzipped twice
# Data pack to a twentieth or so. What swells far more, and past this size, would fill the memory.
MOST_SWELLING = 100
ALWAYS_UNPACKED = 250_000_000

Files = list[tuple[str, File]]  # several of an archive, with their titles; they may still be packed


def unpack(path: PathLike, pick: str | None = None) -> File | Files:
    """`pick` names an archive's member, and after a colon what to pick within that.

    With "all" it gives all that hold data, and with EACH also the notes beside them.
    """
    try:
        return unwrapped(File(str(path), Path(path).read_bytes(), pick))
    except OSError as error:
        raise TriadicError(f"{path}: cannot read ({error.strerror}). Check the path.") from error


def unwrapped(file: File) -> File | Files:
    name, size = file.name, len(file.data)
    most = max(ALWAYS_UNPACKED, MOST_SWELLING * size)
    try:
        for _ in range(LAYERS):
            if not isinstance(opened := _open_archive(file, most), File):
                return opened
            file = opened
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


def _open_archive(file: File, most: int) -> File | Files:
    if file.data.startswith(ZIP) and DOCUMENTS.isdisjoint(file.members):
        with zipfile.ZipFile(io.BytesIO(file.data)) as zipped:
            files = (name for name in zipped.namelist() if not name.endswith("/"))
            return _member(file, {name: partial(zipped.open, name) for name in files}, most)
    if file.data[257:263] in (b"ustar\0", b"ustar "):
        with tarfile.open(fileobj=io.BytesIO(file.data), mode="r:") as tar:
            members = {each.name: partial(tar.extractfile, each) for each in tar if each.isfile()}
            return _member(file, members, most)
    return file


def _member(file: File, members: Mapping[str, Callable[[], Any]], most: int) -> File | Files:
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
    outer, _, inner = (file.pick or "").partition(":")
    member = None if outer == EACH else outer
    short = [PurePosixPath(name).name for name in data]
    titles = data if outer in data or len(set(short)) < len(short) else short

    def opened(name: str, shown: str) -> File:
        nonlocal most
        content = _read(file, members[name](), most)
        most -= len(content)
        return File(f"{file.name} ({shown})", content, inner or None, member)

    if len(data) > 1 and file.pick == EACH:
        return [(name, opened(name, name)) for name in visible]
    chosen = choose(file.name, titles, "files", outer or None) if len(data) > 1 else 0
    if isinstance(chosen, list):
        return [(titles[k], opened(data[k], short[k])) for k in chosen]
    if len(visible) > 1:
        log.info(f"{file.name}: reading {data[chosen]}, one of its {len(visible):,} files.")
    found = opened(data[chosen], short[chosen])
    if len(data) > 1:
        return found
    return replace(file, data=found.data, pick=found.pick if outer == short[0] else file.pick)
