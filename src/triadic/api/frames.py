"""Data frames whose columns arrive in R as what they are."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


def frame_of(
    label: str, rows: Mapping[str, object], columns: Sequence[str], index: bool = False
) -> "pd.DataFrame":
    """These attributes of each row, after its name. A value that a row lacks is NaN.

    Text is kept as Python objects: reticulate cannot convert pandas's own string type.
    """
    import pandas as pd

    names = pd.Index(list(rows), dtype=object, name=label)
    cells = [[getattr(row, column, None) for column in columns] for row in rows.values()]
    frame = pd.DataFrame(cells, names, list(columns))
    others = frame.select_dtypes(exclude="number")  # text, or nothing but None
    frame = frame.astype({column: object if column == "verdict" else float for column in others})
    return frame if index else frame.reset_index().astype({label: object})
