"""The gHypEG regression: propensities Ω_ij = exp(θ·x_ij) on an urn of Ξ_ij balls."""

import math

import numpy as np

from triadic.core.network import Array
from triadic.core.notes import Note
from triadic.errors import FitError
from triadic.models.likelihoods import multinomial, wallenius
from triadic.models.solvers.newton import Estimate, Maximum, dispersion, invert
from triadic.models.table.dyads import DyadTable
from triadic.models.table.urn import Draws, log_falling

POOR_APPROXIMATION = 0.05  # the mean of A / Ξ over the edges


def maximum(table: DyadTable, start: Array | None = None) -> Maximum:
    best = multinomial.maximum(table, start)
    if table.design.spec.likelihood == "wallenius":
        return wallenius.maximum(table, best.estimate)
    return best


def estimate(table: DyadTable) -> Estimate:
    m, exact = table.counted.m, table.design.spec.likelihood == "wallenius"
    draws, (balls, weight) = Draws.of(table.counted, table.design.urn), _totals(table)
    notes = []
    if draws.overdrawn:
        cause = f"Ξ is below the count on {draws.overdrawn:,} of the dyads"
        if exact:
            raise FitError(f"{cause}, so the Wallenius likelihood is undefined. Use --xi degree.")
        notes.append(Note("urn overdrawn", {"dyads": int(draws.overdrawn)}))
    elif not exact and draws.depletion / m > POOR_APPROXIMATION:
        notes.append(Note("poor approximation", {"share": float(draws.depletion / m)}))
    if exact and balls <= m:
        raise FitError("The edges use up every ball of Ξ, so nothing is random. Use --xi degree.")

    central = None
    if not draws.overdrawn:
        central = draws.log_choices - log_falling(balls, float(m)) + math.lgamma(m + 1)
    approximate = multinomial.maximum(table)
    best = wallenius.maximum(table, approximate.estimate) if exact else approximate
    if exact and central is not None:
        loglik, null = draws.log_choices + best.value, central
        if table.design.scope.has_exposure:
            null = draws.log_choices + wallenius.exposure_alone(table)
    else:
        constant = math.lgamma(m + 1) - draws.log_factorials + draws.log_powers
        constant += table.total_offset()
        loglik, null = constant + best.value, constant - m * math.log(weight)
    return Estimate(
        best.estimate,
        invert(best.information),
        loglik,
        None if central is None else -2 * central,
        1 - loglik / null if null < -1e-9 else None,
        notes,
        table.design.parameters,
        dispersion(multinomial.pearson(table, approximate.estimate), freedom(table)),
    )


def _totals(table: DyadTable) -> tuple[float, float]:
    """The balls of the dyads in scope; and the same, with each ball weighted by its exposure."""
    urn, scope, directed = table.design.urn, table.design.scope, table.net.directed
    if not len(scope.listed.node):
        return urn.total(directed), urn.total(directed)
    listed = scope.once(directed)
    xi = urn.at(*listed.pairs())
    if scope.has_exposure:
        return xi.sum(), float(xi @ listed.value)
    balls = urn.total(directed) - xi.sum()
    return balls, balls


def dyad_variance(table: DyadTable, theta: Array) -> Array:
    """Of the multinomial fit, which stands in for Wallenius' here."""
    return multinomial.dyad_variance(table, multinomial.maximum(table, theta).estimate)


def freedom(table: DyadTable) -> int:
    """The dyads that can have an edge, less the parameters and the fixed total."""
    design = table.design
    dyads = design.urn.filled(design.directed)
    if design.scope.is_partial:
        listed = design.scope.once(design.directed).pairs()
        filled = np.count_nonzero(design.urn.sender[listed[0]] * design.urn.receiver[listed[1]])
        dyads = int(filled if design.scope.has_exposure else dyads - filled)
    if design.fixed:
        dyads = min(dyads, int(sum(block.dyads.sum() for block in table)))
    return dyads - design.parameters - 1
