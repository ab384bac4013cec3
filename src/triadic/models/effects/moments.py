"""The sums over some dyads' means that the solver needs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array


class Point(NamedTuple):
    """The parameters. With a `power`, every mean is taken to that power."""

    theta: Array
    effects: Array
    power: int = 1

    def raised(self, power: int) -> "Point":
        finite = np.isfinite(self.effects)
        effects = np.where(finite, power * np.where(finite, self.effects, 0), -np.inf)
        return Point(power * self.theta, effects, power)


class Moments(NamedTuple):
    own: Array  # per effect: Σ μ over its dyads
    first: Array  # per effect and covariate: Σ μ x over its dyads
    second: Array  # Σ μ x xᵀ
    # Takes columns with a value per effect. Gives, per effect, Σ μ × the value at the other end.
    across: Callable[[Array], Array]

    @property
    def total(self) -> float:
        return float(self.own.sum()) / 2  # each dyad has two effects

    def information(self, columns: Array) -> Array:
        """The effects' information, times these columns."""
        return self.own[:, None] * columns + self.across(columns)

    def net_of(self, explained: Array) -> Array:
        """Σ μ x xᵀ for the covariates less `explained` at both ends of each dyad."""
        crossed = explained.T @ self.first
        return self.second - crossed - crossed.T + explained.T @ self.information(explained)
