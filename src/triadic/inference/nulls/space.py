"""The null of social distance: as hidden groups, and tilted towards nodes that lie close."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import in_parallel, one_blas_thread
from triadic.core.messages import lasting, waiting
from triadic.core.network import Array, Network
from triadic.errors import LimitError, NotRunError
from triadic.inference.nulls import groups
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held
from triadic.models.tilts import negbin
from triadic.models.tilts.pairs import Pairs, size_of
from triadic.models.tilts.rates import Rates
from triadic.statistics import cost

DIMENSIONS = (2, 3, negbin.MOST_DIMENSIONS)
FOLDS = 5  # of the pairs; the dimensions are judged on each in turn
SEED = 0  # of the folds and the start, so that a network has one space whatever the test's seed
# Those trial fits shrink the positions. Else more dimensions lose for their noise alone, and too
# few would leave triangles that pass for closure.
TRIAL_SHRINKAGE, TRIAL_PASSES = 0.5, 50
# In held-out log-likelihood per node and fold: what a dimension must gain, since enough imitate
# any triangles; and by how much no space at all must win before there is taken to be none.
PER_DIMENSION, NO_SPACE = 0.08, 0.1
SPACE_DYAD = 40_000  # steps, over all the passes of all the fits
DYAD_SECONDS = 1e-4  # the same with its resamples, on two cores
THREADED_DYADS = 10_000  # a smaller fit is mostly Python, where threads only queue
POWER_STEPS = 60  # towards the eigenvectors, which are only a start


class Start(NamedTuple):
    parts: negbin.Parts  # a rough fit
    by_ties: bool  # whether that took each count as 0 or 1


def hold(net: Network, held: Held, resources: cost.Resources) -> Null:
    if net.meetings:
        raise NotRunError("There is no null of social distance for meetings. Use terms or groups.")
    rows = size_of(net)
    if (work := SPACE_DYAD * rows) > resources.max_work:
        raise LimitError(
            f"A space for {net.n:,} nodes would take about {lasting(DYAD_SECONDS * rows)} on two "
            f"cores. To run it, give --max-work {2 * work:.0e} (max_work in Python and the config)."
        )
    found = groups.find(net, resources.label("finding groups"))
    threads = resources.threads if rows > THREADED_DYADS else 1
    with one_blas_thread():
        rng = np.random.default_rng(SEED)
        with waiting(resources.label("preparing a space"), 2e-6 * rows):
            pairs, axes = Pairs.of(net, held, found), _spectral(net, rng)
        starts = _starts(pairs, axes, rng, threads, resources.label("choosing a space"))

        def null_from(start: Start) -> Null:
            closer = pairs
            if rows < net.dyads:
                closer = Pairs.of(net, held, found, start.parts.positions)
            fitted = negbin.fit(closer.as_ties() if start.by_ties else closer, start.parts)
            rates = Rates.fitted(closer, held, fitted.positions)
            return Null(groups.crossed_with(held, found), rates, found, fitted.positions)

        with waiting(resources.label("fitting the space"), 8e-6 * rows):
            best, *rivals = in_parallel(null_from, starts, threads)
    return replace(best, rivals=rivals)


def _starts(
    pairs: Pairs, axes: Array, rng: np.random.Generator, threads: int | None, label: str | None
) -> list[Start]:
    """One for each space that must be tested, the best first."""
    rough, scores = _trials(pairs, axes, rng, threads, label)
    dimensions = plausible(scores)
    starts = [Start(rough[d], by_ties=False) for d in dimensions]
    # Large and erratic counts can drown a space that shows in who meets at all.
    if dimensions[0] == 0 and pairs.counts.max() > 1:
        rough, scores = _trials(pairs.as_ties(), axes, rng, threads, label)
        if best := plausible(scores)[0]:
            starts[0] = Start(rough[best], by_ties=True)
    return starts


def plausible(scores: dict[int, Array]) -> list[int]:
    """The best number of dimensions, then any within a standard error of it over the folds."""
    merit = {d: scores[d] - PER_DIMENSION * d for d in DIMENSIONS}
    spatial = max(DIMENSIONS, key=lambda d: merit[d].mean())
    closest = max(DIMENSIONS, key=lambda d: scores[d].mean())
    merit[0] = merit[spatial] + scores[0] - scores[closest] - NO_SPACE
    best, *others = sorted(merit, key=lambda d: -merit[d].mean())
    gaps = {d: merit[best] - merit[d] for d in others}
    return [best, *(d for d, gap in gaps.items() if gap.mean() < gap.std(ddof=1) / FOLDS**0.5)]


def _trials(
    pairs: Pairs, positions: Array, rng: np.random.Generator, threads: int | None, label: str | None
) -> tuple[dict[int, negbin.Parts], dict[int, Array]]:
    """For each dimension: a rough fit, and how well such fits predict each fold unseen."""
    n, ends = pairs.nodes, np.sort(np.array([pairs.source, pairs.target], np.int64), axis=0)
    pair = np.unique(ends[0] * n + ends[1], return_inverse=True)[1]  # the same in both directions
    fold = rng.integers(FOLDS, size=pair.max() + 1)[pair]

    def trial(which: tuple[int, int]) -> tuple[negbin.Parts, float]:
        hidden, d = which
        seen = pairs.only(fold != hidden)
        start = negbin.guess(seen, positions[:, :d] / 2)
        fitted = negbin.fit(seen, start, TRIAL_PASSES, TRIAL_SHRINKAGE)
        return fitted, fitted.score(pairs.only(fold == hidden)) / n

    starts, scores = {}, {d: np.zeros(FOLDS) for d in (0, *DIMENSIONS)}
    rounds = list(product(range(FOLDS), scores))
    for (hidden, d), found in zip(rounds, in_parallel(trial, rounds, threads, label), strict=True):
        starts[d], scores[d][hidden] = found
    return starts, scores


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
