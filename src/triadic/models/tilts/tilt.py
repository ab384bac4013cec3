"""What tilts the swap chain: for each dyad, the log weight log(μ / (μ + r)) of an edge on it."""

from typing import NamedTuple

import numpy as np

from triadic.core.network import Array

SOFTENING = 0.25  # under the root, so that distance is smooth where two nodes meet
# The columns of `Tilt.nodes`. Then come a node's position, its values and its groups.
SENDING, RECEIVING, CLASS, POSITION = range(4)
NOTHING = np.zeros((0, 0))


class Tilt(NamedTuple):
    """Either a `table` of all dyads, or the rest, from which the chain computes log(μ / r).

    That is the two ends' effects, plus that of their classes, less their distance, plus a slope
    times each absolute difference of values, plus a slope for each group that they share.
    """

    directed: bool = False
    table: Array = np.zeros((0, 0), np.float32)
    nodes: Array = NOTHING  # side by side, so that a node is one read
    classes: Array = NOTHING
    slopes: Array = np.zeros(0)
    dimensions: int = 0
    values: int = 0  # how many of the slopes are for differences

    @property
    def is_flat(self) -> bool:
        return not len(self.table) and not len(self.nodes)
