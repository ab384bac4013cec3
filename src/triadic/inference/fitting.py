"""Fitting a specification to a network, and testing its closure term."""

import math
import secrets
from collections.abc import Sequence
from dataclasses import replace

from triadic.core.messages import log
from triadic.core.network import Network
from triadic.inference import montecarlo
from triadic.inference.montecarlo import Resample, SwapTest
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.models.registry import MODELS
from triadic.models.spec import Spec
from triadic.results.fit import Fit
from triadic.statistics.cost import MAX_WORK
from triadic.views.tables import RECIPROCITY, WALD


def fit_network(
    net: Network,
    spec: Spec,
    resamples: int = 0,
    per_tie: int = montecarlo.STEPS_PER_TIE,
    seed: int | None = None,
    threads: int | None = None,
    max_work: float = MAX_WORK,
) -> Fit:
    table = DyadTable(net, Design(net, spec), threads, max_work)
    if resamples:
        montecarlo.require_testable(spec)
        montecarlo.require_affordable(table, resamples, per_tie, max_work)
    found = MODELS[spec.model].estimate(table)
    fit = Fit(spec, net.n, net.m, net.directed, network=net, **found._asdict())
    fit.notes.extend(_caveats(net, spec))
    if not resamples:
        return fit
    seed = secrets.randbelow(2**32) if seed is None else seed
    null = montecarlo.resample(
        net, [(spec, fit.estimate)], range(resamples), per_tie, seed, threads
    )
    return with_test(fit, null, per_tie * net.ties, seed)


def with_test(fit: Fit, null: Sequence[Resample], steps: int, seed: int, model: int = 0) -> Fit:
    closure = fit.terms["closure"]
    test = SwapTest.of(closure["estimate"], closure["se"], null, steps, seed, model)
    notes = list(fit.notes)
    if fit.directed and not fit.spec.reciprocity:
        notes.append(
            "The swap test's null has no reciprocity, which can pass for closure. If ties are "
            "returned, add --reciprocity."
        )
    return replace(fit, test=test, notes=notes)


def warn_of(fit: Fit) -> None:
    """Say on standard error the notes that are about this network or these arguments."""
    for note in fit.notes:
        if note not in (WALD, RECIPROCITY):
            log.warning(note)


def _caveats(net: Network, spec: Spec) -> list[str]:
    notes = [WALD] if spec.closure else []
    if spec.reciprocity:
        notes.append(RECIPROCITY)
    for name in spec.match:
        if missing := int((net.attribute(name).codes < 0).sum()):
            notes.append(f"{name!r} is missing for {missing:,} of the nodes; they match nobody.")
    if spec.model == "ergm" and (spec.match_base != math.e or spec.xi != "degree"):
        notes.append("The match base and Ξ belong to the gHypEG; the ERGM uses neither.")
    return notes
