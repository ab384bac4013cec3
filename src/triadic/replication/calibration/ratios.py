"""How near a term's ratio, and its coefficient beside closure, come to the truth."""

from collections.abc import Sequence

from triadic.core.files import PathLike
from triadic.replication.calibration.rates import rate_of, read_trials
from triadic.replication.calibration.scenarios import SCENARIOS
from triadic.views.tabular import Number, Table, number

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
            holds = (rows.robust_ci_low <= truth) & (truth <= rows.robust_ci_high)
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
