"""The sections of the targets outside `all`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike
from triadic.replication.sections.shelf import Shelf
from triadic.views.pages.page import Block
from triadic.views.pages.pool import collection_blocks
from triadic.views.pages.slots import write_part
from triadic.views.pages.timeline import dataset_blocks


def write_section(path: PathLike, settings: Mapping[str, Any]) -> None:
    """The part for the target outside `all` that the file is named after."""
    shelf = Shelf(Path(path).parents[1], settings)
    write_part(path, settings["key"], OPTIONAL[Path(path).stem](shelf))


def _extensions(shelf: Shelf) -> list[Block]:
    blocks = [*shelf.explained("extensions"), shelf.table("extensions"), shelf.figure("extensions")]
    blocks += collection_blocks(shelf.results, shelf.settings["pools"])
    return blocks + dataset_blocks(shelf.results, shelf.settings["timelines"])


def _calibration(shelf: Shelf) -> list[Block]:
    return [
        *map(shelf.table, ("calibration_beyond", "calibration_nulls", "calibration_large")),
        *map(shelf.table, ("calibration_ratios", "arrow_calibration", "pool_calibration")),
        *(show(name) for name in ("calibration", "power") for show in (shelf.table, shelf.figure)),
        *map(shelf.table, ("calibration_coverage", "timeline_calibration")),
    ]


OPTIONAL = {"extensions": _extensions, "calibration": _calibration}
