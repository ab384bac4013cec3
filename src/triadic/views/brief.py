"""What a result prints: the answer, a table that needs no footnote, and the notes that apply.

The full tables, which are saved, have every column.
"""

from dataclasses import replace

from triadic.results.caveats import is_from_counts
from triadic.results.coefficient import Coefficient
from triadic.results.explanation import ExplanationData
from triadic.results.fit import FitData
from triadic.results.pool import PoolData
from triadic.results.timeline import TimelineData
from triadic.results.verdicts import Outcome, Verdict
from triadic.views import explanations, fits, pools, timeline
from triadic.views.advice import Advised
from triadic.views.layout.stacked import Stacked
from triadic.views.layout.table import Number, Table, number, p_value, share
from triadic.views.ratios import with_ratio_column
from triadic.views.sentences import explanations as of_explanations
from triadic.views.sentences import pools as of_pools
from triadic.views.sentences import timeline as of_timelines
from triadic.views.sentences.fits import describe
from triadic.views.sentences.notes import ON_COLUMNS
from triadic.views.sentences.ratios import ratio_advice, ratio_findings

KEPT, EXPLAINS = "shuffled, keeping", "could that explain it?"


def brief_fit(fit: FitData) -> Table:
    """Only the errors that can be quoted. Closure's p is that of the swap test."""
    rows = [_term_row(fit, term, values) for term, values in fits.shown_terms(fit)[0].items()]
    header = ["term", "coefficient", "robust SE" if fit.robust else "SE", "95% interval", "p"]
    header, rows = with_ratio_column(fit, header, rows, is_brief=True)
    caveats = [note for note in fit.caveats if note.kind not in ON_COLUMNS]
    notes = [*ratio_advice(fit), *fits.fit_notes(fit, caveats)]
    if built := [label for label in fit.labels if is_from_counts(label)]:
        notes.append(
            f"Do not compare the interval of {of_explanations.listed(built)} with 0. It is not "
            "calibrated as a test: a term that is built from the counts differs from 0 by chance."
        )
    table = fits.answering(Table(describe(fit), header, rows, [], notes), fit)
    return replace(table, answer=Advised(table.answer, *ratio_findings(fit)))


def _term_row(fit: FitData, term: str, values: Coefficient) -> list[str]:
    sizes: tuple[float | None, ...] = values.se, values.ci_low, values.ci_high, values.p
    if fit.robust:
        sizes = values.robust_se, values.robust_ci_low, values.robust_ci_high, values.robust_p
    estimate, se, low, high = fits.to_precision(values.se, values.estimate, *sizes[:3])
    p: str = "" if is_from_counts(term) else p_value(sizes[3])
    if term == "closure":
        p = fits.swap_p(fit.test) if fit.test else "not tested"
    return [term, estimate, se, Number(f"{low} to {high}" if se else ""), p]


def brief_explanation(found: ExplanationData) -> Table:
    rows = [["(not shuffled)", number(explanations.observed(found), 2), "", ""]]
    for name, null in found.nulls.items():
        cells = [number(null.null_mean, 2), explanations.p_cell(null)]
        explains = _explains(name, null.verdict, found.decision)
        rows.append([of_explanations.label(found, name), *cells, explains])
    title = "Closure in this network, and on average in shuffled copies of it"
    header = [KEPT, "closure", "p", EXPLAINS]
    notes = of_explanations.caveats(found)
    return Table(title, header, rows, [], notes, of_explanations.answer(found))


def brief_pool(pool: PoolData) -> Table:
    rows = [
        [
            of_pools.label(pool, name),
            share(null.expected_closed),
            of_pools.p_cell(null),
            _explains(name, null.verdict, pool.decision),
        ]
        for name, null in pool.nulls.items()
    ]
    title = "Closure over many networks"
    header = [KEPT, "two-paths closed", "p", EXPLAINS]
    below = [pools.versus_table(pool, pool.comparison)] if pool.comparison else []
    return Stacked(
        title, header, rows, [], of_pools.notes(pool), of_pools.answer(pool), below=below
    )


def _explains(null: str, outcome: Outcome, verdict: Verdict) -> str:
    if null in verdict.untested:
        return "not known"
    return "no" if outcome == "significant" else "yes"


def brief_timeline(found: TimelineData) -> Table:
    """The arrow; without one, the windows."""
    first = timeline.timeline_table(found).parts[0]
    tested = [of_timelines.permutation_sentence(found.test)] if found.test else []
    return replace(first, notes=[*first.notes, *tested])
