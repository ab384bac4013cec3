"""What tilts the swap chain: a log weight for each count on each pair of nodes."""

from typing import NamedTuple

import numpy as np

from triadic.core.network import Array
from triadic.models.tilts.traits import Traits

SCORES = 4  # the numbers that describe a count
RATE = SCORES  # a pair has a weight for each score, and after those its log rate
HEIGHT, SLOPE = range(2)


class Tilt(NamedTuple):
    """A count's log weight is its scores times the pair's weights, plus an entry of `by_rate`.

    The default is flat: it gives every network the same weight.
    """

    directed: bool = False
    scores: Array = np.zeros((0, 2, SCORES))  # per state of a tie: of its count out, and back
    by_rate: Array = np.zeros((0, 2, 0))  # the same, at each of evenly spaced log rates
    lowest: float = 0.0  # the first of those log rates
    spacing: float = 1.0
    # A pair's weights and its log rate are sums of curves, one of each trait.
    traits: Traits = Traits.of(0)
    knots: Array = np.zeros((0, 0))  # per trait; infinite where it has fewer than another
    pieces: Array = np.zeros((0, 0, 2, RATE + 1))  # per trait and knot: HEIGHT and SLOPE of each
    effects: Array = np.zeros((0, 2))  # these three are as in `Rates`
    kind: Array = np.zeros(0, np.int64)
    classes: Array = np.zeros((0, 0))
    kept: Array = np.zeros((0, 0, RATE + 1), np.float32)  # those sums, in a small network
