"""How often a pool rejects, and how often its interval covers."""

from collections.abc import Sequence

from triadic.core.files import PathLike
from triadic.replication.calibration.rates import LEVEL, percent, rate_of, read_trials
from triadic.replication.calibration.studies import STUDIES
from triadic.replication.calibration.study_trials import RESAMPLES
from triadic.views.layout.table import Number, Table, number


def pooling_table(batches: Sequence[PathLike]) -> Table:
    trials = read_trials(batches)
    records, cells = [], []
    for (name, null), rows in trials.groupby(["study", "null"], sort=False):
        study, mean = STUDIES[name], float(rows.excess.mean())
        covers = (rows.ci_low <= mean) & (mean <= rows.ci_high)
        record = {"study": name, "label": study.label, "null": null, "studies": len(rows)}
        record |= {"versus": study.versus, "mean_excess": mean, "covers": float(covers.mean())}
        record |= (
            {"warned": float(rows.warned.mean())}
            if study.versus
            # No gap is called narrow, but programs may read that column.
            else {"alone": float(rows.alone.mean()), "narrow": 0.0}
        )
        records.append(record := record | rate_of("rejects", rows.p <= LEVEL))
        shares = [record.get(key) for key in ("alone", "mean_excess", "covers", "warned")]
        alone, *rest = (Number("") if v is None else number(100 * v, 1) for v in shares)
        label = "versus: " * bool(study.versus) + study.label
        cells.append([label, null, number(len(rows), 0), alone, percent(record, "rejects"), *rest])
    header = ["study", "null", "studies", "one alone", "rejects", "excess", "covers", "warned"]
    note = (
        f"All in percent, with 95% Clopper-Pearson intervals; {RESAMPLES} resamples for each "
        "network. Only the rows that say so have closure. Excess is the mean over the studies, and "
        "covers is how often a study's interval holds that. In a comparison, they are of its first "
        "contrast, and warned is how often it is said to be confounded with density."
    )
    return Table("Pooling many networks", header, cells, records, [note])
