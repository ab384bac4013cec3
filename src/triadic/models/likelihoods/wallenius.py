"""The gHypEG's exact likelihood: Wallenius' noncentral hypergeometric distribution.

The paper's Eq. 3 is Π C(Ξ, A) ∫ Π (1 − z^(Ω/S))^A dz, with S = Σ Ω (Ξ − A). With z = exp(−e^s)
the integrand is exp f(s), where f = s − e^s + Σ A log(1 − exp(−e^s Ω/S)) is concave.
"""

import math

import numpy as np

from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.likelihoods.multinomial import moments, observed_mean
from triadic.models.solvers.newton import Maximum, maximise
from triadic.models.table.block import Block
from triadic.models.table.dyads import DyadTable


def maximum(table: DyadTable, start: Array) -> Maximum:
    """The maximum; its value is the log of the integral."""
    centre = observed_mean(table)
    x = np.concatenate([b.x[b.edges > 0] for b in table]) - centre
    drawn, offset = _drawn(table)

    def objective(theta: Array) -> tuple[float, Array, Array]:
        blocks = table.at(theta)
        log_left, mean, spread = moments(((b.x, _left(b)) for b in blocks), theta, centre)
        log_rate, slope = np.einsum("rk,k->r", x, theta) + offset - log_left, x - mean
        if not np.abs(log_rate).max() < 500:
            return -math.inf, mean, spread
        value, points, weights = _quadrature(drawn, log_rate)
        # Differentiate under the integral: E[f'] and −E[f''] − Cov[f'].
        scores = np.empty((len(points), len(theta)))
        first, second = np.zeros(len(drawn)), np.zeros(len(drawn))
        for index, (s, weight) in enumerate(zip(points, weights, strict=True)):
            once, twice = _derivatives(s + log_rate)
            scores[index] = np.einsum("r,rk->k", drawn * once, slope)
            first += weight * drawn * once
            second += weight * drawn * twice
        gradient = weights @ scores
        scores -= gradient
        curvature = np.einsum("r,rj,rk->jk", second, slope, slope) + (weights * scores.T) @ scores
        return value, gradient, first.sum() * spread - curvature

    terms = table.design.names
    best = maximise(objective, start, terms, table.counted.m)
    # When a kind of dyad has no balls left, the likelihood can flatten out towards infinity.
    reach = np.abs(x).max(axis=0, initial=0)
    flat = [
        t
        for t, i, r in zip(terms, best.information.diagonal(), reach, strict=True)
        if i < 1e-7 * r**2
    ]
    if flat:
        raise FitError(
            f"No maximum exists: the Wallenius likelihood is flat in {' and '.join(flat)}, because "
            "the counts exhaust Ξ. Use --xi degree or remove the term.",
            flat,
        )
    return best


def exposure_alone(table: DyadTable) -> float:
    """The value of `maximum` for a model whose propensities are just the exposures."""
    drawn, offset = _drawn(table)
    return _quadrature(drawn, offset - np.log(sum(_left(block).sum() for block in table)))[0]


def _drawn(table: DyadTable) -> tuple[Array, Array | float]:
    """The edges of each row that has any, and its log exposure."""
    drawn = np.concatenate([b.edges[b.edges > 0] for b in table])
    if not table.design.scope.has_exposure:
        return drawn, 0.0
    return drawn, np.concatenate([b.offset[b.edges > 0] for b in table])


def _left(block: Block) -> Array:
    """The balls that stay in the urn, each weighted by its exposure."""
    return block.xi - block.edges * block.exposure


def _derivatives(log_v: Array) -> tuple[Array, Array]:
    """The first two derivatives of log(1 − exp(−v)) in log v."""
    v = np.exp(np.clip(log_v, -700, 6.5))
    once = v / np.expm1(v)
    return once, once * (1 - v - once)


def _quadrature(drawn: Array, log_rate: Array) -> tuple[float, Array, Array]:
    """The log of ∫ exp f, with the points and normalised weights of the trapezoid rule."""
    from scipy.optimize import brentq

    def f(s: float) -> float:
        v = np.exp(np.clip(s + log_rate, -700, 6.5))
        return s - math.exp(s) + float((drawn * np.log(-np.expm1(-v))).sum())

    def slope(s: float) -> float:
        return 1 - math.exp(s) + float((drawn * _derivatives(s + log_rate)[0]).sum())

    mode = brentq(slope, -1, math.log(drawn.sum() + 1) + 1, xtol=1e-13)
    width = (math.exp(mode) - (drawn * _derivatives(mode + log_rate)[1]).sum()) ** -0.5
    peak, step = f(mode), width / 2
    heights = {0.0: 1.0}
    for sign in (-1, 1):
        offset = 0.0
        while heights[offset] > 1e-18:
            offset += sign * step
            heights[offset] = math.exp(f(mode + offset) - peak)

    # The rule converges geometrically, so agreement with half the points is a safe test.
    offsets = sorted(heights)
    coarse = 2 * step * sum(heights[offset] for offset in offsets[::2])
    tolerance = 1e-11 + 1e-14 * (abs(peak) + drawn.sum())
    while abs((area := step * sum(heights.values())) - coarse) > tolerance * area:
        step, coarse = step / 2, area
        heights |= {at + step: math.exp(f(mode + at + step) - peak) for at in heights}
    weights = np.array(list(heights.values()))
    return peak + math.log(area), mode + np.array(list(heights)), weights / weights.sum()
