"""How often each null is rejected, and how often closure stands."""

from collections.abc import Sequence

from triadic.core.files import PathLike
from triadic.core.nulls import NULLS
from triadic.replication.calibration.rates import LEVEL, percent, rate_of, read_trials
from triadic.replication.calibration.scenarios import SCENARIOS
from triadic.views.layout.table import Table, number


def causes_table(batches: Sequence[PathLike], title: str) -> Table:
    records, cells = [], []
    for name, rows in read_trials(batches).groupby("scenario", sort=False):
        record = {"scenario": name, "label": SCENARIOS[name].label, "networks": len(rows)}
        run = [null for null in NULLS if rows[null].notna().any()]
        for null in run:
            record |= rate_of(null, rows[null] <= LEVEL)
        whole = len(run) == len(NULLS)
        records.append(record | (rate_of("stands", rows.verdict == "stands") if whole else {}))
        shares = [number(100 * record[null] if null in run else None, 1) for null in NULLS]
        cells.append([record["label"], *shares, percent(records[-1], "stands") if whole else ""])
    note = (
        f"Percent of {records[0]['networks']:,} networks on which each null is rejected at 5%, and "
        "on which closure stands, with a 95% Clopper-Pearson interval. Unless a row says so, it "
        "has no closure, and the model is given none of its structure. Meetings have no null of "
        "space."
    )
    return Table(title, ["networks", *NULLS, "stands"], cells, records, [note])
