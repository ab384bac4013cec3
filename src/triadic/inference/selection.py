"""Choosing among the terms."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from triadic.core.messages import log
from triadic.errors import FitError
from triadic.models.likelihoods.registry import likelihood_of
from triadic.models.spec import LISTS, Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.terms import optional_terms
from triadic.results.fit import FitData


def forward(
    full: Spec, fit: Callable[[Spec], FitData], qaic: bool = False, has_gaps: bool = False
) -> list[FitData]:
    """From the model with no optional term, add the term that lowers AIC most, while one does.

    With `qaic`, a gain in log-likelihood is first divided by the added term's dispersion.
    `has_gaps` says whether the covariates of `full` leave some dyads out.
    """
    offers, bare = optional_terms(full), full
    if has_gaps:  # AIC compares only models of the same dyads
        bare = replace(full, needed=full.covariates)
    for offer in offers:
        bare = bare.without(*offer)
    path = [fit(bare)]
    while offers:
        tried = {}
        for offer in offers:
            try:
                tried[offer] = fit(_with(path[-1].spec, full, *offer))
            except FitError as error:
                log.warning(f"Selection leaves out a term. {error}")
        changes = {offer: _change(path[-1], larger, qaic) for offer, larger in tried.items()}
        best = min(changes, key=lambda offer: changes[offer], default=None)
        if best is None or changes[best] >= 0:
            break
        path.append(tried[best])
        offers = [offer for offer in tried if offer != best]
    return path


def _with(spec: Spec, full: Spec, argument: str, name: str) -> Spec:
    """With one more of the terms that `full` has."""
    value: Any = (*getattr(spec, argument), name) if argument in LISTS else getattr(full, argument)
    return replace(spec, **{argument: value})


def _change(smaller: FitData, larger: FitData, qaic: bool) -> float:
    """In the criterion, from one fit to the next."""
    gain = larger.loglik - smaller.loglik
    if qaic:
        gain /= _own_dispersion(larger, [name not in smaller.names for name in larger.names])
    return 2 * (larger.parameters - smaller.parameters) - 2 * gain


def _own_dispersion(fit: FitData, added: list[bool]) -> float:
    """How far the added coefficients' sandwich variances exceed the likelihood's.

    Pearson's dispersion is too small for this: bursts fall on the dyads that weigh most.
    """
    assert fit.network is not None
    table = DyadTable(fit.network, Design(fit.network, fit.spec), max_work=math.inf)
    ratios = likelihood_of(fit.spec).dyad_variance(table, fit.estimate) / fit.covariance.diagonal()
    return max(float(ratios[added].mean()), 1.0) if any(added) else 1.0
