"""Rejection rates, with exact binomial intervals."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd
from scipy.stats import binomtest

from triadic.core.files import PathLike
from triadic.replication.calibration.scenarios import POWER_EDGES, SCENARIOS, Independent
from triadic.views.layout.table import Number, Table, number

LEVEL = 0.05
TESTS = {"wald_two_sided": "Wald, two-sided", "wald_upper": "Wald, upper tail", "swap": "swap test"}
Rates = Sequence[dict[str, Any]]


def read_trials(batches: Sequence[PathLike]) -> pd.DataFrame:
    return pd.concat(pd.read_csv(path, float_precision="round_trip") for path in batches)


def skipped_in(trials: pd.DataFrame) -> list[str]:
    """Why any dataset has no trials, once for each."""
    return list(dict.fromkeys(trials.note.dropna())) if "note" in trials else []


def rate_of(name: str, events: Sequence[bool] | pd.Series) -> dict[str, float]:
    """The share of the events that happened, and its 95% interval."""
    happened = int(sum(events))
    low, high = map(float, binomtest(happened, len(events)).proportion_ci())
    return {name: happened / len(events), f"{name}_low": low, f"{name}_high": high}


def percent(record: Mapping[str, Any], name: str) -> Number:
    """A cell for what `rate_of` gave."""
    value, low, high = (100 * record[name + end] for end in ("", "_low", "_high"))
    return Number(f"{value:.1f} ({low:.1f}, {high:.1f})")


def rejection_rates(batches: Sequence[PathLike]) -> Rates:
    trials = read_trials(batches)
    records = []
    for (name, statistic), rows in trials.groupby(["scenario", "statistic"], sort=False):
        scenario = SCENARIOS[name]
        exact = (
            scenario.kind == "null"
            and isinstance(scenario.source, Independent)
            and scenario.source.exact
        )
        record = {"scenario": name, "kind": scenario.kind, "label": scenario.label}
        record |= {"share": scenario.share, "statistic": statistic, "exact": exact}
        record |= {"networks": len(rows), "fitted": int(rows.closure.notna().sum())}
        record |= {"mean_closure": float(rows.closure.mean()), "moved": float(rows.moved.mean())}
        upper = (rows.wald_p <= 2 * LEVEL) & (rows.closure > 0)
        for test, rejected in zip(
            TESTS, (rows.wald_p <= LEVEL, upper, rows.swap_p <= LEVEL), strict=True
        ):
            record |= rate_of(test, rejected)
        records.append(record)
    return records


def level_table(rates: Rates) -> Table:
    shown = [rate for rate in rates if rate["kind"] in ("null", "limit")]
    covered = [{"null": "yes" if r["exact"] else "no", "limit": "broken"}[r["kind"]] for r in shown]
    note = (
        "Shape: of a negative binomial. σ: of the nodes' log activity. Exact: whether the swap "
        "test's theory covers the family, but for the rounding of large counts; "
        "broken: the model leaves out something that is there."
    )
    return _table("False positives at the 5% level", shown, "exact", covered, note)


def power_table(rates: Rates) -> Table:
    shown = [rate for rate in rates if rate["kind"] in ("family", "power")]
    note = f"The shares are of {POWER_EDGES:,} edges on 34 nodes, with 26 triangles."
    statistics = [rate["statistic"] for rate in shown]
    return _table("Power at the 5% level", shown, "statistic", statistics, note)


def _table(title: str, rates: Rates, heading: str, second: Sequence[str], note: str) -> Table:
    rows = [
        [rate["label"], cell, number(rate["mean_closure"], 2), *(percent(rate, t) for t in TESTS)]
        for rate, cell in zip(rates, second, strict=True)
    ]
    notes = [
        f"Percent of {rates[0]['networks']:,} networks, with 95% Clopper-Pearson intervals. {note}"
    ]
    if unfitted := sum(rate["networks"] - rate["fitted"] for rate in rates):
        notes.append(f"{unfitted:,} fits had no maximum, and count as not rejected.")
    return Table(title, ["networks", heading, "closure", *TESTS.values()], rows, rates, notes)
