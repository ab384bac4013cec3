"""Newton's method for the coefficients and the node effects together.

The effects' part of each step comes from conjugate gradients, which need only products with their
information, and so no matrix of all the nodes.
"""

import math
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import leave_if_unwanted, one_blas_thread
from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.effects.means import Means, Observed
from triadic.models.effects.moments import Moments, Point

SCALINGS = 3  # cheap rounds of proportional fitting, which bring Newton's method within reach
MOST_STEPS, MOST_HALVINGS = 200, 60  # what has no finite maximum takes about 30 to stop mattering
CLOSE_ENOUGH = 1e-10  # the squared length of a step, in standard errors
RIDGE = 1e-10  # only sums of effects matter, so their information can be singular
# Of conjugate gradients. The error in the information is about its square. Far from the maximum,
# this share of the last step's length is enough.
RESIDUAL, OF_LAST_STEP = 1e-7, 0.01
LONGEST_STEP = 8  # in the log of a tie's mean. Newton's step for a rare, strong term is far longer.
SMALL_GRADIENT = 0.01  # in standard errors. A smaller one needs fewer digits, and ends as rounding.
# Information, in edges, below which the data do not decide a coefficient; and what rounding can
# leave of it for each edge.
FLAT, ROUNDING = 1e-3, 1e-12
INVOLVED = 1e-2  # the share that a coefficient must have in a flat direction, to count as flat


class Solution(NamedTuple):
    point: Point
    information: Array  # of the coefficients, allowing for the node effects
    explained: Array  # per effect and covariate: the part that the node effects account for
    flat: Array  # per coefficient: whether the data leave it undecided
    was_flat: bool  # whether they did so from the start, and not only as it ran off to infinity
    absorbed: Array  # per coefficient: whether the node effects alone leave it undecided


def solve(means: Means, observed: Observed, theta: Array, near: Solution | None = None) -> Solution:
    """The maximum, from these coefficients. Flat ones stop, and the others are still found."""
    with one_blas_thread(), np.errstate(all="ignore"):  # what overflows ends as a FitError
        return _Climb(means, observed).from_start(theta, near)


class _Climb:
    def __init__(self, means: Means, observed: Observed) -> None:
        self.means, self.observed = means, observed
        self.active, self.edges = observed.strength > 0, observed.strength.sum() / 2

    def from_start(self, theta: Array, near: Solution | None) -> Solution:
        point, moments = self._start(theta, near)
        explained = near.explained if near else np.zeros(moments.first.shape)
        # Each covariate's typical size, so that its unit does not decide whether it is flat.
        size = np.sqrt(np.abs(moments.second.diagonal()) / self.edges)
        size[size == 0] = 1
        was_flat = is_done = False
        residual = RESIDUAL  # the first step must tell what is flat
        for taken in range(MOST_STEPS):
            leave_if_unwanted()
            gradient = self.observed.strength - moments.own
            of_effects, explained = self._solved(moments, gradient, explained, residual)
            information = moments.net_of(explained)
            if not np.isfinite(information).all():
                break
            slope = self.observed.x - moments.first.sum(axis=0) / 2 - gradient @ explained
            step, flat = self._step(information, slope, size, may_have_overshot=taken > 0)
            was_flat |= taken == 0 and bool(flat.any())
            if is_done:
                absorbed = information.diagonal() / size**2 <= FLAT + ROUNDING * self.edges
                return Solution(point, information, explained, flat, was_flat, absorbed)
            squared_length = slope @ step + gradient @ of_effects
            # The ridge slows an effect without a finite maximum, such as a star's, to a crawl.
            unresolved = 1e-24 if taken < MOST_STEPS // 2 else RIDGE
            is_done = squared_length < CLOSE_ENOUGH + unresolved * self.edges
            per_edge = math.sqrt(min(abs(squared_length) / self.edges, 1))
            residual = max(OF_LAST_STEP * per_edge, RESIDUAL)
            point, moments = self._advanced(point, moments, step, of_effects - explained @ step)
        raise FitError("The node effects did not converge. Use --xi degree.")

    def _start(self, theta: Array, near: Solution | None) -> tuple[Point, Moments]:
        strength = np.where(self.active, self.observed.strength, 1)
        effects = near.point.effects if near else np.log(strength / math.sqrt(2 * self.edges))
        point = Point(theta, np.where(self.active, effects, -np.inf))
        for _ in range(1 if near else SCALINGS):
            expected = np.where(self.active, self.means.moments(point).own, 1)
            if not (np.isfinite(expected) & (expected > 0)).all():
                raise FitError("The start is too extreme to compute with.")
            point = Point(theta, point.effects + np.log(strength / expected) / 2)
        return point, self.means.moments(point)

    def _solved(
        self, moments: Moments, gradient: Array, guess: Array, residual: float
    ) -> tuple[Array, Array]:
        """The effects' inverse information, times their gradient and times `moments.first`."""
        from scipy.sparse.linalg import LinearOperator, cg

        # With these scales the matrix has a diagonal of 1, and every column has the length 1.
        scale = np.zeros((len(gradient), 1))
        scale[self.active, 0] = np.maximum(moments.own[self.active], 1e-300) ** -0.5
        wanted = np.column_stack([gradient, moments.first]) * scale
        length = np.linalg.norm(wanted, axis=0)
        length[length == 0] = 1
        length[0] = max(length[0], SMALL_GRADIENT)

        def times(flat: Array) -> Array:
            leave_if_unwanted()
            columns = flat.reshape(wanted.shape)
            return ((1 + RIDGE) * columns + scale * moments.across(scale * columns)).ravel()

        start = np.zeros(wanted.shape)
        start[self.active, 1:] = guess[self.active] / scale[self.active] / length[1:]
        matrix = LinearOperator((wanted.size, wanted.size), times, dtype=float)
        found, _ = cg(matrix, (wanted / length).ravel(), start.ravel(), rtol=0, atol=residual)
        found = found.reshape(wanted.shape) * scale * length
        return found[:, 0], found[:, 1:]

    def _step(
        self, information: Array, slope: Array, size: Array, may_have_overshot: bool
    ) -> tuple[Array, Array]:
        """In the directions that the data decide; and the coefficients that take part in others."""
        values, vectors = np.linalg.eigh(information / size / size[:, None])
        slopes, least = slope / size @ vectors, FLAT + ROUNDING * self.edges
        # Far beyond a maximum there is no information either, but the slope leads back.
        decided = (values > least) | (may_have_overshot & (np.abs(slopes) > 10 * least))
        step = vectors @ (decided * slopes / np.maximum(values, least)) / size
        return step, np.linalg.norm(vectors[:, ~decided], axis=1) > INVOLVED

    def _advanced(
        self, point: Point, moments: Moments, step: Array, of_effects: Array
    ) -> tuple[Point, Moments]:
        """By as much of the step as does not lower the likelihood."""
        rise = self.observed.x @ step + self.observed.strength @ of_effects
        changes = self.means.ties.log_means(Point(step, of_effects, power=0))
        longest = np.abs(changes).max(initial=LONGEST_STEP)
        for halvings in range(MOST_HALVINGS):
            share = 0.5**halvings * LONGEST_STEP / longest
            trial = Point(point.theta + share * step, point.effects + share * of_effects)
            there = self.means.moments(trial)
            gain = share * rise - (there.total - moments.total)
            if gain >= -ROUNDING * self.edges and np.isfinite(there.second).all():
                return trial, there
        raise FitError("The node effects did not converge. Use --xi degree.")
