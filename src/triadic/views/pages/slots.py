"""Places in a page for parts that are made apart from it.

A slot has a name and a key, which stands for all that the page was made from. It takes only a
part with the same key, so a page never shows a part that belongs to other code or settings.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from triadic.core.files import PathLike, write_text
from triadic.views.pages.page import Block, render_blocks
from triadic.views.pages.repeats import without_repeats

# Users' text is escaped, and so cannot hold these marks.
SLOT = re.compile(r"(<!-- slot ([\w-]+) \w+ -->).*?<!-- end of slot -->", re.DOTALL)


def slot(name: str, key: str, blocks: Sequence[Block]) -> Block:
    """`blocks` stand there until the slot is filled."""
    return Block("markup", f"<!-- slot {name} {key} -->{render_blocks(blocks)}<!-- end of slot -->")


def write_part(path: PathLike, key: str, blocks: Sequence[Block]) -> None:
    """For the slot that is named as the file is."""
    write_text(path, slot(Path(path).stem, key, blocks).content)


def fill_slots(page: Path, parts: Path) -> None:
    """Put into the page, if there is one, each fitting part from that folder."""

    def filled(found: re.Match[str]) -> str:
        opening, path = found[1], parts / f"{found[2]}.html"
        part = path.read_text("utf-8") if path.is_file() else ""
        return part if part.startswith(opening) else found[0]

    before = page.read_text("utf-8") if page.is_file() else ""
    if (after := without_repeats(SLOT.sub(filled, before))) != before:
        write_text(page, after)
