"""The ratios of the nodes' traits: what explains the node effects of the companion fit.

A node's opportunity is its expected total if its own effect were 1. Its total is regressed on its
traits, with the log of the opportunity as an offset. docs/method.md has the reasons.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy.special import stdtrit

from triadic.core.network import Array
from triadic.core.notes import Note
from triadic.errors import FitError
from triadic.models.effects.means import Means
from triadic.models.effects.moments import Point
from triadic.models.effects.solver import Solution
from triadic.models.likelihoods.node_effects import loose_effects
from triadic.models.solvers.existence import has_full_rank
from triadic.models.traits import Column, Traits
from triadic.results.ratio import LEVEL, Ratio

NEGLIGIBLE = 60  # a log effect this far below the smallest adds nothing to any other node's sum
MOST_STEPS, CLOSE_ENOUGH = 500, 1e-9
RUNAWAY = 15  # log opportunities that differ by more come from effects that run off to infinity
DECIDES_ALONE = 1 - 1e-6  # the leverage of a node that has a coefficient to itself


def trait_ratios(means: Means, best: Solution, of_terms: Array) -> Iterator[Ratio]:
    """`of_terms` is the covariance of the companion's coefficients."""
    net, design = means.table.counted, means.table.design
    traits = Traits.of(net, design.spec.trait)
    # In units of a tie's mean count, so that the unit of the counts changes nothing.
    totals = means.per_effect(means.count) / means.count.mean()
    chances, loose = _opportunities(means, best.point), loose_effects(design)
    lacking = [net.nodes[node] for node in np.flatnonzero(traits.lacking).tolist()]
    caveats = (Note("without trait", {"nodes": lacking}),) if lacking else ()
    for index, side in enumerate(("sender", "receiver") if net.directed else ("trait",)):
        nodes = np.flatnonzero((chances[index * net.n :][: net.n] > 0) & ~traits.lacking)
        effects = nodes + index * net.n
        columns = [column._replace(values=column.values[nodes]) for column in traits.columns]
        data = totals[effects], np.log(chances[effects]), loose[effects], best.explained[effects]
        for ratio in _of_side(side, columns, *data, of_terms):
            yield replace(ratio, caveats=(*ratio.caveats, *caveats))


def _opportunities(means: Means, point: Point) -> Array:
    """A node without edges has the effect 0, so it gets a tiny one, which then cancels."""
    is_active = np.isfinite(point.effects)
    effects = np.where(is_active, point.effects, point.effects[is_active].min() - NEGLIGIBLE)
    chances = means.moments(Point(point.theta, effects)).own / np.exp(effects)
    # What is left of a node whose partners all have no edges is as tiny, and so is rounding.
    return np.where(is_active | (chances > 1e-12 * chances.max()), chances, 0)


def _of_side(
    side: str,
    columns: Sequence[Column],
    totals: Array,
    offset: Array,
    loose: Array,
    explained: Array,
    of_terms: Array,
) -> Iterator[Ratio]:
    def name(column: Column) -> str:
        return f"{side}:{column.trait}" + (f"[{column.category}]" if column.category else "")

    kept, fitted, references = np.ones(len(totals), bool), [], {}
    for column in (each for each in columns if each.values.any() or not each.category):
        if column.category and not column.values @ totals:
            kept &= column.values == 0
            yield Ratio(name(column), 0.0, caveats=(Note("no edges"),))
        elif column.category and column.trait not in references:
            references[column.trait] = column.category
        else:
            fitted.append(column)
    if not fitted:
        return
    x = np.column_stack([column.values for column in fitted])[kept]
    try:
        slopes, errors, freedom = _regression(
            x, totals[kept], offset[kept], loose[kept], explained[kept], of_terms
        )
    except FitError as error:
        cause = Note("no maximum", {"reason": error.cause})
        yield from (Ratio(name(column), caveats=(cause,)) for column in fitted)
        return
    reaches = stdtrit(freedom, 0.5 + LEVEL / 2) * errors
    for column, slope, reach in zip(fitted, slopes, reaches, strict=True):
        low, high = (slope - reach, slope + reach) if np.isfinite(reach) else (None, None)
        found = Ratio.from_log(name(column), slope, low, high, Note("too few for interval"))
        is_mark = not column.category and np.isin(column.values, (0, 1)).all()
        yield replace(found, against="0" if is_mark else references.get(column.trait))


def _regression(
    x: Array, y: Array, offset: Array, loose: Array, explained: Array, of_terms: Array
) -> tuple[Array, Array, Array]:
    """The slopes of the columns x, their errors, and the errors' degrees of freedom."""
    from scipy.linalg import orth

    if len(y) <= x.shape[1] + 1 or not y.any():
        raise FitError("Too few nodes have edges and values of the traits.")
    if np.ptp(offset[y > 0]) > RUNAWAY:
        raise FitError("Some nodes' effects have no finite estimate, as in a star.")
    width, size = x.shape[1], np.where(np.ptp(x, axis=0) > 0, x.std(axis=0), np.inf)
    levels = orth(np.column_stack([np.ones(len(y)), loose]))
    x = np.column_stack([(x - x.mean(axis=0)) / size, levels])
    if len(y) <= x.shape[1] or not has_full_rank([x]):
        raise FitError(
            "The traits are collinear with each other, or with the sets of nodes that could meet."
        )
    theta, mean, weight = _negative_binomial(x, y, offset)
    # How far the slopes move with the log of each node's total: (columns, nodes).
    pull = np.linalg.solve((x.T * weight) @ x, x.T * weight)
    leverage, pull = np.einsum("nk,kn->n", x, pull), pull[:width]
    residual = y / mean - 1
    is_alone = leverage > DECIDES_ALONE
    shares = (pull * np.where(is_alone, 0, residual / np.maximum(1 - leverage, 1e-9))) ** 2
    # HC3 is too small whenever the rare, very busy nodes happen to be absent. The other variance
    # pools the residuals of all nodes, and is too small where some categories vary more.
    hc3 = shares.sum(axis=1)
    pooled = pull**2 @ (1 / weight) * (weight @ residual**2) / (len(y) - x.shape[1])
    drift = pull @ explained  # with the terms' coefficients, which are uncertain too
    variance = np.maximum(hc3, pooled) + np.einsum("kt,tu,ku->k", drift, of_terms, drift)
    variance[(np.abs(pull[:, is_alone]) > 1e-6).any(axis=1) | (hc3 < CLOSE_ENOUGH**2)] = np.nan
    # Satterthwaite's: an error that rests on a few nodes is itself uncertain.
    freedom = 2 * hc3**2 / np.maximum((shares**2).sum(axis=1), np.finfo(float).tiny)
    return theta[:width] / size, np.sqrt(variance) / size, freedom.clip(2, len(y) - x.shape[1])


def _negative_binomial(x: Array, y: Array, offset: Array) -> tuple[Array, Array, Array]:
    """By Newton's method. The variance is μ + α μ², so a few busy nodes do not decide."""
    offset = offset + np.log(y.sum() / np.exp(offset).sum())
    theta, alpha = np.zeros(x.shape[1]), 1.0
    for _ in range(MOST_STEPS):
        mean = np.exp(x @ theta + offset)
        weight = mean / (1 + alpha * mean)
        # Pearson's χ² equals its degrees of freedom once α is right.
        pearson = weight @ (y / mean - 1) ** 2 / (len(y) - x.shape[1])
        curvature = weight * (1 + alpha * y) / (1 + alpha * mean)
        step = np.linalg.lstsq((x.T * curvature) @ x, weight * (y / mean - 1) @ x)[0]
        change = np.abs(x @ step).max()
        if change < CLOSE_ENOUGH:
            return theta, mean, weight
        theta += step / max(change, 1)
        alpha = max(alpha * pearson**0.5, 1e-9)
    raise FitError("Only the nodes at one extreme of a trait have edges (separation).")
