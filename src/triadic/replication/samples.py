"""The replicates' results, read back as columns."""

import csv
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from triadic.core.files import PathLike
from triadic.views.layout.table import Table, number, share
from triadic.views.sentences.notes import WALD

# A column holds only the replicates whose fit exists; "replicate" holds them all.
Sample = Mapping[str, NDArray[Any]]
STATISTICS = {
    "ghype": ("gHypEG", "weighted"),
    "unweighted": ("gHypEG", "unweighted"),
    "ergm": ("ERGM", "weighted"),
}


def read_samples(paths: Iterable[PathLike]) -> dict[str, Sample]:
    """By family, which is each file's name."""
    return {Path(path).stem: _read(path) for path in paths}


def _read(path: PathLike) -> Sample:
    with open(path, newline="", encoding="utf-8") as stream:
        columns = zip(*csv.reader(stream), strict=True)
        return {
            name: np.array([float(cell) for cell in cells if cell])
            for name, *cells in columns
            if name != "failure"
        }


def significant(sample: Sample, model: str) -> tuple[float, float]:
    """The shares that the paper's two-sided test at 5% finds positive, and negative."""
    estimate, small = sample[f"{model}.closure"], sample[f"{model}.closure.p"] < 0.05
    return float((small & (estimate > 0)).mean()), float((small & (estimate < 0)).mean())


def replicate_table(samples: Mapping[str, Sample], unlike: str = "") -> Table:
    rows, records = [], []
    for family, sample in samples.items():
        for model, (label, statistic) in STATISTICS.items():
            values = sample[f"{model}.closure"]
            record: dict[str, Any] = {"family": family, "model": label, "statistic": statistic}
            record |= {"replicates": len(sample["replicate"]), "fitted": len(values)}
            row = [family, label, statistic, number(len(values), 0)]
            if len(values) > 1:
                spread = {"mean": values.mean(), "sd": values.std(ddof=1)}
                spread |= {"min": values.min(), "max": values.max()}
                spread["mean_se"] = sample[f"{model}.closure.se"].mean()
                positive, negative = significant(sample, model)
                record |= {key: float(value) for key, value in spread.items()}
                record |= {"significant_positive": positive, "significant_negative": negative}
                row += [*map(number, spread.values()), share(positive), share(negative)]
            rows.append(row + [""] * (11 - len(row)))
            records.append(record | {"note": WALD})
    header = ["family", "model", "statistic", "fitted", "mean", "sd", "min", "max", "mean SE"]
    notes = [
        "Fitted: the replicates whose likelihood has a maximum. Sig. + and sig. -: the shares that "
        "the paper's two-sided Wald test at 5% finds positive and negative.",
        WALD,
    ]
    title = "The closure coefficient over the replicates" + (f". {unlike}" if unlike else "")
    return Table(title, [*header, "sig. +", "sig. -"], rows, records, notes)
