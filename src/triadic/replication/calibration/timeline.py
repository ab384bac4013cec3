"""How often the timeline's permutation test rejects, on histories with and without closure."""

from collections.abc import Iterable, Mapping
from statistics import NormalDist, fmean
from typing import Any

from triadic.replication.calibration.histories import HISTORIES, History
from triadic.replication.calibration.rates import percent, rate_of
from triadic.results.verdicts import LEVEL
from triadic.views.layout.table import Table, number

Row = Mapping[str, Any]
KINDS = {"null": "none", "limit": "none; beyond the test", "power": "yes"}


def rate_table(trials: Iterable[Row], resamples: int) -> Table:
    """The share of each history's trials that reject, with exact binomial intervals."""
    by_history: dict[str, list[Row]] = {}
    for row in trials:
        by_history.setdefault(row["history"], []).append(row)
    rates = [_rates(name, rows) for name, rows in by_history.items()]

    cells = [
        [rate["label"], KINDS[rate["kind"]], number(rate["mean_closure"], 2)]
        + [percent(rate, test) for test in ("wald_upper", "permutation")]
        for rate in rates
    ]
    notes = [
        f"Percent of {rates[0]['networks']:,} networks, with 95% Clopper-Pearson intervals. Each "
        f"has about {History.nodes} nodes in each of {History.windows} windows, and is tested with "
        f"{resamples:,} permutations. The test finds any change, and so is no test of closure."
    ]
    if unfitted := sum(rate["networks"] - rate["fitted"] for rate in rates):
        notes.append(f"{unfitted:,} fits had no maximum, and count as not rejected.")
    header = ["networks", "closure", "mean estimate", "Wald, upper tail", "permutation test"]
    return Table("Permuting the windows: rejections at the 5% level", header, cells, rates, notes)


def _rates(name: str, rows: list[Row]) -> dict[str, Any]:
    fitted = [row for row in rows if row["p"] is not None]
    rates = {
        "history": name,
        "kind": HISTORIES[name].kind,
        "label": HISTORIES[name].label,
        "networks": len(rows),
        "fitted": len(fitted),
        "mean_closure": fmean(row["closure"] for row in fitted) if fitted else None,
    }
    upper = NormalDist().inv_cdf(1 - LEVEL)
    wald = [row["z"] is not None and row["z"] >= upper for row in rows]
    permuted = [row["p"] is not None and row["p"] <= LEVEL for row in rows]
    return rates | rate_of("wald_upper", wald) | rate_of("permutation", permuted)
