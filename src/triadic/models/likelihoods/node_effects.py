"""The gHypEG with `fitted` Ξ: Ξ_ij = s_i s_j, with the s estimated beside the coefficients.

This is a Poisson regression with a dummy for each node, or for each sender and each receiver.
The node effects are profiled out, so the information that is left allows for them.
"""

import math
from itertools import compress

import numpy as np

from triadic.core.messages import waiting
from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.effects.means import Means
from triadic.models.effects.solver import Solution, solve
from triadic.models.solvers.existence import SEPARATED
from triadic.models.solvers.newton import Estimate, Maximum, dispersion, invert
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.table.urn import Draws

STEP_SECONDS = 5e-9  # roughly
CUTS_APART = 0.1  # fewer dyads left out, for each in scope, can cut off only a few nodes


def solved(table: DyadTable, start: Array | None = None) -> tuple[Means, Solution]:
    """The maximum, or a FitError that names the terms which have none."""
    means, names = Means(table), table.design.names
    start = np.zeros(len(names)) if start is None else start
    with waiting(table.label and "node effects", STEP_SECONDS * table.work):
        best = solve(means, means.observed(means.count), start)
    flat = list(compress(names, best.flat))
    if best.was_flat and (absorbed := list(compress(names, best.absorbed))):
        raise FitError(
            f"No unique maximum: the node effects already account for {' and '.join(absorbed)}. "
            "Remove it. If it is a value of a node, give that as --trait.",
            absorbed,
        )
    if best.was_flat:
        raise FitError(
            f"No unique maximum: beside the node effects, {' and '.join(flat)} are collinear with "
            "each other. Remove one.",
            flat,
        )
    if flat:
        raise FitError(
            f"No maximum exists (separation): beside the node effects, the likelihood keeps rising "
            f"in {' and '.join(flat)}. {SEPARATED}",
            flat,
            list(compress(names, best.flat & (best.point.theta < start))),
        )
    return means, best


def maximum(table: DyadTable, start: Array | None = None) -> Maximum:
    """The maximum; its value is Σ A log p."""
    means, best = solved(table, start)
    return Maximum(best.point.theta, best.information, _value(means, best))


def estimate(table: DyadTable) -> Estimate:
    net, design, (means, best) = table.counted, table.design, solved(table)
    bare = Design(table.net, design.spec.without_terms)
    alone = maximum(DyadTable(table.net, bare, table.threads, table.max_work, quiet=True))
    constant = math.lgamma(net.m + 1) - Draws.of(net, design.urn).log_factorials
    loglik, null = constant + _value(means, best), constant + alone.value
    r2 = 1 - loglik / null if null < -1e-9 else None
    pearson = (means.count**2 * np.exp(-means.ties.log_means(best.point))).sum() - net.m
    dyads = round(means.moments(best.point.raised(0)).total)  # those that can have an edge
    parameters = design.parameters + _free_effects(table, np.isfinite(best.point.effects))
    spread = dispersion(pearson, dyads - parameters - 1)
    covariance = invert(best.information)
    return Estimate(best.point.theta, covariance, loglik, None, r2, [], parameters, spread)


def dyad_variance(table: DyadTable, theta: Array) -> Array:
    means, best = solved(table, theta)
    return sandwich_at(means, best, net_covariates(means, best))


def sandwich_at(means: Means, best: Solution, x: Array) -> Array:
    """The variances if dyads are independent. `x` are the `net_covariates`.

    Σ (A − μ)² x xᵀ needs only μ² beyond the ties.
    """
    mean = np.exp(means.ties.log_means(best.point))
    scores = means.moments(best.point.raised(2)).net_of(best.explained)
    scores += (x.T * (means.count * (means.count - 2 * mean))) @ x
    covariance = invert(best.information)
    return np.maximum((covariance @ scores @ covariance).diagonal(), 0)


def net_covariates(means: Means, best: Solution) -> Array:
    """Of each tie, less the part that the node effects explain."""
    ties, explained = means.ties, np.ascontiguousarray(best.explained)
    return ties.x - explained.take(ties.first, axis=0) - explained.take(ties.second, axis=0)


def log_effects(table: DyadTable, theta: Array) -> tuple[Array, Array]:
    """Of each node as a sender and as a receiver, but for a constant."""
    effects, n = solved(table, theta)[1].point.effects, table.net.n
    return effects[:n], effects[-n:]


def _value(means: Means, best: Solution) -> float:
    m = means.count.sum()  # which the means add up to, at the maximum
    return float(means.count @ means.ties.log_means(best.point) - m * math.log(m))


def _free_effects(table: DyadTable, active: Array) -> int:
    """The effects that matter, less one for the number of edges, which is fixed."""
    return int(active.sum()) - _loose_parts(table.design, active)[0] - 1


def loose_effects(design: Design) -> Array:
    """A column for each way in which the effects can change without changing any mean."""
    size = design.n * (1 + design.directed)
    number, part, sign = _loose_parts(design, np.ones(size, bool))
    return sign[:, None] * (part[:, None] == np.arange(number))


def _loose_parts(design: Design, active: Array) -> tuple[int, Array, Array]:
    """The number of parts that have two sides, and each active effect's part and side, as ±1.

    Where all dyads join one set of nodes to another, as senders to receivers, a constant can pass
    from the effects of one to those of the other.
    """
    from scipy.sparse import block_array, csr_array
    from scipy.sparse.csgraph import connected_components

    scope, n = design.scope, design.n
    if scope.has_exposure and scope.is_partial:
        source, target = scope.listed.pairs()
    elif scope.left_out > CUTS_APART * scope.dyads:
        source, target = np.nonzero(scope.listed.dense(0, n) + np.eye(n) == 0)
    else:
        sign = np.where(np.flatnonzero(active) < n, 1, -1)
        return int(design.directed), 0 * sign, sign
    ends = source, target + n * design.directed
    joined = csr_array((np.ones(len(source)), ends), (len(active),) * 2)[active][:, active]
    joined = joined + joined.T
    # A part falls in two when it is doubled in this way, if and only if it has two such sets.
    doubled = connected_components(block_array([[None, joined], [joined, None]]))[1]
    one, other = doubled.reshape(2, -1)
    sign = np.sign(one - other) * (joined.sum(axis=0) > 0)
    parts = np.unique(np.minimum(one, other)[sign != 0])
    return len(parts), np.searchsorted(parts, np.minimum(one, other)), sign
