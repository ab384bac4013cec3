"""From a file to its content: its format parses it, and the options pick from what it holds."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.formats import FORMATS, delimited, triangles, unsupported
from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import Files, unwrapped
from triadic.readers.opening.encodings import is_utf8
from triadic.readers.opening.files import File
from triadic.readers.opening.picking import SeveralError, choose
from triadic.readers.options import Options
from triadic.readers.parsing.content import Choice, Grid, Item, Parsed, Source, Waves
from triadic.readers.parsing.table_bounds import table_in


def parse_file(name: str, file: File | Files, options: Options) -> Source:
    """The picked files of an archive, like the picked items of a file, are waves."""
    if not isinstance(file, File):
        waves = [(title, parse_file(each.name, unwrapped(each), options)) for title, each in file]
        return as_waves(name, waves)
    content, kinds = _by_format(file, options)
    if isinstance(content, Choice):
        return _picked_from(file, content, options).also(*kinds)
    return Source(_cut(content, options)).also(*kinds)


def each_in(file: File, options: Options) -> dict[str, Callable[[], Source]]:
    """The networks of a file by their titles; or its only one, without a title."""
    content, kinds = _by_format(file, options)

    def source(item: Item) -> Source:
        return Source(_parsed(item, options)).also(*kinds)

    if not isinstance(content, Choice):
        return {"": partial(source, Item("", lambda: content))}
    try:
        picked = _chosen(file.name, content, None, options)
    except SeveralError:
        picked = _chosen(file.name, content, "all", options)
    if isinstance(picked, Item):
        return {"": partial(source, picked)}
    items = [item for item in picked if item.parse]
    titles = [item.title for item in items]
    names = [t if titles.count(t) == 1 else f"{t} ({k})" for k, t in enumerate(titles, 1)]
    return {name: partial(source, item) for name, item in zip(names, items, strict=True)}


def as_waves(name: str, waves: Sequence[tuple[str, Source]]) -> Source:
    kinds = (kind for _, wave in waves for kind in wave.kinds)
    contents = [(title, wave.content) for title, wave in waves]
    return Source(Waves(name, contents)).also(Kind.SEVERAL, *kinds)


@contextmanager
def _without_sweeps() -> Iterator[None]:
    """Parsers make millions of objects and no cycles, so collecting only doubles their time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_sweeps()
def _by_format(file: File, options: Options) -> tuple[Parsed | Grid | Choice, list[Kind]]:
    """As the format that it declares, and only failing that as a plain table."""
    if options.table and options.encoding and is_utf8(file.data):
        options = replace(options, encoding=None)  # it was meant for another of the files
    file = replace(file, syntax=options.syntax)
    for known, kinds in FORMATS.items():
        if known.recognises(file):
            return known.parse(file), kinds
    unsupported.refuse(file)
    if options.table is Kind.PAIRS:
        file = File(file.name, file.utf8(), syntax=replace(file.syntax, encoding=None))
        if triangle := triangles.triangle_in(file):
            return triangle, []
    return delimited.parse(file), [Kind.TEXT, Kind.DELIMITED]


def _cut(content: Parsed | Grid, options: Options) -> Parsed:
    return table_in(content, options) if isinstance(content, Grid) else content


@_without_sweeps()
def _parsed(item: Item, options: Options) -> Parsed:
    assert item.parse
    return _cut(item.parse(), options)


def _picked_from(file: File, choice: Choice, options: Options) -> Source:
    pick = file.pick
    if options.sheet and choice.noun == "sheets":
        if pick not in (None, options.sheet):
            log.warning(f"{file.name}: --pick is ignored, since --sheet names the sheet.")
        pick = options.sheet
    try:
        picked = _chosen(file.name, choice, pick, options)
    except SeveralError as error:
        if file.member is None:
            raise
        remedy = f"Pick one after a colon, as in --pick {headers.quoted(file.member + ':1')}."
        raise SeveralError(error.holds, remedy) from error
    if isinstance(picked, Item):
        return Source(_parsed(picked, options))
    waves = [(item.title, _parsed(item, options) if item.parse else None) for item in picked]
    return Source(Waves(file.name, waves)).also(Kind.SEVERAL)


def _chosen(origin: str, choice: Choice, pick: str | None, options: Options) -> Item | list[Item]:
    """Among all the items of one of R's lists, those that are missing keep their place."""
    items = _offered(origin, choice, pick, options)
    chosen = choose(origin, [item.title for item in items], choice.noun, pick or choice.default)
    if isinstance(chosen, int):
        return items[chosen]
    waves = [items[k]._replace(title=items[k].title or str(k + 1)) for k in chosen]
    folders = {wave.title.rpartition("/")[0] for wave in waves}
    beside = (item for item in choice.items if item.title.rpartition("/")[0] in folders)
    for position, item in enumerate(beside):
        if item.parse is None:
            log.warning(f"{origin}: {item.title!r} is NA or NULL. As a wave, it has no edges.")
            waves.insert(position, item)
    return waves


def _offered(origin: str, choice: Choice, pick: str | None, options: Options) -> list[Item]:
    """An R array's layers come last, and beside other objects are read only if they are named."""
    items = [item for item in choice.items if item.parse]
    if options.table is not Kind.PAIRS:  # distances are no counts
        items = [item for item in items if item.sort != "distances"]
    if not items and choice.noun == "objects":
        raise TriadicError(
            f"{origin}: no matrix, three-way array, data frame, igraph graph or statnet network. "
            "In R, save one of those."
        )
    whole = [item for item in items if item.sort != "layer"]
    layers = [item for item in items if item.sort == "layer"]
    # amen's table of node attributes has two modes, and stands beside its array of networks.
    is_sole = len(whole) == 1 and bool(options.meetings or whole[0].sort != "two modes")
    if layers and ((pick is None and is_sole) or (pick == "all" and len(whole) > 1)):
        flag = "--pick " + headers.quoted(layers[0].title.rpartition("/")[0] + "/all")
        if options.table:
            flag = f"{origin}:{layers[0].title}"
        log.info(f"{origin}: its three-way arrays are left aside. For one, give {flag}.")
        return whole
    return whole + layers
