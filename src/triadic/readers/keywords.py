"""The options of reading, as a type checker sees them. `options.py` declares them."""

from collections.abc import Sequence
from datetime import date
from typing import TypedDict

from triadic.readers.options import DECLARED, Dates, Directions, Mark

Names = Sequence[str] | str


class Reading(TypedDict, total=False):
    directed: bool | None
    columns: Names | None
    node_columns: Names | None
    source: Names | None
    target: Names | None
    split: str | None
    where: Names | None
    count: Names | None
    meetings: Names | None
    time: Names | None
    dates: Dates | None
    since: str | float | date | None
    until: str | float | date | None
    both_directions: Directions | None
    delimiter: str | None
    encoding: str | None
    comment: str | None
    decimal: Mark | None
    missing: Names | None
    sheet: str | None
    pick: str | int | None
    scale: float | None


Reading.__doc__ = "The fields of `Options`.\n" + "".join(
    f"\n{name}\n    {option.help}" for name, option in DECLARED.items()
)
