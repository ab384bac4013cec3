"""The finished results that the report is made from."""

import io
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from PIL import Image

from triadic.core.files import read_csv, read_json
from triadic.replication.control import Effects, group_effect
from triadic.results.explanation import ExplanationData
from triadic.results.fit import FitData, read_tested
from triadic.results.saved import NotRun, read_result
from triadic.views.layout.table import PIECES
from triadic.views.pages import page
from triadic.views.pages.blocks import Block

Row = Mapping[str, str]
CASE_STUDIES = ("karate", "highschool")


@dataclass(frozen=True)
class Shelf:
    """A folder of results. `settings` are the params of the rule."""

    results: Path
    settings: Mapping[str, Any]

    def table(self, name: str) -> Block:
        return page.table(self.results / f"tables/{name}{PIECES}")

    def figure(self, name: str, label: str = "") -> Block:
        """`label` opens the caption, as in "Figure 1."."""
        caption = (self.results / f"figures/{name}.txt").read_text("utf-8")
        png = _shrunk(self.results / f"figures/{name}.png")
        return page.picture(png, f"{label} {caption}".strip())

    def explained(self, target: str) -> list[Block]:
        if not self.settings["explained"][target]:
            return []
        name = f"explanations/{target}"
        return [self.table(name), self.figure(name)]

    def title(self, dataset: str) -> str:
        return str(self.settings["titles"][dataset])

    def tested(self, network: str) -> dict[str, FitData | NotRun]:
        return read_tested(self.results / f"tests/{network}.json")

    def explanation(self, dataset: str) -> ExplanationData | NotRun | None:
        """None if the config asks for none."""
        if dataset not in self.settings["explained"]["all"]:
            return None
        return read_result(self.results / f"explanations/{dataset}.json", ExplanationData.from_dict)

    @cached_property
    def verdicts(self) -> dict[str, Row]:
        """On each published number, by its id."""
        return {row["id"]: row for row in read_csv(self.results / "replication.csv")}

    @cached_property
    def differences(self) -> Mapping[str, Any]:
        return dict(read_json(self.results / "differences.json"))

    @cached_property
    def group_effects(self) -> Effects:
        paths = {
            self.title(name): self.results / f"fits/{name}/ghype.json" for name in CASE_STUDIES
        }
        return {
            title: group_effect(read_result(path, FitData.from_dict))
            for title, path in paths.items()
        }


def _shrunk(path: Path) -> bytes:
    """A figure at screen resolution, which keeps the page small enough to mail."""
    stream = io.BytesIO()
    with Image.open(path) as image:
        image.resize((image.width * 3 // 5, image.height * 3 // 5)).convert("RGB").save(
            stream, "png"
        )
    return stream.getvalue()
