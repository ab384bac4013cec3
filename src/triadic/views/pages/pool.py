"""Pools on pages: one alone, or several in the report of the pipeline."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike, read_json
from triadic.results.pool import Pool
from triadic.views.figures.pools import pool_figure
from triadic.views.figures.style import render
from triadic.views.pages import page
from triadic.views.pages.provenance import provenance
from triadic.views.pools import pool_table
from triadic.views.sentences.pools import PICTURE, warnings


def write_report(
    result: Pool, inputs: Sequence[str], arguments: Mapping[str, Any], path: PathLike
) -> None:
    sections = {
        "The answer": _blocks(result.to_dict(), "Closure over many networks"),
        "Provenance": provenance(inputs, arguments),
    }
    page.write_page(path, f"Triadic closure in {len(result.networks):,} networks", sections)


def collection_blocks(results: Path, titles: Mapping[str, str]) -> list[page.Block]:
    """For the pipeline's report: the saved pools of these collections, by name and title."""
    records = {title: read_json(results / f"pools/{name}.json") for name, title in titles.items()}
    return [
        block for title, pool in records.items() for block in _blocks(pool, title, f"{title}: ")
    ]


def _blocks(pool: Mapping[str, Any], title: str, prefix: str = "") -> list[page.Block]:
    if "not_run" in pool:
        return [page.alert(f"{prefix}Not run. {pool['not_run']}")]
    alerts = warnings(pool)
    table = pool_table(pool, title)
    notes = [note for note in table.notes if note not in alerts]
    return [
        page.answer(prefix + pool["answer"]),
        *map(page.alert, alerts),
        page.picture(render(pool_figure(pool), "png", 150), PICTURE),
        page.table(replace(table, answer="", notes=notes)),
    ]
