"""A negative binomial for the counts, fitted only to find rough rates and a space.

log μ_ij = a_i + b_j + β·x_ij + the effect of their classes − √(|u_i − u_j|² + 0.25), with one shape
r. When undirected, b is a. The positions u may have no dimensions.
"""

import math
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel, leave_if_unwanted, one_blas_thread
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

        likelihood, y, (log_r,) = _Likelihood(pairs), pairs.counts, self.log_shape
        likelihood.at(self)
        r, log_odds = math.exp(log_r), likelihood.eta - log_r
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
        self.pairs, self.eta = pairs, np.empty(len(pairs.counts))
        self.scratch = np.empty((3, len(pairs.counts)))
        self.values, self.times = np.unique(pairs.counts[pairs.counts > 0], return_counts=True)

    def at(self, parts: Parts) -> tuple[float, Parts]:
        """The log-likelihood and its gradient. It leaves each dyad's log mean in `eta`."""
        from scipy.special import digamma, gammaln

        assert parts.positions.shape[1] <= MOST_DIMENSIONS
        gradient = Parts(*(np.zeros_like(part) for part in parts))
        value = _add_dyads(self.pairs, parts, gradient, self.eta, self.scratch)
        r = np.exp(parts.log_shape[0])
        value += (self.times * (gammaln(self.values + r) - gammaln(r))).sum()
        gradient.log_shape[0] += r * (self.times * (digamma(self.values + r) - digamma(r))).sum()
        return value, gradient


@kernel
def _add_dyads(pairs: Pairs, parts: Parts, gradient: Parts, etas: Array, scratch: Array) -> float:
    """Each slow function has a loop of its own, where the processor overlaps its calls."""
    source, target, counts, weight, x, cell = pairs[:6]
    log_shape, slopes, classes, effects, u = parts
    by_shape, by_slope, by_class, by_effect, by_position = gradient
    distances, smalls, logs = scratch[0], scratch[1], scratch[2]
    dimensions = min(u.shape[1], MOST_DIMENSIONS)
    receivers = np.uint64(pairs.nodes if pairs.directed else 0)
    log_r, r = log_shape[0], math.exp(log_shape[0])
    for row in range(len(counts)):
        i, j = source[row], target[row]
        squared = SOFTENING
        for k in range(dimensions):
            squared += (u[i, k] - u[j, k]) ** 2
        distances[row] = distance = math.sqrt(squared)
        eta = effects[i] + effects[receivers + j] + classes[cell[row]] - distance
        for k in range(len(slopes)):
            eta += slopes[k] * x[row, k]
        etas[row] = eta

    # With the odds μ / r, written so that neither a huge nor a tiny mean overflows.
    for row in range(len(counts)):
        smalls[row] = math.exp(-abs(etas[row] - log_r))
    for row in range(len(counts)):
        logs[row] = math.log1p(smalls[row])

    value = shape_slope = 0.0
    for row in range(len(counts)):
        i, j, y = source[row], target[row], counts[row]
        log_odds, small = etas[row] - log_r, smalls[row]
        log_total = max(log_odds, 0.0) + logs[row]
        share = (1.0 if log_odds > 0 else small) / (1 + small)
        value += weight[row] * (y * log_odds - (y + r) * log_total)
        residual = weight[row] * (y - (y + r) * share)
        shape_slope -= residual + weight[row] * r * log_total

        by_effect[i] += residual
        by_effect[receivers + j] += residual
        by_class[cell[row]] += residual
        for k in range(len(slopes)):
            by_slope[k] += residual * x[row, k]
        pull = residual / distances[row]
        for k in range(dimensions):
            step = pull * (u[i, k] - u[j, k])
            by_position[i, k] -= step
            by_position[j, k] += step
    by_shape[0] = shape_slope
    return value
