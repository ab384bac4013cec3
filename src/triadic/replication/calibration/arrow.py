"""How often the arrow of time says that closure comes first, with closure and without."""

from collections.abc import Iterable, Mapping
from statistics import fmean
from typing import Any

from triadic.replication.calibration.histories import CHANGES, SIZES
from triadic.replication.calibration.rates import percent, rate_of
from triadic.replication.calibration.timeline import KINDS
from triadic.results.verdicts import LEVEL
from triadic.views.layout.table import Table

Row = Mapping[str, Any]


def arrow_table(trials: Iterable[Row]) -> Table:
    grouped: dict[tuple[str, int], list[Row]] = {}
    for row in trials:
        grouped.setdefault((row["history"], row["windows"]), []).append(row)
    rates = {key: _rate(rows) for key, rows in grouped.items()}
    cells = [
        [CHANGES[name].label, KINDS[CHANGES[name].kind]]
        + [percent(rates[name, windows], "comes_first") for windows in SIZES]
        for name in dict.fromkeys(name for name, _ in rates)
    ]
    records = list(rates.values())
    notes = [
        f"Percent of {records[0]['networks']:,} histories, with 95% Clopper-Pearson intervals."
    ]
    if unfitted := sum(rate["networks"] - rate["fitted"] for rate in records):
        notes.append(f"{unfitted:,} had no arrow, and count as not coming first.")
    header = [
        "history",
        "closure",
        *(f"{t} windows of {edges} edges" for t, edges in SIZES.items()),
    ]
    return Table("The arrow of time: how often closure comes first", header, cells, records, notes)


def _rate(rows: list[Row]) -> dict[str, Any]:
    name, arrows = rows[0]["history"], [row["arrow"] for row in rows if row["p"] is not None]
    return {
        "history": name,
        "kind": CHANGES[name].kind,
        "label": CHANGES[name].label,
        "windows": rows[0]["windows"],
        "networks": len(rows),
        "fitted": len(arrows),
        "mean_arrow": fmean(arrows) if arrows else None,
        **rate_of("comes_first", [row["p"] is not None and row["p"] <= LEVEL for row in rows]),
    }
