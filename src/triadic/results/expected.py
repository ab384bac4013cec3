"""The statistics of a count ERGM: as observed, and as its coefficients imply them."""

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import NamedTuple

import numpy as np

from triadic.core.messages import some_of
from triadic.core.network import Array
from triadic.errors import TriadicError, suggest
from triadic.models.likelihoods.ergm import expected_statistics, sufficient_statistics
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.results.fit import FitData, network_of
from triadic.statistics.cost import Resources


class Statistic(NamedTuple):
    observed: float
    expected: float


def statistics_of(
    fit: FitData, coefficients: Mapping[str, float] | None, resources: Resources
) -> dict[str, Statistic]:
    """By term. Without `coefficients`, at the fit's own."""
    if fit.spec.model != "ergm":
        raise TriadicError(
            f"expected() is for the count ERGM, and this fit is a {fit.spec.kind.label}. Fit with "
            'model="ergm", or call dyads() for the expected count of each pair.'
        )
    theta = fit.estimate if coefficients is None else _in_order(coefficients, fit.names)
    net = network_of(fit)
    table = DyadTable(net, Design(net, fit.spec), resources.threads, resources.max_work)
    observed = map(float, sufficient_statistics(table))
    expected = expected_statistics(table, theta).tolist()
    return dict(zip(fit.names, map(Statistic, observed, expected), strict=True))


def _in_order(given: Mapping[str, float], names: Sequence[str]) -> Array:
    if not hasattr(given, "items"):  # a pandas Series has them too
        raise TriadicError(
            f"Give the coefficients as a dict, with a number for each of {some_of(names)}."
        )
    for name, value in given.items():
        if name not in names:
            raise TriadicError(f"This fit has no term {name!r}. {suggest(str(name), names)}")
        if not isinstance(value, Real) or not math.isfinite(value):
            raise TriadicError(f"The coefficient of {name} must be a finite number, not {value!r}.")
    if missing := [name for name in names if name not in given]:
        raise TriadicError(
            f"No coefficient is given for {some_of(missing)}. Give one for every term; "
            "table.estimate has this fit's own."
        )
    return np.array([given[name] for name in names], float)
