"""The count ERGM with a Poisson reference, at its exact maximum with the covariates held fixed.

The covariates are fixed, so dyads are independent: P(y) ∝ exp(θ_nonzero [y > 0] + y η) / y!.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.models.solvers.existence import has_full_rank, require_maximum
from triadic.models.solvers.newton import Estimate, Maximum, dispersion, invert, maximise, sandwich
from triadic.models.table.block import Block
from triadic.models.table.dyads import DyadTable
from triadic.models.table.urn import Draws

LARGEST_LOG_RATE = 100  # beyond any count, and its square does not overflow


class Counts(NamedTuple):
    """The distribution of some dyads' counts."""

    rate: Array  # of the Poisson distribution that a tied dyad follows, without its 0
    positive: Array  # that distribution's chance of a count above 0
    tied: Array
    mean: Array
    variance: Array

    @classmethod
    def of(cls, eta: Array, nonzero: float) -> "Counts":
        rate = np.exp(np.clip(eta, -700, LARGEST_LOG_RATE))
        positive = -np.expm1(-rate)
        tied = np.exp(-np.logaddexp(0, -(nonzero + rate + np.log(positive))))
        given_tie = rate / positive
        mean = tied * given_tie
        variance = mean * (1 + (rate - given_tie) + (1 - tied) * given_tie)
        return cls(rate, positive, tied, mean, variance)


def sufficient_statistics(table: DyadTable) -> list[float]:
    """The model's statistics. Those of whole covariates are exact integers, however large."""
    totals = np.zeros(len(table.design.names), object)
    for block in table:
        tied = block.edges > 0
        edges = _exact(block.edges[tied])
        totals += [int(block.ties.sum()), *(edges @ _exact(x) for x in block.x[tied].T)]
    return totals.tolist()


def _exact(values: Array) -> Array:
    is_whole = (values == np.round(values)).all()
    return (values.astype(np.int64) if is_whole else values).astype(object)


def expected_statistics(table: DyadTable, theta: Array) -> Array:
    """The means of the model's statistics at these coefficients."""
    totals = np.zeros(len(theta))
    for block in table:
        eta = np.where(block.dyads > 0, block.log_rate(theta[1:]), 0)
        if not (eta < LARGEST_LOG_RATE).all():
            raise TriadicError(
                f"At these coefficients a pair has over {math.exp(LARGEST_LOG_RATE):.0e} edges. "
                "Check that they are on the scale of this fit's own."
            )
        counts = Counts.of(eta, theta[0])
        totals += [block.dyads @ counts.tied, *(block.dyads * counts.mean) @ block.x]
    return totals


def log_likelihood(table: DyadTable, theta: Array) -> tuple[float, Array, Array]:
    """Its value relative to the reference, its gradient, and the information."""
    gradient, information = np.zeros(len(theta)), np.zeros((len(theta), len(theta)))
    value = sum(
        _add_block(b.x, b.offset, b.edges, b.dyads, b.ties, theta, gradient, information)
        for b in table
    )
    return value + table.design.scope.dyads, gradient, information


def maximum(table: DyadTable, start: Array | None = None) -> Maximum:
    net, terms, dyads = table.counted, table.design.names, table.design.scope.dyads
    _require_maximum(table)
    if start is None:
        # Match the density and, roughly, the mean count of a tie.
        rate = net.m / net.ties
        start = np.zeros(len(terms))
        odds = math.log(net.ties / (dyads - net.ties))
        start[:2] = odds - rate - math.log(-math.expm1(-rate)), math.log(rate)
        if table.design.scope.has_exposure:  # the longest one then starts at that rate
            start[1] -= max(block.offset.max(initial=-math.inf) for block in table)
    return maximise(partial(log_likelihood, table), start, terms, net.m)


def estimate(table: DyadTable) -> Estimate:
    net, scope, best = table.counted, table.design.scope, maximum(table)
    # McFadden's R² needs log-probabilities, not ratios to the reference.
    log_factorials = Draws.of(net, table.design.urn).log_factorials
    full = best.value - scope.dyads - log_factorials
    exposure = scope.listed.value.mean() * scope.dyads if scope.has_exposure else scope.dyads
    poisson = net.m * (math.log(net.m / exposure) - 1) - log_factorials + table.total_offset()
    pearson = dyads = 0.0
    for block in table:
        counts = Counts.of(block.log_rate(best.estimate[1:]), best.estimate[0])
        with np.errstate(all="ignore"):
            each = _squared_residuals(block, counts.mean) / counts.variance
        pearson += each[(block.dyads > 0) & (counts.variance > 0)].sum()
        dyads += block.dyads.sum()
    parameters = table.design.parameters
    return Estimate(
        best.estimate,
        invert(best.information),
        best.value,
        0.0,
        1 - full / poisson,
        [],
        parameters,
        dispersion(pearson, float(dyads) - parameters),
    )


def dyad_variance(table: DyadTable, theta: Array) -> Array:
    """The sandwich, with each dyad's score ([y > 0] − P(y > 0), (y − mean) x)."""
    scores = np.zeros((len(theta), len(theta)))
    for block in table:
        counts = Counts.of(block.log_rate(theta[1:]), theta[0])
        tied, mean = counts.tied, counts.mean
        untied = block.dyads - block.ties
        scores[0, 0] += block.ties @ (1 - tied) ** 2 + untied @ tied**2
        across = (1 - tied) * (block.edges - block.ties * mean) + untied * tied * mean
        scores[0, 1:] += across @ block.x
        scores[1:, 1:] += (block.x.T * _squared_residuals(block, mean)) @ block.x
    scores[1:, 0] = scores[0, 1:]
    return sandwich(maximum(table, theta).information, scores)


def _squared_residuals(block: Block, mean: Array) -> Array:
    return block.squares.counts - 2 * mean * block.edges + block.dyads * mean**2


@kernel
def _add_block(
    x: Array,
    offset: Array,
    edges: Array,
    dyads: Array,
    ties: Array,
    theta: Array,
    gradient: Array,
    information: Array,
) -> float:
    size, value = x.shape[1], 0.0
    for row in range(len(edges)):
        if dyads[row] == 0:
            continue
        eta = offset[row] if len(offset) else 0.0
        for k in range(size):
            eta += theta[k + 1] * x[row, k]
        if not eta < LARGEST_LOG_RATE:
            return -math.inf
        rate = math.exp(max(eta, -700.0))
        positive = -math.expm1(-rate)
        log_odds = theta[0] + rate + math.log(positive) + min(eta + 700, 0.0)
        small = math.exp(-abs(log_odds))
        tied = (1.0 if log_odds > 0 else small) / (1 + small)
        unsure = dyads[row] * small / (1 + small) ** 2
        mean = rate / positive  # of a tied dyad
        variance = dyads[row] * tied * mean * (1 + (rate - mean)) + unsure * mean * mean

        value += theta[0] * ties[row] + eta * edges[row]
        value -= dyads[row] * (max(log_odds, 0.0) + math.log1p(small))
        gradient[0] += ties[row] - dyads[row] * tied
        information[0, 0] += unsure
        residual = edges[row] - dyads[row] * tied * mean
        for k in range(size):
            if x[row, k] == 0:  # as most are, in a row of dummies
                continue
            gradient[k + 1] += residual * x[row, k]
            information[k + 1, 0] += unsure * mean * x[row, k]
            for other in range(k + 1):
                information[k + 1, other + 1] += variance * x[row, k] * x[row, other]
    for k in range(size + 1):
        for other in range(k):
            information[other, k] = information[k, other]
    return value


def _require_maximum(table: DyadTable) -> None:
    """There is none along (α, η) if every observed y maximises α [y > 0] + y η."""
    # The usual case, in short: the counts above 1 leave only η = 0, and an untied dyad only α = 0.
    untied = any((b.dyads > b.ties).any() for b in table)
    if untied and has_full_rank(b.x[b.edges > b.ties] for b in table):
        return

    def rows(alpha: float, x: Array) -> Array:
        joined = np.empty((len(x), x.shape[1] + 1))
        joined[:, 0], joined[:, 1:] = alpha, x
        return joined

    def level() -> Iterator[Array]:
        return (rows(0, b.x[b.edges > b.ties]) for b in table)

    def below() -> Iterator[Array]:
        for b in table:
            untied, tied = b.x[b.dyads > b.ties], b.x[b.ties > 0]
            yield np.concatenate([rows(0, b.x[b.dyads > 0]), rows(1, untied), rows(-1, -tied)])

    require_maximum(table.design.names, level, below)
