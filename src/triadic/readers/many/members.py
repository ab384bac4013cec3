"""The networks of a study. Each is read only when its turn comes."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence, ValuesView
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePath
from typing import Any

from triadic.core.messages import log
from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.readers.building.finishing import finish
from triadic.readers.cells.headers import listed
from triadic.readers.kinds import Kind
from triadic.readers.many.folders import (
    NODE_TABLES,
    files_of,
    name_of,
    names_of,
    opening_of,
    require_distinct,
    why_no_network,
)
from triadic.readers.many.parts import rows_of, split
from triadic.readers.opening.archives import EACH, unpack, unwrapped
from triadic.readers.opening.files import File
from triadic.readers.opening.picking import SeveralError, path_and_pick
from triadic.readers.options import Options
from triadic.readers.parsing.content import Source
from triadic.readers.parsing.files import each_in, parse_file
from triadic.readers.parsing.sources import parse, parse_nodes

Members = dict[str, Callable[[], Network]]
Sources = dict[str, Callable[[], Source]]


def members_of(
    data: Any, nodes: Any, by: str | None, options: Options, beside: Sequence[Any] = ()
) -> Members:
    """By name. The files `beside`, and the node file, are no networks even in the same folder."""
    table = None if nodes is None else parse_nodes(nodes, options)
    if options.pick == "all":
        options = replace(options, pick=None)
    files = [path_and_pick(os.fspath(each))[0] for each in (nodes, *beside) if _is_path(each)]
    sources = _sources(data, options, files)
    others = [Kind.PAIRS] if any(each is not None for each in beside) else []
    if by is None:

        def read(name: str) -> Network:
            source = sources[name]().also(*others)
            return finish(source, table and rows_of(table, "network", name), options)

        return {name: partial(read, name) for name in sources}
    members: Members = {}
    for outer, source in sources.items():
        try:
            parts = split(source().also(*others), table, by, options)
        except TriadicError as error:
            if len(sources) == 1:
                raise
            members[outer] = partial(_fail, error)  # so that the user may go on without it
            continue
        members |= {f"{outer}/" * (len(sources) > 1) + name: part for name, part in parts.items()}
    return members


def _fail(error: TriadicError) -> Network:
    raise error


def _sources(data: Any, options: Options, beside: Sequence[Any]) -> Sources:
    data = _gathered(data)
    if isinstance(data, Mapping):
        require_distinct(list(map(str, data)))
        return {str(name): partial(parse, each, options) for name, each in data.items()}
    if not all(map(_is_path, data)):
        return {str(k): partial(parse, each, options) for k, each in enumerate(data, 1)}
    others = {Path(other).resolve() for other in beside}
    files = [file for path in data for file in files_of(path)]
    if len(files) > 1:
        openings = {f.as_posix(): opening_of(f) for f in files if f.resolve() not in others}
        files = list(map(Path, _networks_among(openings)))
    if not files:
        raise TriadicError(f"{data[0] if data else 'The list'} holds no network. Check it.")
    if len(files) == 1 and options.pick is None and options.sheet is None:
        return _in_one_file(files[0], options, beside)
    names = names_of([file.absolute() for file in files])
    return {name: partial(_one, file, options) for name, file in zip(names, files, strict=True)}


def _gathered(data: Any) -> Mapping[Any, Any] | Sequence[Any]:
    """A dict or a list, from whatever holds the networks."""
    if isinstance(data, Mapping):
        return data
    if type(data).__name__ == "DataFrameGroupBy":
        return dict(iter(data))
    several = (
        isinstance(data, list | tuple | Iterator | ValuesView) or getattr(data, "ndim", 0) == 3
    )
    return list(data) if several else [data]


def _networks_among(openings: Mapping[str, bytes]) -> list[str]:
    reasons = {name: why_no_network(name, opening) for name, opening in openings.items()}
    for reason in dict.fromkeys(filter(None, reasons.values())):
        names = listed([name for name in reasons if reasons[name] == reason])
        say = log.warning if reason == NODE_TABLES else log.info  # only a name speaks for that
        say(f"Not pooled, as they seem to be {reason}: {names}. Rename any that is a network.")
    return [name for name, reason in reasons.items() if not reason]


def _in_one_file(path: Path, options: Options, beside: Sequence[Any]) -> Sources:
    files = unpack(path, EACH)
    if isinstance(files, File):
        found = each_in(replace(files, pick=None), options)
        return {title or name_of(path.name): source for title, source in found.items()}
    others = {Path(other).name for other in beside}
    kept = _networks_among({n: f.data for n, f in files if PurePath(n).name not in others})
    named, members = zip(names_of(list(map(PurePath, kept))), kept, strict=True), dict(files)
    return {name: partial(_member, members[inner], options) for name, inner in named}


def _one(path: Path, options: Options) -> Source:
    try:
        return parse(path, options)
    except SeveralError as error:
        remedy = "Give it alone to pool them all, or name one with --pick."
        raise TriadicError(f"{error.holds} {remedy}") from error


def _member(file: File, options: Options) -> Source:
    return parse_file(file.name, unwrapped(file), options)


def _is_path(data: Any) -> bool:
    return isinstance(data, str | os.PathLike)
