"""results/report.html: the whole run on one page, in the order of a replication package."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import PathLike
from triadic.replication.sections.beyond import beyond_blocks
from triadic.replication.sections.closing import closing_blocks
from triadic.replication.sections.differences import difference_blocks
from triadic.replication.sections.optional import place_for
from triadic.replication.sections.outcome import outcome_blocks
from triadic.replication.sections.own import own_blocks
from triadic.replication.sections.paper import crosscheck_blocks, paper_blocks
from triadic.replication.sections.shelf import Shelf
from triadic.views.pages.slots import write_with_slots


def write_report(path: PathLike, settings: Mapping[str, Any]) -> None:
    """Gather the results that lie beside `path`."""
    shelf = Shelf(Path(path).parent, settings)
    sections = {
        "Your datasets": own_blocks(shelf),
        "The outcome": outcome_blocks(shelf),
        "The paper's tables and figures": paper_blocks(shelf),
        "What differs, and why": difference_blocks(shelf),
        "Cross-checks": crosscheck_blocks(shelf),
        "Beyond the paper: its networks": beyond_blocks(shelf),
        "Beyond the paper: further datasets": place_for(shelf, "extensions"),
        "Beyond the paper: rival measures": place_for(shelf, "measures"),
        "Beyond the paper: calibration": place_for(shelf, "calibration"),
        "Data, software and rules": closing_blocks(shelf),
    }
    shown = {heading: blocks for heading, blocks in sections.items() if blocks}
    title = "Do repeated interactions close triangles?"
    write_with_slots(Path(path), shelf.results / "sections", title, shown)
