"""Places in a page for parts that are made apart from it.

A slot has a name and a key, which stands for all that the page was made from. It takes only a
part with the same key, so a page never shows a part that belongs to other code or settings.
"""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from triadic.core.files import PathLike, read_json, write_json, write_text
from triadic.views.pages.blocks import Block, Sections
from triadic.views.pages.page import rendered

FRAME = "frame.json"  # in the folder of the parts: the page with its slots still open


def slot(name: str, key: str, blocks: Sequence[Block]) -> Block:
    """`blocks` stand there until the slot is filled."""
    return Block("slot", name, key, blocks)


def write_part(path: PathLike, key: str, blocks: Sequence[Block]) -> None:
    """For the slot that is named as the file is."""
    write_json(path, asdict(slot(Path(path).stem, key, blocks)))


def write_with_slots(page: Path, parts: Path, title: str, sections: Sections) -> None:
    """Write the page with the fitting parts from that folder, and keep its frame for later ones."""
    saved = [[heading, list(map(asdict, blocks))] for heading, blocks in sections.items()]
    write_json(parts / FRAME, {"title": title, "sections": saved})
    write_text(page, _filled(parts))


def fill_slots(page: Path, parts: Path) -> None:
    """Put into the page, if there is one, each fitting part that has been made since."""
    if not page.is_file() or not (parts / FRAME).is_file():
        return
    if (after := _filled(parts)).encode() != page.read_bytes():
        write_text(page, after)


def _filled(parts: Path) -> str:
    frame = read_json(parts / FRAME)
    sections = {
        heading: [_part_for(Block.from_dict(saved), parts) for saved in blocks]
        for heading, blocks in frame["sections"]
    }
    return rendered(frame["title"], sections)


def _part_for(block: Block, parts: Path) -> Block:
    if block.kind != "slot" or not (path := parts / f"{block.content}.part").is_file():
        return block
    part = Block.from_dict(read_json(path))
    return part if part.label == block.label else block
