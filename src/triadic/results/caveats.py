"""What could mislead the reader of a fit.

These notes are findings: they depend on the network, and are saved with the fit's numbers.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from triadic.core.messages import log
from triadic.core.nulls import OMITTED
from triadic.results.fit import FitData

NO_RECIPROCITY = (
    "The swap test's null has no reciprocity, which can pass for closure. If ties are returned, "
    "add --reciprocity."
)
WALD = (
    "Wald p-values, stars and intervals, likelihood-ratio tests and AIC choices for closure are "
    "not calibrated: report the swap test (--test 999, or test=999)."
)
RECIPROCITY = "Reciprocity is built from the counts, so its errors and tests are not calibrated."
DEGREE = (
    "The ERGM's degree is built from the counts, so its errors and tests are not calibrated: it is "
    "positive even when all nodes are alike."
)
ROBUST = (
    "Quote the robust errors, which come from a node jackknife; the plain SE and the Wald test "
    "assume independent edges. A term that is built from the counts is not 0 without an effect, so "
    "its robust interval shows precision only."
)
MEETINGS = (
    "The counts are shared meetings. Closure leaves out the meetings that a pair attended "
    "together, and a swap test exchanges memberships."
)
REFERENCE = "Set to 0, as the reference for the other pairs:"
AMOUNTS = "The weights may be amounts, such as money or seconds, and not counts:"
# These are true of every such fit, so they are no reason for a warning.
STANDING = (WALD, RECIPROCITY, DEGREE, ROBUST, MEETINGS, REFERENCE, *OMITTED.values())
# The terms that are computed from the counts which they explain.
FROM_COUNTS = {"closure": WALD, "reciprocity": RECIPROCITY, "degree": DEGREE}
OVERDISPERSED = 1.25  # from here on, a Wald test at 5% rejects 8% of true nulls or more
# Edges per tie. The closest contact data that we know have under a tenth of this.
LIKELY_AMOUNTS = 1000


def with_caveats(fit: FitData) -> FitData:
    """The fit with a note on each thing that could mislead its reader."""
    spec, notes = fit.spec, [*fit.notes, *error_caveats(fit)]
    for name in spec.match if fit.network else ():
        assert fit.network is not None
        if missing := int((fit.network.attribute(name).codes < 0).sum()):
            notes.append(
                f"{name!r} is missing for {missing:,} of the nodes; they match nobody, and a "
                "swap test leaves their ties in place."
            )
    if fit.network and fit.edges >= LIKELY_AMOUNTS * fit.network.ties:
        notes.append(
            f"{AMOUNTS} they are taken as {fit.edges:,} edges, {fit.edges // fit.network.ties:,} "
            "to a tie. The coefficients, their plain errors and p-values, the dispersion and AIC "
            "all depend on the unit, and the swap test's p can change with it. The share of "
            "two-paths that are closed does not, and nor do the ratios and their intervals."
        )
    notes += [MEETINGS] * bool(spec.closure and fit.network and fit.network.meetings)
    notes += _fixed_notes(fit.fixed)
    if not spec.kind.has_urn and (spec.match_base != math.e or spec.xi != "degree"):
        notes.append("The match base and Ξ belong to the gHypEG; the ERGM uses neither.")
    if fit.test:
        notes.append(OMITTED[fit.test.null or "terms"])
        notes += [NO_RECIPROCITY] * (fit.directed and not spec.reciprocity)
    return replace(fit, notes=list(dict.fromkeys(notes)))


def error_caveats(fit: FitData) -> list[str]:
    """Which of the fit's errors and p-values can be trusted."""
    notes = [note for label, note in FROM_COUNTS.items() if label in fit.labels]
    if fit.robust:
        notes.append(ROBUST)
        if lacking := [name for name, se in fit.robust.errors.items() if se is None]:
            notes.append(f"Too few nodes decide these to give a robust error: {some_of(lacking)}.")
    elif fit.names and (bursty := overdispersed(fit.dispersion)):
        notes.append(
            f"{bursty}, so the SE, interval and p-value of every term are too confident. Add "
            "robust errors (--robust, or robust=True)."
        )
    return notes


def selection_caveats(best: FitData, qaic: bool) -> list[str]:
    if qaic:
        return ["Terms were chosen by QAIC, which allows for each term's overdispersion."]
    if bursty := overdispersed(best.dispersion):
        return [f"{bursty}, so AIC also keeps terms with no effect. Add --qaic (or qaic=True)."]
    return []


def is_from_counts(coefficient: str) -> bool:
    return coefficient.partition(":")[0] in FROM_COUNTS


def overdispersed(dispersion: float | None) -> str:
    if dispersion is None or dispersion < OVERDISPERSED:
        return ""
    return f"The counts are overdispersed (dispersion {dispersion:,.2f})"


def _fixed_notes(fixed: Mapping[str, str]) -> list[str]:
    references = [name for name, why in fixed.items() if why == "reference"]
    empty = [name for name, why in fixed.items() if why == "empty"]
    notes = []
    if references:
        notes.append(f"{REFERENCE} {some_of(references)}.")
    if empty:
        notes.append(f"No edges, so a propensity of 0 and no coefficient: {some_of(empty)}.")
    return notes


def warn_of(fit: FitData) -> None:
    """Say on standard error the notes that are about this network or these arguments."""
    for note in fit.notes:
        if not note.startswith(STANDING):
            log.warning(note)


def some_of(names: Sequence[str], most: int = 4) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
