"""Which files of a folder or an archive are networks, and what they are called."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path, PurePath
from typing import Any

from triadic.errors import TriadicError
from triadic.readers.opening.archives import HIDDEN

NOTES = re.compile(
    r"(^|/)(readme|licen[cs]e)(\.\w+)?$|\.(html?|md|pdf|png|svg|tex|caption\.txt)$", re.IGNORECASE
)
NODE_TABLES = "tables for --nodes or --traits"
TABLE_NAME = re.compile(
    r"(^|[/_ -])(nodes?|vertices|attributes|traits|metadata)\.[\w.]+$", re.IGNORECASE
)
EDGE_HEADER = re.compile(rb".*\b(source\b.*\btarget|from\b.*\bto)\b", re.IGNORECASE)
# How the files of --output, --dyads and --inferred begin: as CSV, as JSON and as text.
OUR_OUTPUT = re.compile(
    rb"(row,null,network|row,start,position|null,observed,null_mean|fit,term,estimate"
    rb"|source,target,count,expected,residual),|node,(group,)?(x\d+,)*closed\n"
    rb'|\{\n  "format": \d+,\n  "(analysis|verdict|model)"'
    rb"|(.*\n)*?(Closure over many networks|What accounts for the closure)\n-----"
)
OPENING = 2000  # bytes; the answer above a printed table is shorter


def why_no_network(name: str, opening: bytes) -> str | None:
    """What a file among a study's networks seems to be instead."""
    if NOTES.search(name):
        return "notes or pictures"
    if TABLE_NAME.search(name) and not EDGE_HEADER.match(opening):
        return NODE_TABLES
    lines = opening[:OPENING].replace(b"\r\n", b"\n")  # as Windows ends those that we print
    return "results of triadic" if OUR_OUTPUT.match(lines) else None


def opening_of(file: Path) -> bytes:
    with suppress(OSError), open(file, "rb") as stream:
        return stream.read(OPENING)
    return b""  # reading it as a network will say what is wrong


def files_of(path: Any) -> list[Path]:
    """The file itself, or those that are not hidden in a folder and its folders."""
    if not os.path.isdir(path):
        return [Path(path)]
    files, seen = [], set()
    for folder, below, names in os.walk(path, followlinks=True):
        seen.add(os.path.realpath(folder))  # a link may lead back
        below[:] = [name for name in below if os.path.realpath(Path(folder, name)) not in seen]
        files += [Path(folder, name) for name in names]
    return sorted(file for file in files if not HIDDEN.search(file.relative_to(path).as_posix()))


def names_of(paths: Sequence[PurePath]) -> list[str]:
    """Without the folders that they share, and without suffixes if that keeps them apart."""
    if len({path.drive.lower() for path in paths}) > 1:  # on Windows, they then share no folder
        whole = [path.as_posix() for path in paths]
    else:
        root = os.path.commonpath([path.parent for path in paths]) if paths else ""
        whole = [path.relative_to(root).as_posix() for path in paths]
    require_distinct(whole)
    short = list(map(name_of, whole))
    return short if len(set(short)) == len(short) else whole


def name_of(path: str) -> str:
    """
    >>> name_of("school/class 1.2.csv.gz"), name_of("4.5")
    ('school/class 1.2', '4.5')
    """
    return re.sub(r"(?<=[^/])(\.[A-Za-z]\w{0,7})?(\.(gz|bz2|xz|zip))?$", "", path)


def require_distinct(names: Sequence[str]) -> None:
    for name, times in Counter(names).items():
        if times > 1:
            raise TriadicError(f"The network {name!r} is given {times} times. Give it once.")
