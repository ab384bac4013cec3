"""The tables and the figure of the measures."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from triadic.core.files import PathLike
from triadic.replication.calibration.rates import LEVEL, rate_of, read_trials, skipped_in
from triadic.replication.measures.cells import CELLS, INTRODUCED
from triadic.replication.measures.trials import PAPERS
from triadic.views.figures.style import COLOURS, GREY, PAGE, literal, styled
from triadic.views.layout.table import Table, number, ranked_p

VALID = 0.08  # among 500 networks, chance takes a rate of 5% above this once in 650 cells
KINDS = {"none": "no closure", "planted": "planted triangles", "introduced": "introductions"}
WSP = "WSP is the weighted shared partners; the first three rows are the paper's coefficients."


def rates_of(batches: Sequence[PathLike]) -> pd.DataFrame:
    """A row for each cell and measure."""
    records = []
    for (name, measure), rows in read_trials(batches).groupby(["cell", "measure"], sort=False):
        record = {"cell": name, "kind": CELLS[name].kind, "label": CELLS[name].label}
        record |= {"measure": measure, "networks": len(rows), "fitted": int(rows.p.count())}
        records.append(record | rate_of("rejects", rows.p <= LEVEL))
    return pd.DataFrame(records)


def level_table(rates: pd.DataFrame) -> Table:
    shown = rates[rates.kind == "none"]
    notes = [
        f"{row.measure} is not valid on the networks “{row.label}”, where it errs over {VALID:.0%} "
        "of the time."
        for row in shown[shown.rejects > VALID].itertuples()
    ]
    return _table("How often each measure finds closure where there is none", shown, notes)


def power_table(rates: pd.DataFrame) -> Table:
    note = (
        "The planted triangles are the paper's, and hold the given share of the edges. "
        f"Introductions add {INTRODUCED:.0%} more edges, under each law of counts."
    )
    return _table("How often each measure finds closure", rates[rates.kind != "none"], [note])


def _table(title: str, rates: pd.DataFrame, notes: list[str]) -> Table:
    cells = [CELLS[name] for name in rates.cell.unique()]
    rows = [
        [str(measure), *(number(100 * rate, 1) for rate in found.rejects)]
        for measure, found in rates.groupby("measure", sort=False)
    ]
    opening = f"Percent of {rates.networks.min():,} networks, by the swap test at 5%. {WSP}"
    if unfitted := (rates.networks - rates.fitted).sum():
        notes = [*notes, f"{unfitted:,} fits had no maximum, and count as not rejected."]
    header, over = [cell.label for cell in cells], [KINDS[cell.kind] for cell in cells]
    records: Any = rates.to_dict("records")
    return Table(title, ["measure", *header], rows, records, [opening, *notes], over=["", *over])


def dataset_table(paths: Sequence[PathLike], titles: Mapping[str, str]) -> Table:
    found = read_trials(paths)
    run = found.dropna(subset="measure")
    rows = [
        [str(measure), *(_p_cell(row) for row in of_measure.itertuples())]
        for measure, of_measure in run.groupby("measure", sort=False)
    ]
    note = (
        "Each cell is the p of the swap test, which keeps each node's activity and the known "
        "groups. The shuffles are the same down each column. They differ from those of the other "
        "tables, so a p near 5% can fall on the other side there."
    )
    header = ["measure", *(titles[name] for name in run.network.unique())]
    records: Any = run.astype(object).where(run.notna(), None).to_dict("records")
    return Table("Each measure on real networks", header, rows, records, [note, *skipped_in(found)])


def _p_cell(row: Any) -> str:
    is_ranked = row.verdict not in ("no power", "not run")
    return ranked_p(row.p, int(row.resamples)) if is_ranked else row.verdict


@styled
def measures_figure(rates: pd.DataFrame) -> Figure:
    """The measures of the paper come first, and then the rivals by their mean power."""
    power = rates[rates.kind != "none"].groupby(["measure", "kind"]).rejects.mean()
    by_power = power.groupby("measure").mean().sort_values(ascending=False).index
    order = [*PAPERS, *(name for name in by_power if name not in PAPERS)]
    figure = Figure(figsize=(PAGE, 1.1 + 0.24 * len(order)))
    panels = figure.subplots(1, 3, sharey=True, width_ratios=[2, 3, 3])
    for axes, (kind, title) in zip(panels, KINDS.items(), strict=True):
        for row, name in enumerate(order):
            found = rates.rejects[(rates.kind == kind) & (rates.measure == name)]
            colour, label = (0, "the paper's") if name in PAPERS else (4, "rivals")
            axes.barh(row, found.mean(), 0.7, color=COLOURS[colour], label=f"mean: {label}")
            marks = {
                "color": "black",
                "markerfacecolor": "white",
                "markersize": 3,
                "clip_on": False,
            }
            axes.plot(found, [row] * len(found), "o", label="one kind of network", **marks)
        axes.axvline(LEVEL, color=GREY, linestyle="--", linewidth=0.8)
        axes.set(title=title, xlabel="closure is found", xlim=(0, None if kind == "none" else 1))
        axes.xaxis.set_major_formatter(PercentFormatter(1, 0))
    panels[0].set_yticks(range(len(order)), list(map(literal, order)))
    panels[0].set_ylim(len(order) - 0.5, -0.5)
    handles = dict(zip(*reversed(panels[0].get_legend_handles_labels()), strict=True))
    figure.legend(handles.values(), handles, loc="outside upper right", ncols=3)
    return figure
