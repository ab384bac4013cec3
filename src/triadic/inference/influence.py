"""The node jackknife for a fit with node effects whose covariates do not depend on the counts.

Leaving out a node that has little influence moves the estimate by its score, and that is a sum
over its ties. So only the influential nodes need a refit, and a large network has few or none.
"""

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.effects.means import Means
from triadic.models.effects.solver import Solution, solve
from triadic.models.likelihoods import node_effects
from triadic.models.solvers.newton import invert
from triadic.results.robust import Robust

# A node is refitted if its ties carry more than this share of what is known of some coefficient.
# Each tie has two ends, so at most 50 nodes can do so for one coefficient.
INFLUENTIAL = 0.04
LEAST_LEFT = 0.04  # of what is known, once a node is left out; this bounds its estimated shift
MOST_REFITS = 100  # where there are many coefficients, only the most influential nodes get one


def by_influence(means: Means, best: Solution) -> Robust:
    """A coefficient that some refit leaves undecided gets no error. The others keep theirs."""
    table = means.table
    n, (source, target, _) = table.net.n, table.counted.edges()

    def per_node(values: Array) -> Array:
        sums = (np.bincount(source, v, n) + np.bincount(target, v, n) for v in values.T)
        return np.column_stack(list(sums))

    # How far one more edge on each tie would move the estimate.
    x = node_effects.net_covariates(means, best)
    pull = x @ invert(best.information)
    weighted = means.count[:, None] * pull
    known = per_node(weighted * pull)
    share = 2 * known / np.maximum(known.sum(axis=0), np.finfo(float).tiny)
    shifts = -per_node(weighted) / np.maximum(1 - share, LEAST_LEFT)

    largest = share.max(axis=1)
    most = np.argsort(-largest, kind="stable")[:MOST_REFITS]
    refitted = most[largest[most] > INFLUENTIAL].tolist()

    def refit(node: int) -> Array:
        return _shift(means, best, means.count * (source != node) * (target != node))

    label = table.label and "robust errors"
    for node, shift in zip(refitted, in_parallel(refit, refitted, 1, label), strict=True):
        shifts[node] = shift

    shifts = shifts[per_node(means.count[:, None])[:, 0] > 0]  # a node without edges tells nothing
    spread = (len(shifts) - 1) * shifts.var(axis=0)
    of_dyads = node_effects.sandwich_at(means, best, x)
    return Robust.of(means.names, spread, of_dyads, len(shifts), 1)


def _shift(means: Means, best: Solution, count: Array) -> Array:
    """Of the estimate, with these counts on the ties. A node without edges is out of the fit."""
    if not count.any():
        return np.full(len(means.names), np.nan)
    try:
        refitted = solve(means, means.observed(count), best.point.theta, best)
    except FitError:
        return np.full(len(means.names), np.nan)
    return np.where(refitted.flat, np.nan, refitted.point.theta - best.point.theta)
