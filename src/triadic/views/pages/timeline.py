"""Timelines on pages: one alone, or several in the report of the pipeline."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike
from triadic.results.saved import NotRun, read_result
from triadic.results.timeline import TimelineData
from triadic.views.figures.captions import timeline_caption
from triadic.views.figures.style import render
from triadic.views.figures.timeline import timeline_figure
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.pages.provenance import provenance
from triadic.views.sentences.timeline import answer, warnings
from triadic.views.timeline import timeline_table


def write_report(
    result: TimelineData, inputs: Sequence[str], arguments: Mapping[str, Any], path: PathLike
) -> None:
    name = Path(inputs[0]).name
    picture = _picture(name, result)
    sections = {
        "The answer": [page.answer(answer(result)), *map(page.alert, warnings(result)), picture],
        "The fits": [page.table(replace(timeline_table(result), answer=""))],
        "Provenance": provenance(inputs, arguments),
    }
    page.write_page(path, f"Closure over time in {name}", sections)


def dataset_blocks(results: Path, titles: Mapping[str, str]) -> list[Block]:
    """For the pipeline's report: the saved timelines of these datasets, by name and title."""
    blocks = []
    for name, title in titles.items():
        record = read_result(results / f"timelines/{name}.json", TimelineData.from_dict)
        if isinstance(record, NotRun):
            blocks.append(page.alert(f"{title}: Not run. {record.reason}"))
            continue
        blocks += [
            page.answer(f"{title}: {answer(record)}"),
            _picture(title, record),
            page.table(replace(timeline_table(record, title), answer="")),
        ]
    return blocks


def _picture(title: str, timeline: TimelineData) -> Block:
    png = render(timeline_figure(timeline), "png", 180)
    return page.picture(png, timeline_caption(title, timeline))
