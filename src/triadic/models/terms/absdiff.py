"""Distance in a numeric attribute."""

import re
from collections.abc import Sequence
from contextlib import suppress
from copy import copy

import numpy as np

from triadic.core.network import Array, Network
from triadic.errors import TriadicError
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads, Held, Term

# Dyads with the same two values share a row of the dyad table, where that saves enough of them.
MOST_VALUES, DYADS_PER_ROW = 300, 50
FAR = 10  # times the range of the other values


class AbsDiff(Term):
    """The absolute difference between the values at the two ends."""

    argument = "absdiff"
    numbers: Array

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        self.label = f"absdiff:{name}"
        self.given = _numbers(net, name)
        self.numbers = _drawn_in(self.given) if spec.node_effects else self.given
        kinds = len(np.unique(self.numbers))
        self.collapses = kinds <= MOST_VALUES and kinds**2 * DYADS_PER_ROW <= net.dyads
        self.held = Held(effects=[self])

    @property
    def data(self) -> Sequence[Array]:
        return [self.given]

    def coarsened(self, kinds: int) -> "AbsDiff":
        """The sorted values are cut into equal runs, and each node takes the mean of its run."""
        distinct, rank = np.unique(self.numbers, return_inverse=True)
        run = rank * kinds // len(distinct)
        coarse = copy(self)
        coarse.numbers = np.bincount(run, self.numbers)[run] / np.bincount(run)[run]
        coarse.collapses = True
        return coarse

    def columns(self, dyads: Dyads) -> Array:
        return np.abs(self.numbers[dyads.source] - self.numbers[dyads.target])


def _drawn_in(numbers: Array) -> Array:
    """With a far value at either end set to its neighbour.

    That takes a constant off each of the node's differences, which its effect absorbs. Left in,
    the constant would drown the other nodes' differences in rounding.
    """
    lowest, low, high, highest = np.sort(numbers)[[0, 1, -2, -1]]
    far = FAR * (high - low) or np.inf
    return numbers.clip(
        low if low - lowest > far else lowest, high if highest - high > far else highest
    )


def as_numbers(levels: Sequence[str]) -> Array:
    """NaN for what is no number. One more NaN at the end serves the code of a missing value."""
    numbers = np.full(len(levels) + 1, np.nan)
    for index, level in enumerate(levels):
        with suppress(ValueError):
            if not re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", level):  # or is 1.500 fifteen hundred?
                numbers[index] = float(level)
    return numbers


def _numbers(net: Network, name: str) -> Array:
    codes, levels = net.attribute(name)
    values = as_numbers(levels)[codes]
    if len(bad := np.flatnonzero(~np.isfinite(values))):
        value = "no value" if codes[bad[0]] < 0 else f"the value {levels[codes[bad[0]]]!r}"
        raise TriadicError(
            f"absdiff:{name} needs a number for every node, but node {net.nodes[bad[0]]!r} has "
            f"{value} ({len(bad):,} such in all). Fill these in, settle the decimal mark with "
            "--decimal, or use --match."
        )
    return values
