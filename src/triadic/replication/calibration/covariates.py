"""The first null under each law of counts: with a covariate, an exposure or uneven nodes."""

from collections.abc import Mapping, Sequence

from triadic.core.files import PathLike
from triadic.replication.calibration.rates import LEVEL, percent, rate_of, read_trials, skipped_in
from triadic.replication.calibration.ratios import holds_truth
from triadic.replication.calibration.scenarios import LAWS, SCENARIOS, Nearby, Stays
from triadic.views.layout.table import Table, number


def covariate_table(batches: Sequence[PathLike], title: str) -> Table:
    """A row for each setting, and a column for each law."""
    records = []
    false_positives: list[bool] = []
    cells: dict[str, list[str]] = {}
    for name, rows in read_trials(batches).groupby("scenario", sort=False):
        scenario = SCENARIOS[name]
        assert isinstance(scenario.source, Nearby | Stays)
        record = {"scenario": name, "label": scenario.label, "law": scenario.source.law}
        record |= {"networks": len(rows)} | rate_of("rejects", rows.terms <= LEVEL)
        records.append(record | rate_of("no_power", rows.outcome == "no power"))
        cells.setdefault(scenario.label, []).append(number(100 * record["rejects"], 1))
        if not scenario.source.introduced:
            false_positives += list(rows.terms <= LEVEL)
    overall = percent(rate_of("rejects", false_positives), "rejects")
    note = (
        f"Percent of {records[0]['networks']:,} networks on which the swap test finds closure at "
        "5%. Unless a row says so, it has none. Over all those rows, the test finds closure in "
        f"{overall} percent, with a 95% Clopper-Pearson interval."
    )
    body = [[label, *row] for label, row in cells.items()]
    header = ["networks", *LAWS.values()]
    return Table(title, header, body, records, [note])


def covering_table(batches: Sequence[PathLike]) -> Table:
    """In the same layout, for the settings that have a true ratio."""
    records = []
    cells: dict[str, list[str]] = {}
    for name, rows in read_trials(batches).groupby("scenario", sort=False):
        label, truth = SCENARIOS[name].label, SCENARIOS[name].truth
        if truth is not None:
            record = {"scenario": name, "label": label, "networks": len(rows)}
            records.append(record | rate_of("covers", holds_truth(rows, truth)))
            cells.setdefault(label, []).append(number(100 * records[-1]["covers"], 1))
    note = (
        f"Percent of {records[0]['networks']:,} networks on which the 95% interval holds the true "
        "ratio for members of one ward."
    )
    body = [[label, *row] for label, row in cells.items()]
    return Table("Ratios with an exposure", ["networks", *LAWS.values()], body, records, [note])


def rarer_table(batches: Sequence[PathLike]) -> Table:
    records = []
    for name, rows in read_trials(batches).groupby("scenario", sort=False):
        record = {"scenario": name, "label": SCENARIOS[name].label, "networks": len(rows)}
        records.append(record | rate_of("rarer", rows.rarer))
    note = (
        f"Percent of {records[0]['networks']:,} networks, with 95% Clopper-Pearson intervals. "
        "Only where a row says so are triangles truly rarer than under the null."
    )
    body = [[str(record["label"]), percent(record, "rarer")] for record in records]
    header = ["networks", "said to be rarer"]
    return Table("Triangles that are said to be rarer than chance", header, body, records, [note])


def uneven_table(batches: Sequence[PathLike], titles: Mapping[str, str]) -> Table:
    """How often each claim is made. `titles` are those of the datasets that have twins."""
    records, body, trials = [], [], read_trials(batches)
    for name, rows in trials.dropna(subset="outcome").groupby("scenario", sort=False):
        label = f"twins: {titles[name]}" if name in titles else SCENARIOS[name].label
        record = {"scenario": name, "label": label, "networks": len(rows)}
        for claim, made in (("rejects", rows.terms <= LEVEL), ("rarer", rows.rarer)):
            # No claim comes with a warning, but programs may read both columns.
            record |= rate_of(claim, made) | rate_of(f"{claim}_unwarned", made)
        records.append(record := record | rate_of("no_power", rows.outcome == "no power"))
        body.append([label, *(percent(record, key) for key in ("rejects", "rarer", "no_power"))])
    note = (
        f"Percent of {records[0]['networks']:,} networks, with 95% Clopper-Pearson intervals. "
        "Unless a row says so, its pairs are independent, and both claims are false. A twin has a "
        "real network's counts, dealt out again among pairs of like activity."
    )
    header = ["networks", "closure is found", "said to be rarer", "no power"]
    notes = [note, *skipped_in(trials)]
    return Table("The first null, between uneven nodes", header, body, records, notes)
