"""The finished tables and figures, as blocks of a page."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PIL import Image

from triadic.views.pages import page
from triadic.views.pages.page import Block


@dataclass(frozen=True)
class Shelf:
    """The tables and figures in a folder of results. `settings` are the params of the rule."""

    results: Path
    settings: Mapping[str, Any]

    def table(self, name: str) -> Block:
        return page.table(self.results / f"tables/{name}.html")

    def figure(self, name: str) -> Block:
        png = _shrunk(self.results / f"figures/{name}.png")
        return page.picture(png, (self.results / f"figures/{name}.txt").read_text("utf-8").strip())

    def explained(self, target: str) -> list[Block]:
        if not self.settings["explained"][target]:
            return []
        name = f"explanations/{target}"
        return [self.table(name), self.figure(name)]


def _shrunk(path: Path) -> bytes:
    """A figure at screen resolution, which keeps the page small enough to mail."""
    stream = io.BytesIO()
    with Image.open(path) as image:
        image.resize((image.width * 3 // 5, image.height * 3 // 5)).convert("RGB").save(
            stream, "png"
        )
    return stream.getvalue()
