"""Fitting a specification to a network, and testing its closure term."""

import secrets
from collections.abc import Sequence
from dataclasses import replace

from triadic.core.network import Network
from triadic.inference import montecarlo
from triadic.inference.montecarlo import Resample
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.models.registry import MODELS
from triadic.models.spec import Spec
from triadic.results.fit import Fit
from triadic.statistics.cost import MAX_WORK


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
        montecarlo.require_testable(table.design)
        montecarlo.require_affordable(table, resamples, per_tie, max_work)
    found = MODELS[spec.model].estimate(table)
    fit = Fit(spec, table.design.names, net.n, net.m, net.directed, network=net, **found._asdict())
    if not resamples:
        return fit
    seed = secrets.randbelow(2**32) if seed is None else seed
    null = montecarlo.resample(
        net, [(spec, fit.estimate)], range(resamples), per_tie, seed, threads
    )
    return with_test(fit, null, per_tie * net.ties, seed)


def with_test(fit: Fit, null: Sequence[Resample], steps: int, seed: int, model: int = 0) -> Fit:
    closure = fit.terms["closure"]
    test = montecarlo.rank(closure["estimate"], closure["se"], null, steps, seed, model)
    return replace(fit, test=test)
