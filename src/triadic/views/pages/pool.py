"""Pools on pages: one alone, or several in the report of the pipeline."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike
from triadic.results.pool import PoolData
from triadic.results.saved import NotRun, read_result
from triadic.views.figures.captions import pool_caption
from triadic.views.figures.pools import pool_figure
from triadic.views.figures.style import render
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.pages.provenance import provenance
from triadic.views.pools import pool_table
from triadic.views.sentences.pools import warnings


def write_report(
    result: PoolData, inputs: Sequence[str], arguments: Mapping[str, Any], path: PathLike
) -> None:
    sections = {
        "The answer": _blocks(result, "Closure over many networks"),
        "Provenance": provenance(inputs, arguments),
    }
    page.write_page(path, f"Triadic closure in {len(result.networks):,} networks", sections)


def collection_blocks(results: Path, titles: Mapping[str, str]) -> list[Block]:
    """For the pipeline's report: the saved pools of these collections, by name and title."""
    records = {
        title: read_result(results / f"pools/{name}.json", PoolData.from_dict)
        for name, title in titles.items()
    }
    return [
        block for title, pool in records.items() for block in _blocks(pool, title, f"{title}: ")
    ]


def _blocks(pool: PoolData | NotRun, title: str, prefix: str = "") -> list[Block]:
    if isinstance(pool, NotRun):
        return [page.alert(f"{prefix}Not run. {pool.reason}")]
    alerts = warnings(pool)
    table = pool_table(pool, title)
    notes = [note for note in table.notes if note not in alerts]
    return [
        page.answer(prefix + table.answer),
        *map(page.alert, alerts),
        page.picture(render(pool_figure(pool), "png", 180), pool_caption(title, pool)),
        page.table(replace(table, answer="", notes=notes)),
    ]
