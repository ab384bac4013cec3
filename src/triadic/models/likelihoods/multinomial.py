"""The gHypEG's multinomial likelihood: each edge falls on a dyad with p_ij ∝ Ξ_ij Ω_ij."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array
from triadic.models.solvers.existence import require_maximum
from triadic.models.solvers.newton import Maximum, maximise, sandwich
from triadic.models.table.dyads import DyadTable

WIDE = 16  # above this many columns, a matrix product beats a loop over the rows


def maximum(table: DyadTable, start: Array | None = None) -> Maximum:
    """The maximum; its value is Σ A log Ω − m log Σ Ξ Ω."""
    terms, m = table.design.names, table.counted.m
    start = np.zeros(len(terms)) if start is None else start
    require_finite(table.at(start))
    centre = observed_mean(table)

    def objective(theta: Array) -> tuple[float, Array, Array]:
        log_total, mean, covariance = moments(_balls(table, theta), theta, centre)
        return -m * log_total, -m * mean, m * covariance

    return maximise(objective, start, terms, m)


def pearson(table: DyadTable, theta: Array) -> float:
    """Σ (A − μ)² / μ, which is Σ A² / μ − m because the means add up to m."""
    m, centre = table.counted.m, observed_mean(table)
    log_scale = moments(_balls(table, theta), theta, centre)[0] - math.log(m)
    total = 0.0
    for block in table:
        values = np.ascontiguousarray(block.squares.over_xi)  # one layout needs one kernel
        total += _over_rates(block.x, values, theta, centre, log_scale)
    return total - m


@kernel
def _over_rates(x: Array, values: Array, theta: Array, centre: Array, log_scale: float) -> float:
    total = 0.0
    for row in range(len(values)):
        if values[row] > 0:
            eta = -log_scale
            for k in range(len(theta)):
                eta += theta[k] * (x[row, k] - centre[k])
            total += values[row] * math.exp(-eta)
    return total


def dyad_variance(table: DyadTable, theta: Array) -> Array:
    """The sandwich, with each dyad's score (A − μ)(x − mean x)."""
    m, centre = table.counted.m, observed_mean(table.at(theta))
    log_total, _, covariance = moments(_balls(table, theta), theta, centre)

    def per_ball(x: Array, balls: Array) -> Array:
        return m * np.exp(np.where(balls > 0, x @ theta - log_total, -np.inf))

    scores = np.zeros_like(covariance)
    for block in table:  # A² − 2 A μ
        x, squares = block.x - centre, block.squares
        scores += (x.T * (squares.counts - 2 * per_ball(x, block.xi) * squares.times_xi)) @ x
    for rows, xi_squared in table.squared(theta):  # μ²
        x = rows - centre
        scores += (x.T * (per_ball(x, xi_squared) ** 2 * xi_squared)) @ x
    return np.maximum(sandwich(m * covariance, scores), 0)


def _balls(table: DyadTable, theta: Array) -> Iterator[tuple[Array, Array]]:
    return ((block.x, block.xi) for block in table.at(theta))


def observed_mean(table: DyadTable) -> Array:
    """The covariates' mean over the edges. Sums around it do not cancel near the maximum."""
    return np.asarray(sum(np.einsum("r,rk->k", b.edges, b.x) for b in table)) / table.counted.m


def moments(
    blocks: Iterable[tuple[Array, Array]], theta: Array, centre: Array
) -> tuple[float, Array, Array]:
    """With weights w = balls · exp(θ·(x − centre)): log Σ w, and the mean and covariance."""
    state = np.array([-math.inf, 0.0])
    mean, covariance = np.zeros(len(theta)), np.zeros((len(theta), len(theta)))
    for x, balls in blocks:
        if len(theta) > WIDE:
            _add_wide_moments(x, balls, theta, centre, state, mean, covariance)
        else:
            _add_moments(x, balls, theta, centre, state, mean, covariance, np.empty(len(theta)))
    peak, total = state.tolist()
    if not total > 0:
        return math.nan, mean, covariance
    return peak + math.log(total), mean, covariance / total


@kernel
def _add_moments(
    x: Array,
    balls: Array,
    theta: Array,
    centre: Array,
    state: Array,
    mean: Array,
    squares: Array,
    gap: Array,
) -> None:
    """West's running update, with weights relative to the largest propensity so far.

    `gap` is scratch space.
    """
    size = len(theta)
    peak, total = state[0], state[1]
    for row in range(len(balls)):
        if balls[row] <= 0:
            continue
        eta = 0.0
        for k in range(size):
            eta += theta[k] * (x[row, k] - centre[k])
            gap[k] = x[row, k] - centre[k] - mean[k]
        if eta > peak:
            shrink, peak = math.exp(peak - eta), eta
            total *= shrink
            for k in range(size):
                for other in range(size):
                    squares[k, other] *= shrink
        weight = balls[row] * math.exp(eta - peak)
        share = weight / (total + weight)
        for k in range(size):
            mean[k] += share * gap[k]
            for other in range(size):
                squares[k, other] += share * total * gap[k] * gap[other]
        total += weight
    state[0], state[1] = peak, total


def _add_wide_moments(
    x: Array, balls: Array, theta: Array, centre: Array, state: Array, mean: Array, squares: Array
) -> None:
    """The same update, for a whole block at once."""
    if not (filled := balls > 0).any():
        return
    gap = x[filled] - centre
    eta = gap @ theta
    peak = max(state[0], eta.max())
    weight, shrink = balls[filled] * np.exp(eta - peak), math.exp(state[0] - peak)
    before, added = state[1] * shrink, weight.sum()
    if added > 0:
        own = weight @ gap / added
        gap -= own
        gap *= np.sqrt(weight)[:, None]
        shift, share = own - mean, added / (before + added)
        squares[:] = squares * shrink + gap.T @ gap + before * share * np.outer(shift, shift)
        mean += share * shift
    state[:] = peak, before + added


def require_finite(table: DyadTable) -> None:
    """There is no maximum if the edges all lie on one face of the covariates' convex hull."""
    if not table.design.names:
        return
    anchor = next(b.x[b.edges.argmax()] for b in table if b.edges.any())

    def tied() -> Iterator[Array]:
        return (b.x[b.edges > 0] - anchor for b in table)

    def untied() -> Iterator[Array]:
        return (b.x[(b.edges == 0) & (b.xi > 0)] - anchor for b in table)

    require_maximum(table.design.names, tied, untied)
