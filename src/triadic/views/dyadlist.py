"""Writing a table with one row per dyad."""

from typing import IO

import numpy as np
import pandas as pd

from triadic.views.tabular import spreadsheet_safe


def write_dyads(frame: pd.DataFrame, stream: IO[bytes]) -> None:
    names = np.array([spreadsheet_safe(name) for name in frame["source"].cat.categories], object)
    safe = frame.assign(**{end: names[frame[end].cat.codes] for end in ("source", "target")})
    safe.to_csv(stream, index=False, lineterminator="\n")
