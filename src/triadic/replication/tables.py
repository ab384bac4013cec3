"""Tables 4 to 6, and the exact likelihood beside its approximation."""

from collections.abc import Mapping
from dataclasses import replace

from triadic.results.caveats import WALD
from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.views.tables import Fits, coefficient, legend, not_run_notes, records, side_by_side
from triadic.views.tabular import Number, Table, number

SYNTHETIC_STARS = ((0.001, "*"),)
SYNTHETIC_ROWS = (("ergm", "closure"), ("ergm", "nonzero"), ("ergm", "sum"), ("ghype", "closure"))
LABELS = {"ergm": "ERGM", "ghype": "gHypEG"}


def synthetic_table(fits: Mapping[str, Fits]) -> Table:
    """`fits[family][model]`, laid out as in the paper."""

    def cell(fit: FitData | NotRun, term: str) -> str:
        if isinstance(fit, NotRun):
            return "not run"
        return coefficient(fit, term, SYNTHETIC_STARS, paper=True)

    rows = [
        [LABELS[model], term, *(cell(fit[model], term) for fit in fits.values())]
        for model, term in SYNTHETIC_ROWS
    ]
    flat = {f"{name} {LABELS[model]}": fit[model] for name, fit in fits.items() for model in LABELS}
    header = ["model", "term", *(f"({chr(97 + i)}) {name}" for i, name in enumerate(fits))]
    notes = [legend(flat.values(), SYNTHETIC_STARS, paper=True), WALD, *not_run_notes(flat)]
    title = "Replicate 0 of each synthetic family (the paper's Table 4)"
    return Table(title, header, rows, records(flat), notes)


def case_table(fits: Fits, title: str) -> Table:
    table = side_by_side({label: fits[model] for model, label in LABELS.items()}, title, paper=True)
    note = "The gHypEG's null AIC is hypergeometric and its AIC multinomial, as in the paper."
    return replace(table, notes=[*table.notes, note])


def wallenius_table(fits: Mapping[str, Fits]) -> Table:
    """`fits[dataset]` holds the gHypEG under "ghype" and "wallenius"."""
    rows = []
    flat: dict[str, FitData | NotRun] = {}
    for name, pair in fits.items():
        approximate, exact = pair["ghype"], pair["wallenius"]
        flat |= {f"{name}, multinomial": approximate, f"{name}, Wallenius": exact}
        if isinstance(approximate, NotRun) or isinstance(exact, NotRun):
            rows.append([name, "", "not run", "not run", ""])
            continue
        for term, values in exact.coefficients.items():
            both = approximate.coefficients[term], values
            cells = [Number(f"{number(v.estimate, 5)} ({number(v.se, 5)})") for v in both]
            gap = (both[0].estimate - values.estimate) / values.se
            rows.append([name, term, *cells, number(gap, 4)])
        logliks = [number(fit.loglik) for fit in (approximate, exact)]
        rows.append([name, "log-likelihood", *logliks, ""])
    header = ["dataset", "term", "multinomial", "Wallenius", "gap in SE"]
    done = [fit for fit in flat.values() if isinstance(fit, FitData)]
    notes = dict.fromkeys(note for fit in done for note in fit.notes)
    title = "The multinomial approximation beside the exact likelihood"
    return Table(title, header, rows, records(flat), [*notes, *not_run_notes(flat)])
