"""The networks of a study. Each is read only when its turn comes."""

import os
import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePath
from typing import Any

from triadic.core.messages import counted, log
from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.readers.building.finishing import finish
from triadic.readers.cells.headers import listed
from triadic.readers.formats import parse_file
from triadic.readers.many.parts import rows_of, split
from triadic.readers.opening.archives import HIDDEN, NOTES, File, files_in, unpack, unwrapped
from triadic.readers.opening.picking import AllPickedError, SeveralError
from triadic.readers.options import Options
from triadic.readers.parsing.content import Parsed
from triadic.readers.parsing.sources import parse, parse_nodes

Members = dict[str, Callable[[], Network]]
Sources = dict[str, Callable[[], Parsed]]


def members_of(
    data: Any, nodes: Any, by: str | None, options: Options, beside: Sequence[Any] = ()
) -> Members:
    """By name. The files `beside`, and the node file, are no networks even in the same folder."""
    table = None if nodes is None else parse_nodes(nodes, options)
    if options.pick == "all":
        options = replace(options, pick=None)
    sources = _sources(data, options, [path for path in (nodes, *beside) if _is_path(path)])
    if by is None:

        def read(name: str) -> Network:
            return finish(sources[name](), table and rows_of(table, "network", name), options)

        return {name: partial(read, name) for name in sources}
    return {
        f"{outer}/{name}" if len(sources) > 1 else name: part
        for outer, source in sources.items()
        for name, part in split(source(), table, by, options).items()
    }


def files_of(path: Any, beside: Sequence[Any] = ()) -> list[Path]:
    """The file itself, or those in a folder and its folders, but for hidden ones and notes."""
    if not Path(path).is_dir():
        return [Path(path)]
    others = {Path(other).resolve() for other in beside}
    files = sorted(file for file in Path(path).rglob("*") if not file.is_dir())
    visible = [file for file in files if not HIDDEN.search(file.relative_to(path).as_posix())]
    return [f for f in visible if not NOTES.search(f.name) and f.resolve() not in others]


def name_of(path: str) -> str:
    """
    >>> name_of("school/class 1.2.csv.gz"), name_of("4.5")
    ('school/class 1.2', '4.5')
    """
    return re.sub(r"(?<=[^/])(\.[A-Za-z]\w{0,7})?(\.(gz|bz2|xz|zip))?$", "", path)


def _sources(data: Any, options: Options, beside: Sequence[Any]) -> Sources:
    if _is_path(data):
        data = [data]
    if isinstance(data, Mapping):
        _require_distinct(list(map(str, data)))
        return {str(name): partial(parse, each, options) for name, each in data.items()}
    if not isinstance(data, list | tuple):
        return {"1": partial(parse, data, options)}
    if not all(map(_is_path, data)):
        return {str(k): partial(parse, each, options) for k, each in enumerate(data, 1)}
    files = [file for path in data for file in files_of(path, beside)]
    for folder in filter(os.path.isdir, data):
        if notes := [file.name for file in Path(folder).rglob("*") if NOTES.search(file.name)]:
            log.info(f"{folder}: taken for notes, and not read: {listed(sorted(notes))}.")
    if not files:
        raise TriadicError(f"{data[0] if data else 'The list'} holds no network. Check it.")
    if len(files) == 1 and options.pick is None and options.sheet is None:
        return _in_one_file(files[0], options, beside)
    names = _names([file.absolute() for file in files])
    return {name: partial(_one, file, options) for name, file in zip(names, files, strict=True)}


def _in_one_file(path: Path, options: Options, beside: Sequence[Any]) -> Sources:
    if files := files_in(path):
        others = {Path(other).name for other in beside}
        kept = [name for name in files if PurePath(name).name not in others]
        log.info(f"{path}: it holds {counted(len(files), 'file')}, and {len(kept):,} are read.")
        named = zip(_names(list(map(PurePath, kept))), kept, strict=True)
        return {name: partial(_member, files[inner], options) for name, inner in named}
    file = unpack(path)
    try:
        parsed = parse_file(file, options)
    except SeveralError:
        try:
            parsed = parse_file(file, replace(options, pick="all"))
        except AllPickedError as every:
            titles = [title for title, _ in every.picks]
            return {
                title if titles.count(title) == 1 else f"{title} ({pick})": partial(
                    parse_file, file, replace(options, pick=pick)
                )
                for title, pick in every.picks
            }
    return {name_of(path.name): lambda: parsed}


def _one(path: Path, options: Options) -> Parsed:
    try:
        return parse(path, options)
    except SeveralError as error:
        remedy = "Give it alone to pool them all, or name one with --pick."
        raise TriadicError(f"{error.holds} {remedy}") from error


def _member(file: File, options: Options) -> Parsed:
    return parse_file(unwrapped(file), options)


def _names(paths: Sequence[PurePath]) -> list[str]:
    """Without the folders that they share, and without suffixes if that keeps them apart."""
    root = os.path.commonpath([path.parent for path in paths]) if paths else ""
    whole = [path.relative_to(root).as_posix() for path in paths]
    _require_distinct(whole)
    short = list(map(name_of, whole))
    return short if len(set(short)) == len(short) else whole


def _require_distinct(names: Sequence[str]) -> None:
    for name, times in Counter(names).items():
        if times > 1:
            raise TriadicError(f"The network {name!r} is given {times} times. Give it once.")


def _is_path(data: Any) -> bool:
    return isinstance(data, str | os.PathLike)
