"""Curves of any shape, made of straight pieces between knots."""

from collections.abc import Sequence

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array

# A fit shrinks each curve towards a straight line. The line is this much higher than the coarsest
# wave, so that its own slope is hardly shrunk.
LINE_HEIGHT = 20


def knots_among(values: Array, shares: Sequence[float]) -> Array:
    """The values that have about these shares of all the values below them.

    A value that is very common, as 0 often is, counts for less. Else it would take every knot.

    >>> knots_among(np.array([0] * 100 + [*range(1, 31)]), [0, 0.5, 1]).tolist()
    [0.0, 10.0, 30.0]
    """
    distinct, times = np.unique(values, return_counts=True)
    below = np.cumsum(np.sqrt(times))
    return np.unique(distinct[np.searchsorted(below, np.multiply(shares, below[-1]))]) * 1.0


def shapes(knots: Array) -> Array:
    """A straight line, then ever finer waves: a column for each, and a row for each knot.

    Every curve with these knots is a weighted sum of them. The finer a wave, the lower it is, so a
    penalty on the weights favours smooth curves.
    """
    line = LINE_HEIGHT * (knots - knots.mean()) / (knots.std() or 1)
    fineness = np.arange(1, len(knots) if len(knots) > 2 else 1)
    waves = np.cos(np.outer(np.linspace(0, np.pi, len(knots)), fineness)) / fineness**2
    return np.column_stack([line, waves])


@kernel
def share_out(knots: Array, values: Array, amounts: Array, totals: Array, first: int) -> None:
    """Divide each row's amounts between the two knots around its value, by how near they are.

    They are added to `totals[row, first + knot]`. Beyond the outer knots, a curve is level.
    """
    for row in range(len(values) if len(knots) > 1 else 0):
        value, piece = min(max(values[row], knots[0]), knots[-1]), 0
        for knot in range(1, len(knots) - 1):
            piece += knots[knot] <= value
        upper = (value - knots[piece]) / (knots[piece + 1] - knots[piece])
        for column in range(amounts.shape[1]):
            totals[row, first + piece, column] += (1 - upper) * amounts[row, column]
            totals[row, first + piece + 1, column] += upper * amounts[row, column]
