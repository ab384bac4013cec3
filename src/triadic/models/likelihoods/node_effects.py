"""The gHypEG with `fitted` Ξ: Ξ_ij = s_i s_j, with the s estimated beside the coefficients.

This is a Poisson regression with a dummy for each node, or for each sender and each receiver.
The node effects are profiled out, so the information that is left allows for them.
"""

import math
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.likelihoods import multinomial
from triadic.models.solvers.existence import involved
from triadic.models.solvers.newton import Estimate, Maximum, dispersion, invert, maximise, sandwich
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.table.urn import Draws
from triadic.statistics import cost

SCALINGS = 8  # cheap rounds of proportional fitting, which bring Newton's method within reach
SMALL_STEP = 1.0  # in the log of any mean
NEWTON_STEPS = 200  # an effect that has no finite maximum takes about 30 to stop mattering
RIDGE = 1e-10  # only sums of effects matter, so their information can be singular
FLAT = 1e-7  # information, in edges, below which a coefficient is not decided by the data


class Solved(NamedTuple):
    """The fit at given coefficients, with the best node effects."""

    mean: Array  # per dyad that can have an edge
    x: Array  # its covariates, less the part that the node effects explain


class Profile:
    """The dyads that can have an edge, and the node effects' likelihood on them."""

    def __init__(self, table: DyadTable) -> None:
        net, width = table.counted, len(table.design.columns)
        work = (cost.STORED_DYAD + cost.STORED_CELL * width) * net.dyads
        size = f"{net.dyads:,} dyads in memory"
        cost.require(work, table.max_work, size, "Use --xi degree")
        blocks, ends = list(table), [table.listing.ends(run) for run in table.runs]
        xi = np.concatenate([block.xi for block in blocks])
        self.kept = xi > 0
        self.offset = np.log(xi[self.kept])
        self.count = np.concatenate([block.edges for block in blocks])[self.kept]
        self.x = np.concatenate([block.x for block in blocks])[self.kept]
        self.x -= multinomial.observed_mean(table)
        # Each dyad's two effects; a receiver's comes after all the senders'.
        source, target = (np.concatenate(end)[self.kept] for end in zip(*ends, strict=True))
        self.first, self.second = source, target + net.n * net.directed
        self.effects = net.n * (1 + net.directed)
        self.strength = self._per_effect(self.count)
        self._last: tuple[Array, Array, Array] | None = None  # coefficients, log means, slopes

    def objective(self, theta: Array) -> tuple[float, Array, Array]:
        """Σ A log p, with its gradient and information."""
        solved = self.solve(theta)
        if solved is None:
            return -math.inf, theta, np.eye(len(theta))
        tied = self.count > 0
        value = self.count[tied] @ np.log(solved.mean[tied] / solved.mean.sum())
        gradient = (self.count - solved.mean) @ solved.x
        return float(value), gradient, (solved.x.T * solved.mean) @ solved.x

    def at(self, estimate: Array) -> Solved:
        solved = self.solve(estimate)
        assert solved is not None
        return solved

    def solve(self, theta: Array) -> Solved | None:
        """None if the coefficients are too extreme to compute with."""
        from scipy.linalg import cho_solve

        eta = self.offset + self.x @ theta
        eta -= eta.max()
        if eta[self.count > 0].min() < -300:
            return None
        eta = self._near(theta, eta)
        for _ in range(NEWTON_STEPS):
            mean = np.exp(eta)
            expected = self._per_effect(mean)
            gradient, factor = self.strength - expected, self._information(mean, expected)
            step = cho_solve(factor, gradient, check_finite=False)
            change = self._per_dyad(step)
            eta += change / max(1, change.max())  # no mean grows more than e-fold in one step
            if step @ gradient < 1e-16 * self.count.sum():
                break
        mean, x = np.exp(eta), self.x.copy()
        for column in x.T:
            column -= self._per_dyad(
                cho_solve(factor, self._per_effect(mean * column), check_finite=False)
            )
        self._last = theta, eta, x
        return Solved(mean, x)

    def _near(self, theta: Array, eta: Array) -> Array:
        """Log means that are near the solution, from those without node effects."""
        if self._last:  # after a small step, the last solution and its slopes tell the next
            before, solved, slopes = self._last
            if np.abs(change := slopes @ (theta - before)).max() < SMALL_STEP:
                return solved + change
        for _ in range(SCALINGS):
            expected = self._per_effect(np.exp(eta))
            ratio = np.divide(self.strength, expected, np.ones(self.effects), where=expected > 0)
            eta += self._per_dyad(np.log(ratio) / 2)
        return eta

    def _information(self, mean: Array, own: Array) -> tuple[Array, bool]:
        """The Cholesky factor of the node effects' information, whose diagonal is `own`."""
        from scipy.linalg import cho_factor

        information = np.zeros((self.effects, self.effects))
        information[self.first, self.second] = mean
        np.fill_diagonal(information, np.where(own > 0, own * (1 + RIDGE), 1))
        return cho_factor(information.T, lower=True, overwrite_a=True, check_finite=False)

    def _per_effect(self, values: Array) -> Array:
        ends = (self.first, self.second)
        return np.asarray(sum(np.bincount(end, values, self.effects) for end in ends))

    def _per_dyad(self, effects: Array) -> Array:
        return effects[self.first] + effects[self.second]


def maximum(table: DyadTable, start: Array | None = None) -> Maximum:
    """The maximum; its value is Σ A log p."""
    names, profile = table.design.names, Profile(table)
    multinomial.require_finite(table)
    reach = np.abs(profile.x).max(axis=0, initial=0)
    start = np.zeros(len(names)) if start is None else start
    if flat := _flat(names, profile.objective(start)[2], reach, 1e-12 * table.counted.m):
        raise FitError(
            f"No unique maximum: the node effects already account for {' and '.join(flat)}. "
            "Remove the term, or use --xi degree.",
            flat,
        )
    best = maximise(profile.objective, start, names, table.counted.m)
    if flat := _flat(names, best.information, reach):
        raise FitError(
            f"No maximum exists: beside the node effects, the likelihood keeps rising in "
            f"{' and '.join(flat)}. Remove the term, or use --xi degree.",
            flat,
            [name for name in flat if best.estimate[names.index(name)] < 0],
        )
    return best


def estimate(table: DyadTable) -> Estimate:
    net, design, best = table.counted, table.design, maximum(table)
    bare = Design(table.net, design.spec.without_terms)
    alone = Profile(DyadTable(table.net, bare, table.threads, table.max_work, quiet=True))
    constant = math.lgamma(net.m + 1) - Draws.of(net, design.urn).log_factorials
    loglik, null = constant + best.value, constant + alone.objective(np.zeros(0))[0]
    # The total of the senders' effects, and of the receivers', is fixed by the number of edges.
    effects = int((alone.strength > 0).sum()) - 1 - net.directed
    r2 = 1 - loglik / null if null < -1e-9 else None
    profile = Profile(table)
    mean = profile.at(best.estimate).mean
    tied = profile.count > 0
    pearson = (profile.count[tied] ** 2 / mean[tied]).sum() - net.m
    parameters = design.parameters + effects
    spread = dispersion(pearson, len(mean) - parameters - 1)
    return Estimate(
        best.estimate, invert(best.information), loglik, None, r2, [], parameters, spread
    )


def dyad_variance(table: DyadTable, theta: Array) -> Array:
    """The sandwich, with the covariates freed of what the node effects explain."""
    profile = Profile(table)
    mean, x = profile.at(theta)
    return sandwich((x.T * mean) @ x, (x.T * (profile.count - mean) ** 2) @ x)


def expected(table: DyadTable, theta: Array) -> Array:
    """The mean count of every dyad, in the order of the listed table."""
    profile = Profile(table)
    mean = np.zeros(len(profile.kept))
    mean[profile.kept] = profile.at(theta).mean
    return mean


def _flat(names: list[str], information: Array, reach: Array, noise: float = 0) -> list[str]:
    """The terms in a direction that the data say next to nothing about."""
    values, vectors = np.linalg.eigh(information / reach / reach[:, None])
    return involved(names, vectors[:, 0]) if len(values) and values[0] < FLAT + noise else []
