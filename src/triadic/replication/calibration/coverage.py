"""How often the intervals cover, and how often a coin flip is found to matter."""

from collections.abc import Mapping, Sequence
from statistics import NormalDist
from typing import Any

import pandas as pd

from triadic.core.files import PathLike
from triadic.replication.calibration.rates import LEVEL, percent, rate_of, read_trials, skipped_in
from triadic.replication.calibration.scenarios import SCENARIOS
from triadic.views.layout.table import Table, number

Z = NormalDist().inv_cdf(1 - LEVEL / 2)


def coverage_table(
    batches: Sequence[PathLike], coins: Sequence[PathLike], titles: Mapping[str, str]
) -> Table:
    """A coin flip's true effect is 0. Elsewhere the target is the mean estimate of the family."""
    records = []
    for (name, term), rows in read_trials(batches).groupby(["scenario", "term"], sort=False):
        label, term = SCENARIOS[name].label, term.partition(":")[0]
        records.append(_record(name, label, term, rows, rows.estimate.mean()))
    flips = read_trials(coins)
    for name, rows in flips.dropna(subset="term").groupby("scenario", sort=False):
        records.append(_record(name, titles[name], "coin flip", rows, 0.0))

    cells = [
        [
            r["label"],
            r["term"],
            number(r["networks"], 0),
            percent(r, "wald"),
            percent(r, "robust"),
            number(r["width"], 2),
        ]
        for r in records
    ]
    notes = [
        "Percent of 95% intervals that cover, with Clopper-Pearson intervals. Simulated networks "
        "have 50 nodes and 4 labels. Their target is their mean estimate and not the truth, so a "
        "bias does not show here. On real networks the attribute is a coin flip, and the target is "
        "0. Width: of the robust intervals, over the width that would cover exactly 95%. A fit "
        "without an interval counts as not covering.",
        *skipped_in(flips),
    ]
    header = ["networks", "term", "number", "Wald", "robust", "width"]
    return Table("Coverage of the 95% intervals", header, cells, records, notes)


def _record(name: str, label: str, term: str, rows: pd.DataFrame, target: float) -> dict[str, Any]:
    miss, reach = (rows.estimate - target).abs(), rows.robust_ci_high - rows.estimate
    needed = float(miss.quantile(1 - LEVEL))
    return (
        {"scenario": name, "label": label, "term": term, "networks": len(rows)}
        | rate_of("wald", miss <= Z * rows.se)
        | rate_of("robust", miss <= reach)
        | {"width": float(reach.mean()) / needed if needed else None}
    )
