"""Sums over dyads that are listed one by one."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array
from triadic.models.effects.moments import Moments, Point


class Pairs(NamedTuple):
    first: Array  # per dyad: the position of its source's effect
    second: Array  # and of its target's
    x: Array
    offset: Array  # empty without an exposure

    def log_means(self, point: Point) -> Array:
        logs = self.x @ point.theta + point.effects[self.first] + point.effects[self.second]
        return logs + point.power * self.offset if len(self.offset) else logs


class Listed:
    """Some dyads whose means count with this `sign`. Unless kept, they are built for each pass."""

    def __init__(self, build: Callable[[], Pairs], sign: int, keep: bool) -> None:
        self.build, self.sign, self.kept = build, float(sign), build() if keep else None

    def moments(self, point: Point) -> Moments:
        pairs = self.kept or self.build()
        size, width = len(point.effects), len(point.theta)
        own, first, second = np.zeros(size), np.zeros((size, width)), np.zeros((width, width))
        means, ends = np.empty(len(pairs.first)), (pairs.first, pairs.second)
        _add_moments(pairs, point, self.sign, means, own, first, second)

        def across(columns: Array) -> Array:
            sums = np.zeros(columns.shape)
            _add_across(*ends, means, np.ascontiguousarray(columns), sums)
            return sums

        return Moments(own, first, second, across)


@kernel
def _add_moments(
    pairs: Pairs, point: Point, sign: float, means: Array, own: Array, first: Array, second: Array
) -> None:
    x, offset, (theta, effects, power) = pairs.x, pairs.offset, point
    for row in range(len(means)):
        log_mean = effects[pairs.first[row]] + effects[pairs.second[row]]
        log_mean += power * offset[row] if len(offset) else 0.0
        for k in range(len(theta)):
            log_mean += theta[k] * x[row, k]
        means[row] = sign * math.exp(log_mean)
    for row in range(len(means)):
        i, j, mean = pairs.first[row], pairs.second[row], means[row]
        own[i] += mean
        own[j] += mean
        for k in range(len(theta)):
            if x[row, k] == 0:  # as most are, in a row of dummies
                continue
            weighted = mean * x[row, k]
            first[i, k] += weighted
            first[j, k] += weighted
            for other in range(len(theta)):
                second[k, other] += weighted * x[row, other]


@kernel
def _add_across(first: Array, second: Array, means: Array, columns: Array, sums: Array) -> None:
    for row in range(len(means)):
        i, j, mean = first[row], second[row], means[row]
        for k in range(columns.shape[1]):
            sums[i, k] += mean * columns[j, k]
            sums[j, k] += mean * columns[i, k]
