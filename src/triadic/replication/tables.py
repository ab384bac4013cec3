"""Tables 4 to 6, and the exact likelihood beside its approximation."""

from collections.abc import Iterable, Mapping

from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.views.advice import Advised
from triadic.views.fits import STARS, Fits, Stars, not_run_notes, printed, records, to_precision
from triadic.views.layout.table import Bold, Number, Table, number
from triadic.views.ratios import TO_QUOTE, named, ratio_parts, ratios_by_term, traits_in
from triadic.views.sentences.fits import describe
from triadic.views.sentences.notes import SENTENCES, WALD, sentences
from triadic.views.sentences.ratios import ratio_sentences

SYNTHETIC_STARS = ((0.001, "*"),)
SYNTHETIC_TERMS = {"ergm": ("closure", "nonzero", "sum"), "ghype": ("closure",)}
CASE_TERMS = ("nonzero", "sum", "degree", "closure")  # the paper's order; the given terms follow
LABELS = {"ergm": "ERGM", "ghype": "gHypEG"}


def synthetic_table(fits: Mapping[str, Fits], unlike: str = "") -> Table:
    """`fits[family][model]`, laid out as in the paper. `unlike` names any other settings."""
    rows: list[list[str]] = []
    for model, terms in SYNTHETIC_TERMS.items():
        rows.append([Bold(LABELS[model]), *["", "", ""] * len(fits)])
        for term in terms:
            found = [_term_cells(fit[model], term, SYNTHETIC_STARS) for fit in fits.values()]
            rows.append([term, *(cell for cells in found for cell in cells)])
    flat = {f"{name} {LABELS[model]}": fit[model] for name, fit in fits.items() for model in LABELS}
    families = [f"({chr(97 + index)}) {name}" for index, name in enumerate(fits)]
    title = "Our first network of each synthetic family, fitted as in the paper's Table 4"
    return Table(
        f"{title}. {unlike}" if unlike else title,
        ["term", *["estimate", "SE", "robust SE"] * len(fits)],
        rows,
        records(flat),
        [_legend(SYNTHETIC_STARS), WALD, SENTENCES["robust errors"], *not_run_notes(flat)],
        over=["", *(family for family in families for _ in range(3))],
    )


def case_table(fits: Fits, title: str) -> Table:
    """Laid out as in the paper, with one more column for each model: its robust errors."""
    labelled = {label: fits[model] for model, label in LABELS.items()}
    done = [fit for fit in labelled.values() if isinstance(fit, FitData)]
    fitted = [term for fit in done for term in fit.names]
    terms = dict.fromkeys([*(term for term in CASE_TERMS if term in fitted), *fitted])
    rows = [
        [
            named(term),
            *(cell for fit in labelled.values() for cell in _term_cells(fit, term, STARS)),
        ]
        for term in terms
    ]
    rows += _ratio_rows(labelled, [*terms, *traits_in(done)])
    columns = [_measures(fit) for fit in labelled.values()]
    for label, *cells in zip(("AIC", "Null AIC", "Dispersion"), *columns, strict=True):
        rows.append([label, *(part for cell in cells for part in (cell, "", ""))])
    notes = [
        Advised(*ratio_sentences(done[0])) if done else "",
        _legend(STARS),
        *(f"{describe(fit)}." for fit in done),
        "The two models' AICs have different baselines and cannot be compared.",
        "The gHypEG's null AIC is hypergeometric and its AIC multinomial, as in the paper.",
        *dict.fromkeys(note for fit in done for note in sentences(fit.caveats)),
        *not_run_notes(labelled),
    ]
    return Table(
        title,
        ["term", *["estimate", "SE", "robust SE"] * len(labelled)],
        rows,
        records(labelled),
        [note for note in notes if note],
        over=["", *(label for label in labelled for _ in range(3))],
    )


def _term_cells(fit: FitData | NotRun, term: str, stars: Stars) -> list[str]:
    """The estimate with the stars of the paper's test, its plain error, and its robust one."""
    if isinstance(fit, NotRun):
        return ["not run", "", ""]
    values = printed(fit).get(term)
    if values is None:
        return ["", "", ""]
    estimate, se, robust = to_precision(values.se, values.estimate, values.se, values.robust_se)
    mark = next((mark for level, mark in stars if values.p < level), "")
    return [Number(estimate + mark), Number(f"({se})"), Number(robust and f"({robust})")]


def _ratio_rows(fits: Fits, terms: Iterable[str]) -> list[list[str]]:
    """A ratio's interval is a robust one, so it stands under the robust errors."""
    ratios = [ratios_by_term(fit) if isinstance(fit, FitData) else {} for fit in fits.values()]
    rows: list[list[str]] = []
    for term in terms:
        if any(term in of_fit and not of_fit[term].is_reference for of_fit in ratios):
            rows.append([named(term, f": {TO_QUOTE}")])
            for of_fit in ratios:
                ratio, interval = ratio_parts(of_fit.get(term))
                rows[-1] += [ratio, "", interval]
    return rows


def _measures(fit: FitData | NotRun) -> list[str]:
    if isinstance(fit, NotRun):
        return ["not run"] * 3
    return [number(fit.aic, 1), number(fit.null_aic, 1), number(fit.dispersion, 2)]


def _legend(stars: Stars) -> str:
    levels = ", ".join(f"{mark} p < {level}" for level, mark in stars)
    return f"SE is the standard error. The stars are those of the paper's Wald test: {levels}."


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
    notes = dict.fromkeys(note for fit in done for note in sentences(fit.caveats))
    title = "The multinomial approximation beside the exact likelihood"
    return Table(title, header, rows, records(flat), [*notes, *not_run_notes(flat)])
