"""Timelines on pages: one alone, or several in the report of the pipeline."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike
from triadic.results.saved import NotRun, read_result
from triadic.results.timeline import TimelineData
from triadic.views.figures.style import render
from triadic.views.figures.timeline import CAPTION, timeline_figure
from triadic.views.pages import page
from triadic.views.pages.provenance import provenance
from triadic.views.sentences.timeline import answer, warnings
from triadic.views.timeline import timeline_table


def write_report(
    result: TimelineData, inputs: Sequence[str], arguments: Mapping[str, Any], path: PathLike
) -> None:
    picture = page.picture(render(timeline_figure(result), "png", 180), CAPTION)
    sections = {
        "The answer": [page.answer(answer(result)), *map(page.alert, warnings(result)), picture],
        "The fits": [page.table(replace(timeline_table(result), answer=""))],
        "Provenance": provenance(inputs, arguments),
    }
    page.write_page(path, f"Closure over time in {Path(inputs[0]).name}", sections)


def dataset_blocks(results: Path, titles: Mapping[str, str]) -> list[page.Block]:
    """For the pipeline's report: the saved timelines of these datasets, by name and title."""
    blocks = []
    for name, title in titles.items():
        record = read_result(results / f"timelines/{name}.json", TimelineData.from_dict)
        if isinstance(record, NotRun):
            blocks.append(page.alert(f"{title}: Not run. {record.reason}"))
            continue
        blocks += [
            page.answer(f"{title}: {answer(record)}"),
            page.picture(render(timeline_figure(record), "png", 150), CAPTION),
            page.table(replace(timeline_table(record, title), answer="")),
        ]
    return blocks
