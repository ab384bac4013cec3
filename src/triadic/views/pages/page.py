"""A page made of sections, with its pictures inside it."""

import base64
import platform
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import jinja2

from triadic.core.files import PathLike, write_text
from triadic.core.version import __version__
from triadic.views.pages.repeats import sentences_of, without_repeats
from triadic.views.tabular import Table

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


@dataclass(frozen=True)
class Block:
    """A heading, paragraph, answer, alert, listing or picture, whose content is text; or markup."""

    kind: str
    content: str
    caption: str = ""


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
    return Block("picture", base64.b64encode(png).decode(), caption)


def table(source: Table | Path) -> Block:
    """A table, or the file that `Table.save` wrote as HTML."""
    markup = source.to_html() if isinstance(source, Table) else source.read_text("utf-8")
    return Block("markup", markup)


def facts(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> Block:
    return table(Table(title, header, list(rows), []))


def software() -> Block:
    versions = [("Python", platform.python_version()), ("triadic", __version__)]
    versions += [(name, version(name)) for name in PACKAGES]
    return text(f"Software: {', '.join(' '.join(pair) for pair in versions)}.")


def render_blocks(blocks: Sequence[Block]) -> str:
    return _render(Path(__file__).with_name("blocks.html"), blocks=blocks, sentences=sentences_of)


def write_page(path: PathLike, title: str, sections: Mapping[str, Sequence[Block]]) -> None:
    rendered = {heading: render_blocks(blocks) for heading, blocks in sections.items()}
    whole = _render(Path(__file__).with_name("page.html"), title=title, sections=rendered)
    write_text(path, without_repeats(whole))


def _render(template: Path, **values: object) -> str:
    source = template.read_text("utf-8")
    return jinja2.Template(source, autoescape=True, trim_blocks=True, lstrip_blocks=True).render(
        values
    )
