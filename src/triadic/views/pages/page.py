"""A page made of sections, with its pictures inside it."""

import base64
import platform
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path

import jinja2

from triadic.core.files import PathLike, read_json, write_text
from triadic.core.version import __version__
from triadic.views.layout.table import Piece, Table
from triadic.views.pages.blocks import Block, Sections
from triadic.views.pages.repeats import sentences_of, without_repeats

PNG_WIDTH = slice(16, 20)  # the bytes of a PNG that hold it
WIDEST_ON_A_PHONE = 800  # pixels, at the 180 per inch of a page's pictures
PACKAGES = (
    "numpy",
    "scipy",
    "numba",
    "pandas",
    "pyarrow",
    "networkx",
    "scikit-network",
    "matplotlib",
    "snakemake",
)


def heading(words: str) -> Block:
    return Block("heading", words)


def text(words: str) -> Block:
    return Block("text", words)


def answer(words: str) -> Block:
    return Block("answer", words)


def alert(words: str) -> Block:
    return Block("alert", words)


def listing(caption: str, content: str) -> Block:
    return Block("listing", content, caption)


def picture(png: bytes, caption: str) -> Block:
    content = base64.b64encode(png).decode()
    is_wide = int.from_bytes(png[PNG_WIDTH], "big") > WIDEST_ON_A_PHONE
    parts = [Block("caption", caption)]
    return Block("picture", content, sentences_of(caption)[0], parts, is_wide=is_wide)


def table(source: Table | Path) -> Block:
    """A table, or the file of its pieces that `Table.save` wrote."""
    if isinstance(source, Table):
        pieces = source.pieces()
    else:
        pieces = [Piece(*saved) for saved in read_json(source)]
    return Block("group", parts=list(map(_piece, pieces)))


def _piece(piece: Piece) -> Block:
    above = [answer(piece.answer)] if piece.answer else []
    notes = [Block("note", note) for note in piece.notes]
    return Block("table", parts=[*above, Block("markup", piece.grid), *notes])


def facts(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Block:
    return table(Table(title, header, list(rows), []))


def software() -> Block:
    versions = [("Python", platform.python_version()), ("triadic", __version__)]
    versions += [(name, version(name)) for name in PACKAGES]
    return text(f"Software: {', '.join(' '.join(pair) for pair in versions)}.")


def write_page(path: PathLike, title: str, sections: Sections) -> None:
    write_text(path, rendered(title, sections))


def rendered(title: str, sections: Sections) -> str:
    markup = {
        heading: _render(Path(__file__).with_name("blocks.html"), blocks=blocks)
        for heading, blocks in without_repeats(sections).items()
    }
    return _render(Path(__file__).with_name("page.html"), title=title, sections=markup)


def _render(template: Path, **values: object) -> str:
    source = template.read_text("utf-8")
    return jinja2.Template(source, autoescape=True, trim_blocks=True, lstrip_blocks=True).render(
        values
    )
