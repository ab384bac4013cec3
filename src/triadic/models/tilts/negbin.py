"""A negative binomial for the counts, fitted only to find rough rates and a space.

log μ_ij = a_i + b_j + β·x_ij + the effect of their classes − √(|u_i − u_j|² + 0.25), with one shape
r. When undirected, b is a. The positions u may have no dimensions.
"""

import math
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel, leave_if_unwanted, one_blas_thread, reordering_kernel
from triadic.core.network import Array
from triadic.models.tilts.pairs import Pairs

SOFTENING = 0.25  # under the root, so that distance is smooth where two nodes meet
# Just enough to keep a node without edges finite. A space that is shrunk more is too flat to
# account for the triangles that it made, and the test then finds closure where there is none.
POSITION_PENALTY, EFFECT_PENALTY = 0.005, 0.05
SHAPE_PENALTY = 0.01  # on log r, which would run off on Poisson counts
PASSES = 200
MOST_DIMENSIONS = 5  # with a known bound, the compiler unrolls the loops over them
LEAST_SCORE = -30  # of one dyad, as a log probability


class Parts(NamedTuple):
    """The parameters, or the gradient in them."""

    log_shape: Array  # one number
    slopes: Array
    classes: Array
    effects: Array  # the senders' and, when directed, then the receivers'
    positions: Array

    def flat(self) -> Array:
        return np.concatenate([part.ravel() for part in self])

    def filled(self, flat: Array) -> "Parts":
        """The same shapes, as views of these values."""
        views, end = [], 0
        for part in self:
            views.append(flat[end : (end := end + part.size)].reshape(part.shape))
        return Parts(*views)

    def score(self, pairs: Pairs) -> float:
        """The log-likelihood of these dyads. One vast count among them must not decide it."""
        from scipy.special import gammaln

        likelihood, y = _Likelihood(pairs), pairs.counts
        with one_blas_thread():
            likelihood.at(self)
        r, log_odds = math.exp(self.log_shape[0]), likelihood.log_odds
        each = y * log_odds - (y + r) * np.logaddexp(0, log_odds)
        each += gammaln(y + r) - gammaln(r) - gammaln(y + 1)
        return float((pairs.weight * np.maximum(each, LEAST_SCORE)).sum())


def fit(
    pairs: Pairs,
    start: Parts | None = None,
    passes: int = PASSES,
    shrinkage: float = POSITION_PENALTY,
    slope_penalty: Array | float = 0,
) -> Parts:
    """By L-BFGS. It fits a space too if `start` has positions."""
    from scipy.optimize import minimize

    n, likelihood = pairs.nodes, _Likelihood(pairs)
    start = start or guess(pairs, np.zeros((n, 0)))
    # A parameter that every dyad shares is far better determined than a node's. L-BFGS is much
    # quicker when the curvatures are alike.
    per_cell = np.sqrt(1 + np.bincount(pairs.cell, minlength=pairs.cells) / n)
    ones = start.filled(np.ones(len(start.flat())))
    scale = ones._replace(
        log_shape=ones.log_shape * math.sqrt(n) / 2,
        slopes=ones.slopes * np.sqrt(n + slope_penalty),
        classes=per_cell,
    ).flat()

    weight = ones._replace(log_shape=0 * ones.log_shape).flat()
    penalty = start.filled(weight * EFFECT_PENALTY)
    penalty.positions[:], penalty.log_shape[:] = shrinkage, SHAPE_PENALTY
    penalty.slopes[:] = slope_penalty
    weight = penalty.flat()

    def objective(scaled: Array) -> tuple[float, Array]:
        leave_if_unwanted()
        flat = scaled / scale
        parts = start.filled(flat)
        value, gradient = likelihood.at(parts)
        parts.effects[:] -= parts.effects.mean()  # their level is free
        pull = weight * flat
        return (pull * flat).sum() - value, (2 * pull - gradient.flat()) / scale

    first, options = start.flat() * scale, {"maxiter": passes, "maxcor": 6}
    with one_blas_thread():
        found = minimize(objective, first, jac=True, method="L-BFGS-B", options=options)
    return start.filled(found.x / scale)


def guess(pairs: Pairs, positions: Array) -> Parts:
    """A start for the fit, with these positions and the strengths about right."""
    out, into = (np.bincount(end, pairs.counts, pairs.nodes) + 0.5 for end in pairs[:2])
    strengths = np.concatenate([out, into]) if pairs.directed else out + into
    total = out.sum() * (1 if pairs.directed else 2)
    typical_distance = math.sqrt(2 * positions.var(axis=0).sum() + SOFTENING)
    effects = np.log(strengths / math.sqrt(total)) + typical_distance / 2
    return Parts(np.zeros(1), np.zeros(pairs.x.shape[1]), np.zeros(pairs.cells), effects, positions)


class _Likelihood:
    def __init__(self, pairs: Pairs) -> None:
        self.pairs, self.log_odds = pairs, np.empty(len(pairs.counts))
        self.scratch = np.empty((4, len(pairs.counts)))
        self.values, self.times = np.unique(pairs.counts[pairs.counts > 0], return_counts=True)

    def at(self, parts: Parts) -> tuple[float, Parts]:
        """The log-likelihood and its gradient. It leaves each dyad's log(μ / r) in `log_odds`."""
        from scipy.special import digamma, gammaln

        assert parts.positions.shape[1] <= MOST_DIMENSIONS
        pairs, log_odds, r = self.pairs, self.log_odds, np.exp(parts.log_shape[0])
        distances, smalls, logs, residuals = self.scratch
        np.dot(pairs.x, parts.slopes, out=log_odds)
        _add_nodes(pairs, parts, log_odds, distances)
        # The odds or their inverse, whichever is below 1, so that no mean overflows. Numpy takes
        # these functions of many values at once, which a kernel cannot.
        np.exp(np.copysign(log_odds, -1, out=smalls), out=smalls)
        np.log1p(smalls, out=logs)
        value, by_shape = _score(pairs.counts, pairs.weight, r, log_odds, smalls, logs, residuals)

        gradient = Parts(*(np.zeros_like(part) for part in parts))
        gradient.slopes[:] = residuals @ pairs.x
        _share_among_nodes(pairs, parts.positions, residuals, distances, gradient)
        value += (self.times * (gammaln(self.values + r) - gammaln(r))).sum()
        by_shape += r * (self.times * (digamma(self.values + r) - digamma(r))).sum()
        gradient.log_shape[0] = by_shape
        return value, gradient


@kernel
def _add_nodes(pairs: Pairs, parts: Parts, log_odds: Array, distances: Array) -> None:
    """All of the log odds but for the covariates' part."""
    source, target, cell = pairs.source, pairs.target, pairs.cell
    log_r, classes, effects, u = parts.log_shape[0], parts.classes, parts.effects, parts.positions
    dimensions = min(u.shape[1], MOST_DIMENSIONS)
    receivers = np.uint64(pairs.nodes if pairs.directed else 0)
    for row in range(len(log_odds)):
        i, j = source[row], target[row]
        squared = SOFTENING
        for k in range(dimensions):
            squared += (u[i, k] - u[j, k]) ** 2
        distances[row] = squared
        log_odds[row] += effects[i] + effects[receivers + j] + classes[cell[row]]
    for row in range(len(log_odds)):
        distances[row] = math.sqrt(distances[row])
        log_odds[row] -= distances[row] + log_r


@reordering_kernel
def _score(
    counts: Array,
    weight: Array,
    r: float,
    log_odds: Array,
    smalls: Array,
    logs: Array,
    residuals: Array,
) -> tuple[float, float]:
    """The log-likelihood and its slope in log r, without their gamma functions."""
    value = by_shape = 0.0
    for row in range(len(counts)):
        y, small = counts[row], smalls[row]
        log_total = logs[row] + (log_odds[row] if log_odds[row] > 0 else 0.0)
        share = (1.0 if log_odds[row] > 0 else small) / (1 + small)
        value += weight[row] * (y * log_odds[row] - (y + r) * log_total)
        residuals[row] = residual = weight[row] * (y - (y + r) * share)
        by_shape -= residual + weight[row] * r * log_total
    return value, by_shape


@kernel
def _share_among_nodes(
    pairs: Pairs, u: Array, residuals: Array, distances: Array, gradient: Parts
) -> None:
    source, target, cell = pairs.source, pairs.target, pairs.cell
    by_class, by_effect, by_position = gradient.classes, gradient.effects, gradient.positions
    dimensions = min(u.shape[1], MOST_DIMENSIONS)
    receivers = np.uint64(pairs.nodes if pairs.directed else 0)
    for row in range(len(residuals)):
        i, j, residual = source[row], target[row], residuals[row]
        by_effect[i] += residual
        by_effect[receivers + j] += residual
        by_class[cell[row]] += residual
        pull = residual / distances[row]
        for k in range(dimensions):
            step = pull * (u[i, k] - u[j, k])
            by_position[i, k] -= step
            by_position[j, k] += step
