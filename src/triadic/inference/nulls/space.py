"""The null of social distance: as hidden groups, and tilted towards nodes that lie close."""

from itertools import product

import numpy as np

from triadic.core.messages import progress
from triadic.core.network import Array, Network
from triadic.errors import NotRunError
from triadic.inference.nulls import groups
from triadic.inference.nulls.base import Null
from triadic.models import negbin
from triadic.models.terms.base import Held
from triadic.statistics import cost

DIMENSIONS = (2, 3, 5)
# The pairs are cut into folds, and the dimensions are judged on some of those in turn. With one,
# chance would too often pick too few dimensions.
FOLDS, JUDGED = 5, 3
# Those trial fits shrink the positions. Else more dimensions lose for their noise alone, and too
# few would leave triangles that pass for closure.
TRIAL_SHRINKAGE, TRIAL_PASSES = 0.5, 50
# In held-out log-likelihood per node and fold: what a dimension must gain, since enough imitate
# any triangles; and by how much no space at all must win before there is taken to be none.
PER_DIMENSION, NO_SPACE = 0.06, 0.35
SPACE_DYAD = 40_000  # steps, over all the passes of all the fits
POWER_STEPS = 60  # towards the eigenvectors, which are only a start


def hold(net: Network, held: Held, seed: int, max_work: float) -> Null:
    if net.meetings:
        raise NotRunError("There is no null of social distance for meetings. Use terms or groups.")
    size = f"a space for {net.n:,} nodes"
    cost.require(SPACE_DYAD * net.dyads, max_work, size, "Use a part of the network")
    rng = np.random.default_rng(np.random.SeedSequence(seed, spawn_key=[2]))
    pairs = negbin.Pairs.of(net, held)
    fitted = negbin.fit(pairs, _best_start(pairs, _spectral(net, rng), rng))
    found = groups.find(net)
    return Null(groups.crossed_with(held, found), fitted.tilt(pairs), found, fitted.parts.positions)


def _best_start(pairs: negbin.Pairs, positions: Array, rng: np.random.Generator) -> negbin.Parts:
    """A rough fit, in as many dimensions as best predict the pairs that it has not seen."""
    n = pairs.nodes
    fold = np.triu(rng.integers(FOLDS, size=(n, n)))
    fold = (fold + fold.T)[pairs.source, pairs.target]
    trials, scores = {}, dict.fromkeys((0, *DIMENSIONS), 0.0)
    rounds = list(product(range(JUDGED), scores))
    for hidden, d in progress(rounds, len(rounds), "fitting a space"):
        seen = pairs.only(fold != hidden)
        start = negbin.guess(seen, positions[:, :d] / 2)
        trials[d] = negbin.fit(seen, start, TRIAL_PASSES, TRIAL_SHRINKAGE)
        scores[d] += trials[d].loglik(pairs.only(fold == hidden)) / (n * JUDGED)
    if scores[0] > max(scores[d] for d in DIMENSIONS) + NO_SPACE:
        return trials[0].parts
    return trials[max(DIMENSIONS, key=lambda d: scores[d] - PER_DIMENSION * d)].parts


def _spectral(net: Network, rng: np.random.Generator) -> Array:
    """Positions from the leading eigenvectors of the normalised modularity matrix.

    Repeated multiplication gives the same digits on any number of cores, where LAPACK need not.
    """
    weights = groups.damped(net)
    strength = np.asarray(weights.sum(axis=1))
    root = np.sqrt(np.where(strength > 0, strength, 1))
    trivial = np.sqrt(strength / strength.sum())
    vectors = rng.normal(size=(net.n, max(DIMENSIONS))) * (strength > 0)
    for _ in range(POWER_STEPS):
        vectors += weights @ (vectors / root) / root  # adding keeps the eigenvalues above 0
        vectors -= trivial * (trivial * vectors).sum(axis=0)
        vectors = np.linalg.qr(vectors)[0]
    positions = vectors / root
    return positions / positions.std(axis=0)
