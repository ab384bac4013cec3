"""Choosing among the terms."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from triadic.core.messages import log
from triadic.errors import FitError
from triadic.models.spec import LISTS, Spec
from triadic.results.fit import Fit


def forward(full: Spec, fit: Callable[[Spec], Fit]) -> list[Fit]:
    """From the model with no optional term, add the term that lowers AIC most, while one does."""
    bare: dict[str, Any] = {"closure": None, "reciprocity": False} | dict.fromkeys(LISTS, ())
    path = [fit(replace(full, **bare))]
    offers: list[tuple[str, Any]] = [(k, getattr(full, k)) for k in ("closure", "reciprocity")]
    offers = [offer for offer in offers if offer[1]]
    offers += [(kind, name) for kind in LISTS for name in getattr(full, kind)]
    while offers:
        tried, spec = {}, path[-1].spec
        for kind, value in offers:
            change: dict[str, Any] = {
                kind: (*getattr(spec, kind), value) if kind in LISTS else value
            }
            try:
                tried[kind, value] = fit(replace(spec, **change))
            except FitError as error:
                log.warning(f"Selection leaves out a term. {error}")
        best = min(tried, key=lambda offer: tried[offer].aic, default=None)
        if best is None or tried[best].aic >= path[-1].aic:
            break
        path.append(tried[best])
        offers = [offer for offer in tried if offer != best]
    return path
