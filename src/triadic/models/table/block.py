"""Some rows of the dyad table."""

from collections.abc import Sequence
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


def joined(blocks: Sequence[Block]) -> Block:
    if len(blocks) == 1:
        return blocks[0]
    return Block(*(np.concatenate(column) for column in zip(*blocks, strict=True)))


def exchanged(collapsed: Block, old: Block, new: Block) -> Block:
    """Take the dyads of `old` out of the rows with their covariates, and add the rows of `new`."""
    if not len(old.x):
        return collapsed
    x = np.concatenate([collapsed.x, old.x])
    order = np.lexsort([np.zeros(len(x)), *x.T])
    first = np.flatnonzero(np.append(True, (np.diff(x[order], axis=0) != 0).any(axis=1)))
    totals = np.add.reduceat(np.concatenate([_totals(collapsed), -_totals(old)])[order], first)
    left = totals[:, 0] > 0
    # Sums of vast counts are rounded, and their difference could fall below 0.
    totals = np.concatenate([np.maximum(totals[left], 0), _totals(new)])
    dyads, xi, edges, ties = totals[:, :4].T.copy()
    x = np.concatenate([x[order[first[left]]], new.x])
    return Block(x, xi, edges, dyads, ties, totals[:, 4:].copy(), collapsed.offset)


def _totals(block: Block) -> Array:
    return np.column_stack([block.dyads, block.xi, block.edges, block.ties, *block.squares])
