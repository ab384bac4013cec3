"""The page for one network's timeline."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike, sha256, to_json
from triadic.results.timeline import Timeline
from triadic.views.figures.style import render
from triadic.views.figures.timeline import CAPTION
from triadic.views.pages import page
from triadic.views.sentences.timeline import LIMIT, answer


def write_report(
    result: Timeline, inputs: Sequence[str], arguments: Mapping[str, Any], path: PathLike
) -> None:
    files = "\n".join(f"{sha256(name)}  {name}" for name in inputs if Path(name).is_file())
    given = to_json({name: str(value) for name, value in arguments.items() if value != {}})
    opening = [page.text(answer(result.to_dict())), page.text(LIMIT)]
    sections = {
        "The answer": [*opening, *map(page.alert, result.warnings)],
        "Over time": [page.picture(render(result.plot(), "png", 180), CAPTION)],
        "The fits": [page.table(result.summary())],
        "Provenance": [
            page.software(),
            page.listing("Input files (SHA-256)", files),
            page.listing("Arguments", given),
        ],
    }
    page.write_page(path, f"Closure over time in {Path(inputs[0]).name}", sections)
