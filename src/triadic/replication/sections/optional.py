"""The sections of the targets outside `all`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike
from triadic.replication.sections.shelf import Shelf
from triadic.views.pages import page
from triadic.views.pages.blocks import Block
from triadic.views.pages.pool import collection_blocks
from triadic.views.pages.slots import slot, write_part
from triadic.views.pages.timeline import dataset_blocks

HEADINGS = {"ergm_path": "Where an early stop leads"}


def write_section(path: PathLike, settings: Mapping[str, Any]) -> None:
    """For the target outside `all` that the file is named after: a page, and the report's part."""
    target = Path(path).stem
    blocks = OPTIONAL[target](Shelf(Path(path).parents[1], settings))
    page.write_page(
        path, f"Beyond the paper: {target}", {HEADINGS.get(target, target.capitalize()): blocks}
    )
    write_part(Path(path).with_suffix(".part"), settings["key"], blocks)


def place_for(shelf: Shelf, target: str) -> list[Block]:
    """What stands in the report until that part is made."""
    command = f"snakemake --cores all {target} report"
    hint = page.listing(f"Not run, or out of date: {target}. To add it here, run:", command)
    return [slot(target, shelf.settings["key"], [hint])]


def _extensions(shelf: Shelf) -> list[Block]:
    blocks = [
        page.text("Here we put the same questions to networks that are not in the paper."),
        *shelf.explained("extensions"),
        shelf.table("extensions"),
        shelf.figure("extensions"),
    ]
    if pools := collection_blocks(shelf.results, shelf.settings["pools"]):
        blocks += [page.heading("Many small networks together"), *pools]
    if timelines := dataset_blocks(shelf.results, shelf.settings["timelines"]):
        blocks += [page.heading("Closure over time"), *timelines]
    return blocks


def _calibration(shelf: Shelf) -> list[Block]:
    return [
        page.text(
            "To learn how often a method is wrong, we run it on simulated networks, where we know "
            "the truth. This is called calibration."
        ),
        page.heading("Tests of closure"),
        *(show(name) for name in ("calibration", "power") for show in (shelf.table, shelf.figure)),
        *map(shelf.table, ("calibration_covariates", "calibration_exposure", "calibration_rarer")),
        shelf.table("calibration_uneven"),
        page.heading("Other causes of triangles"),
        *map(shelf.table, ("calibration_nulls", "calibration_beyond", "calibration_large")),
        *map(shelf.table, ("calibration_laws", "calibration_uneven_nulls")),
        page.heading("Intervals, ratios, and closure as a control"),
        page.text(
            "If closure worked as a control, the coefficient beside it would be near the truth in "
            "every row of the next table, also in the networks that were grown with closure."
        ),
        *map(shelf.table, ("calibration_ratios", "calibration_coverage")),
        *map(shelf.table, ("calibration_intervals", "calibration_exposure_ratios")),
        shelf.table("calibration_traits"),
        page.heading("Many networks, and networks over time"),
        *map(shelf.table, ("pool_calibration", "arrow_calibration", "timeline_calibration")),
    ]


def _measures(shelf: Shelf) -> list[Block]:
    return [
        page.text(
            "The paper sets its statistic only against the unweighted one. Here it meets the "
            "weighted clustering coefficients that are in common use, and two variants that take "
            "the geometric mean or the product of a two-path's counts, where it takes the smaller."
        ),
        shelf.figure("measures"),
        *(shelf.table(f"measures/{name}") for name in ("level", "power", "datasets")),
    ]


def _ergm_path(shelf: Shelf) -> list[Block]:
    return [shelf.table("ergm_path"), shelf.figure("ergm_path")]


OPTIONAL = {
    "ergm_path": _ergm_path,
    "extensions": _extensions,
    "calibration": _calibration,
    "measures": _measures,
}
