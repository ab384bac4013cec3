"""Some rows of the dyad table."""

from typing import NamedTuple

import numpy as np

from triadic.core.network import Array


class Squares(NamedTuple):
    """Sums over each row's dyads, from which squared residuals follow."""

    counts: Array  # Σ A²
    over_xi: Array  # Σ A² / Ξ
    times_xi: Array  # Σ A Ξ


class Block(NamedTuple):
    """Rows of covariates `x`, each with the total Ξ, edges, dyads and ties that share it.

    A row that can have no edge has no Ξ and no dyads. With an exposure, each row is one dyad, and
    its Ξ comes multiplied by that exposure.
    """

    x: Array
    xi: Array
    edges: Array
    dyads: Array
    ties: Array
    summed: Array  # the columns of `squares`; none where each row is one dyad
    offset: Array  # the log exposure; empty without one

    @property
    def exposure(self) -> Array | float:
        return np.exp(self.offset) if len(self.offset) else 1.0

    def log_rate(self, slopes: Array) -> Array:
        return self.x @ slopes + self.offset if len(self.offset) else self.x @ slopes

    @property
    def squares(self) -> Squares:
        if self.summed.shape[1]:
            return Squares(*self.summed.T)
        counts = self.edges**2
        return Squares(counts, counts / np.where(self.xi > 0, self.xi, 1), self.edges * self.xi)
