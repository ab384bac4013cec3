"""How near a term's ratio, and its coefficient beside closure, come to the truth."""

import math
from collections.abc import Sequence
from typing import Any

import pandas as pd

from triadic.core.files import PathLike
from triadic.replication.calibration.coverage import Z
from triadic.replication.calibration.rates import percent, rate_of, read_trials
from triadic.replication.calibration.scenarios import CROWD_LOG_RATIOS, SCENARIOS, WEALTH_SLOPE
from triadic.views.layout.table import Number, Table, number

# The three estimates of one log ratio, by the `model` of a trial's row.
ESTIMATES = {
    "ratio": "log of the ratio",
    "degree": "coefficient beside closure",
    "fitted": "the same, with fitted Ξ",
}


def ratio_table(batches: Sequence[PathLike]) -> Table:
    records, cells = [], []
    for name, trials in read_trials(batches).groupby("scenario", sort=False):
        label, truth = SCENARIOS[name].label, SCENARIOS[name].truth
        row: list[str] = [label, number(truth, 2)]
        for model in ESTIMATES:
            rows = trials[trials.model == model]
            holds = holds_truth(rows, truth)
            mean = float(rows.estimate.mean())
            records.append(
                {"scenario": name, "label": label, "model": model, "networks": len(rows)}
                | {"truth": truth, "mean": mean}
                | rate_of("covers", holds)
            )
            row.append(Number(f"{mean:.2f} ({holds.mean():.0%})"))
        cells.append(row)
    note = (
        f"The mean estimate over {records[0]['networks']:,} networks, and in brackets how often "
        "the robust 95% interval holds the truth. A fit without an interval counts as a miss. In "
        "the rows with closure, the truth is the preference that the networks were grown with."
    )
    header = ["networks", "truth", *ESTIMATES.values()]
    return Table("Ratios and coefficients against the truth", header, cells, records, [note])


def interval_table(batches: Sequence[PathLike]) -> Table:
    """A row for each kind of network, with the coverage and the width for each term."""
    records = []
    cells: dict[str, list[str]] = {}
    for (name, term), rows in read_trials(batches).groupby(["scenario", "term"], sort=False):
        label, reach = SCENARIOS[name].label, rows.robust_ci_high - rows.estimate
        width = float(reach.mean() / (Z * rows.estimate.std())) if len(rows) > 1 else None
        record = {"scenario": name, "label": label, "term": term, "networks": len(rows)}
        record |= rate_of("covers", holds_truth(rows, CROWD_LOG_RATIOS[term])) | {"width": width}
        records.append(record)
        cells[label] = [*cells.get(label, [label]), percent(record, "covers"), number(width, 2)]
    note = (
        f"Percent of {records[0]['networks']:,} networks on which the ratio's 95% interval holds "
        "the truth, with Clopper-Pearson intervals. Width: of those intervals on the log scale, "
        "over the width that the spread of the estimates calls for."
    )
    header = ["networks", "match: covers", "width", "absdiff: covers", "width"]
    return Table("The ratios' intervals at every size", header, [*cells.values()], records, [note])


def trait_table(batches: Sequence[PathLike]) -> Table:
    records: list[dict[str, Any]] = []
    for name, rows in read_trials(batches).groupby("scenario", sort=False):
        wealth, luck = (rows[rows.term.str.contains(trait)] for trait in ("wealth", "luck"))
        truth = math.exp(WEALTH_SLOPE)
        record = {"scenario": name, "label": SCENARIOS[name].label}
        record |= {"networks": rows.network.nunique(), "mean": wealth.ratio.map(math.log).mean()}
        record |= rate_of("covers", (wealth.ci_low <= truth) & (truth <= wealth.ci_high))
        records.append(record | rate_of("rejects", (luck.ci_low > 1) | (luck.ci_high < 1)))
    cells = [
        [r["label"], number(r["mean"], 2), percent(r, "covers"), percent(r, "rejects")]
        for r in records
    ]
    note = (
        f"Over {records[0]['networks']:,} networks: the mean log ratio of a number whose true one "
        f"is {WEALTH_SLOPE}, the percent of its 95% intervals that hold the truth, and the percent "
        "that exclude 1 for a category without effect. A directed network gives two of each."
    )
    header = ["networks", "estimate", "covers", "falsely significant"]
    return Table("The ratios of the nodes' traits", header, cells, records, [note])


def holds_truth(rows: pd.DataFrame, truth: float | None) -> pd.Series:
    """A fit without an interval misses it."""
    return (rows.robust_ci_low <= truth) & (truth <= rows.robust_ci_high)
