"""What could mislead the reader of a fit.

These notes are findings: they depend on the network, and are saved with the fit's numbers.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

from triadic.core.network import Network
from triadic.core.notes import Note
from triadic.models.scope import Scope
from triadic.models.spec import FROM_COUNTS, Spec
from triadic.results.fit import FitData
from triadic.results.suspects import suspect_terms

OVERDISPERSED = 1.25  # from here on, a Wald test at 5% rejects 8% of true nulls or more
# Edges per tie. The closest contact data that we know have under a tenth of this.
LIKELY_AMOUNTS = 1000


def with_caveats(fit: FitData) -> FitData:
    """The fit with a note on each thing that could mislead its reader."""
    found = error_caveats(fit)
    if fit.network:
        found += _of_data(fit, fit.network)
    return with_notes(fit, *found, *_of_model(fit), *_of_test(fit))


def with_notes(fit: FitData, *notes: Note) -> FitData:
    """A note that the fit has already is not added again."""
    new = [note for note in notes if note not in fit.caveats]
    return replace(fit, caveats=[*fit.caveats, *new])


def error_caveats(fit: FitData) -> list[Note]:
    """Which of the fit's errors and p-values can be trusted."""
    notes = from_counts_caveats(term for term in FROM_COUNTS if term in fit.labels)
    if fit.robust:
        notes.append(Note("robust errors"))
        if lacking := [name for name, se in fit.robust.errors.items() if se is None]:
            notes.append(Note("too few for robust errors", {"terms": lacking}))
    elif fit.names and is_overdispersed(fit.dispersion):
        notes.append(Note("overdispersed", {"dispersion": fit.dispersion}))
    return notes


def from_counts_caveats(terms: Iterable[str]) -> list[Note]:
    """One for each of these terms that is computed from the counts which it explains."""
    own = {"closure": Note("closure from counts"), "degree": Note("degree from counts")}
    return [
        own.get(term, Note("term from counts", {"term": term}))
        for term in terms
        if term in FROM_COUNTS
    ]


def selection_caveats(best: FitData, qaic: bool) -> list[Note]:
    if qaic:
        return [Note("chosen by qaic")]
    if is_overdispersed(best.dispersion):
        return [Note("chosen by aic", {"dispersion": best.dispersion})]
    return []


def is_from_counts(coefficient: str) -> bool:
    return coefficient.partition(":")[0] in FROM_COUNTS


def is_overdispersed(dispersion: float | None) -> bool:
    return dispersion is not None and dispersion >= OVERDISPERSED


def _of_data(fit: FitData, net: Network) -> Iterator[Note]:
    yield from label_caveats(net, fit.spec)
    if fit.edges >= LIKELY_AMOUNTS * net.ties:
        yield Note("amounts", {"edges": fit.edges, "per_tie": fit.edges // net.ties})
    if fit.spec.closure and net.meetings:
        yield Note("meetings")
    yield from scope_caveats(net, fit.spec)


def label_caveats(net: Network, spec: Spec) -> Iterator[Note]:
    for name in spec.match:
        if missing := int((net.attribute(name).codes < 0).sum()):
            yield Note("unlabelled", {"attribute": name, "nodes": missing})


def scope_caveats(net: Network, spec: Spec) -> Iterator[Note]:
    """Of an exposure and the covariates, and of the dyads that are not in the model."""
    scope = Scope.of(net, spec)
    yield from suspect_terms(net, spec, scope)
    if scope.has_exposure:
        yield Note("exposure", {"dyads": net.dyads, "unexposed": scope.unexposed})
    if scope.left_out:
        yield Note("left out", {"left_out": scope.left_out, "edges": net.m - scope.counted(net).m})


def _of_model(fit: FitData) -> Iterator[Note]:
    if references := [name for name, why in fit.fixed.items() if why == "reference"]:
        yield Note("reference pairs", {"terms": references})
    if empty := [name for name, why in fit.fixed.items() if why == "empty"]:
        yield Note("empty pairs", {"terms": empty})
    spec = fit.spec
    if not spec.kind.has_urn and (spec.match_base != math.e or spec.xi != "degree"):
        yield Note("urn settings unused")
    if spec.exposure and spec.kind.has_urn and spec.xi in ("degree", "product"):
        yield Note("exposure twice")


def _of_test(fit: FitData) -> Iterator[Note]:
    if fit.test:
        yield Note("omitted by null", {"null": fit.test.null or "terms"})
        if fit.directed and not fit.spec.reciprocity:
            yield Note("no reciprocity")
