"""Long tables with one row per dyad."""

from collections.abc import Mapping
from typing import IO, TYPE_CHECKING

import numpy as np
import pandas as pd

from triadic.core.network import Array, Network
from triadic.core.spreadsheets import spreadsheet_safe

if TYPE_CHECKING:
    from triadic.models.predict import Prediction


def dyad_frame(net: Network, columns: Mapping[str, tuple[Array, Array, Array]]) -> pd.DataFrame:
    """Join (source, target, value) lists. A dyad that one of them lacks gets 0 there."""
    cells = [source.astype(np.int64) * net.n + target for source, target, _ in columns.values()]
    listed = np.unique(np.concatenate(cells))
    frame = pd.DataFrame(named_ends(net, *np.divmod(listed, net.n)))
    for cell, (name, (*_, value)) in zip(cells, columns.items(), strict=True):
        column = np.zeros(len(listed), np.int64)
        column[np.searchsorted(listed, cell)] = value
        frame[name] = column
    return frame


def named_ends(net: Network, source: Array, target: Array) -> dict[str, pd.Categorical]:
    names = pd.Index(net.nodes, dtype=object)
    ends = {"source": source, "target": target}
    return {end: pd.Categorical.from_codes(codes, names) for end, codes in ends.items()}


def write_dyads(frame: pd.DataFrame, stream: IO[bytes]) -> None:
    names = np.array([spreadsheet_safe(name) for name in frame["source"].cat.categories], object)
    safe = frame.assign(**{end: names[frame[end].cat.codes] for end in ("source", "target")})
    safe.to_csv(stream, index=False, lineterminator="\n")


def predicted_dyads(model: "Prediction") -> pd.DataFrame:
    residual, sd = model.count - model.mean, np.sqrt(np.maximum(model.variance, 0))
    above, below = model.tails()
    return pd.DataFrame(
        {
            **named_ends(model.net, model.source, model.target),
            "count": model.count.astype(np.int64),
            "expected": model.mean,
            "residual": residual,
            "pearson": np.divide(residual, sd, out=np.full(len(sd), np.nan), where=sd > 0),
            "p_above": above,
            "p_below": below,
        }
    )
