"""Collapsing the dyads of a gHypEG whose `absdiff` has many values.

Hardly two dyads are then alike. But the likelihood and its two derivatives need only three sums
over those that are alike in all else: of Ξ exp(slope × distance), times the distance to the power
0, 1 and 2. Two rows can have those same sums, so at that slope they stand in for all such dyads.
The ties and the exceptions keep a row each.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Rows, union
from triadic.models.table.block import Block
from triadic.models.table.cells import exactly
from triadic.models.table.collapse import (
    BLOCK,
    DISTANCE_POWERS,
    PARTNERS,
    RETURNED,
    SIZE,
    SUMS,
    XI,
    Decay,
    merged,
)
from triadic.models.table.design import Design
from triadic.models.table.listing import Listing, Run
from triadic.models.table.sweep import POWERS, Line, Sweep
from triadic.models.table.urn import Urn
from triadic.models.table.walker import Walker

# A walk serves until the slope has changed by this much over the longest distance. The series of
# exp is then right to ten digits.
REACH = 1
CANCELLED = 1e-12  # what is left of a sum after a subtraction is rounding, below this share of it


class Met(NamedTuple):
    """The rows of one walk."""

    keys: Array
    sums: Array  # with the distances in this `unit`, so that none of their powers overflows
    unit: float
    slope: float

    def sums_at(self, slope: float) -> Array:
        """With the three sums at a nearby slope, from the higher powers and the series of exp."""
        terms, change = DISTANCE_POWERS - POWERS + 1, (slope - self.slope) * self.unit
        series = [change**k / math.factorial(k) for k in range(terms)]
        powers = sliding_window_view(self.sums[:, SUMS:], terms, axis=1)
        shifted = np.einsum("rpk,k->rp", powers, series) * self.unit ** np.arange(POWERS)
        return np.hstack([self.sums[:, :SUMS], shifted])


class Distances:
    def __init__(self, walker: Walker, listing: Listing) -> None:
        swept = walker.design.swept
        assert swept and swept.numbers is not None
        self.walker, self.listing, self.design = walker, listing, walker.design
        self.numbers, self.column = swept.numbers, self.design.columns.index(swept.label)
        self.longest = float(np.ptp(self.numbers))
        self.sweep = Sweep(self.design)
        self._met: Met | None = None
        self._last: tuple[float, Block] | None = None

    def blocks(self, slope: float) -> list[Block]:
        """The whole table, at this slope."""
        if self._met is None or abs(slope - self._met.slope) * self.longest > REACH:
            self._met = self._walked(slope, [self.design])
        if self._last is None or self._last[0] != slope:
            self._last = slope, self._stand_ins(self._met, slope, [self.design])
        return [*self._own_blocks, self._last[1]]

    def squared(self, designs: Sequence[Design], slope: float) -> Iterator[tuple[Array, Array]]:
        """As in `DyadTable`. The urns of these designs add up to Ξ²."""
        yield from ((block.x, block.xi**2) for block in self._own_blocks)
        block = self._stand_ins(self._walked(2 * slope, designs), 2 * slope, designs)
        yield block.x, block.xi

    @cached_property
    def _own(self) -> Rows:
        """A 1 for each dyad that keeps a row of its own."""
        net = self.walker.net
        parts = [net.rows, self.walker.back, self.design.exceptions]
        start, node, _ = union(parts, once=not net.directed)
        return Rows(start, node, np.ones(len(node), np.int64))

    @cached_property
    def _own_blocks(self) -> list[Block]:
        own, listing, resources = self._own, self.listing, self.walker.resources

        def block(run: Run) -> Block:
            return listing.block(*listing.in_scope(*own.pairs(*run)))

        runs, label = self.walker.runs, resources.label("listing the ties")
        return list(in_parallel(block, runs, resources.threads, label))

    def _walked(self, slope: float, designs: Sequence[Design]) -> Met:
        """The dyads with own rows are given as returned, which keeps them apart from the others."""
        decay = Decay((self.numbers - self.numbers.min()) / self.longest, slope * self.longest)
        walker = replace(self.walker, back=self._own, decay=decay)
        walked = [replace(walker, design=design).all_sums() for design in designs]
        return Met(*merged(*map(np.concatenate, zip(*walked, strict=True))), self.longest, slope)

    def _stand_ins(self, met: Met, slope: float, designs: Sequence[Design]) -> Block:
        keys, sums = met.keys, met.sums_at(slope)
        of_all = np.sum([self._of_all(design.urn, slope) for design in designs], axis=0)
        plain_keys, plain_sums = self._plain(keys, sums, of_all)
        has_partners = (keys[:, PARTNERS] > 0) & (keys[:, RETURNED] == 0)
        keys = np.concatenate([keys[has_partners], plain_keys])
        sums = np.concatenate([sums[has_partners], plain_sums])

        total, once, twice = sums[:, SUMS:].T
        distance, near, far = _two_points(total, once, twice, slope)
        keys, rows = np.tile(keys, (2, 1)), np.zeros((2 * len(keys), SUMS))
        rows[:, XI], rows[: len(sums), SIZE] = np.concatenate([near, far]), sums[:, SIZE]
        block = self.walker.block(keys, rows, *self.walker.examples(keys))
        block.x[:, self.column] = np.concatenate([np.zeros(len(sums)), distance])
        return block

    def _of_all(self, urn: Urn, slope: float) -> Array:
        """The three sums over all dyads, per source's class, target's class and pattern."""
        ones = np.ones(self.design.n)

        def along(_: int, line: Line) -> Array:
            totals = self.sweep.totals(line.powers(slope, urn.receiver), urn.sender)
            if not urn.spread.any():
                return totals
            of_source = self.sweep.totals(line.powers(slope, ones), urn.spread)
            return totals + of_source + of_source.swapaxes(0, 1)

        at_least = np.array(list(self.sweep.each(along, self.walker.resources.threads)))
        return np.moveaxis(exactly(at_least), 0, 2) / (1 if self.design.directed else 2)

    def _plain(self, keys: Array, sums: Array, of_all: Array) -> tuple[Array, Array]:
        """A row per block, for the dyads that the walk does not meet. They have what is left."""
        blocks = of_all.size // POWERS

        def per_block(which: Array) -> Array:
            totals = np.zeros((blocks, sums.shape[1]))
            np.add.at(totals, keys[which, BLOCK], sums[which])
            totals = totals.reshape(*of_all.shape[:-1], -1)
            # The walk has an undirected dyad in one order, and `of_all` has half of it in each.
            return totals if self.design.directed else (totals + totals.swapaxes(0, 1)) / 2

        is_plain = (keys[:, PARTNERS] == 0) & (keys[:, RETURNED] == 0)
        plain, left = per_block(is_plain), of_all - per_block(~is_plain)[..., SUMS:]
        plain[..., SUMS:] = left * (left > CANCELLED * of_all) * (plain[..., [XI]] > 0)
        plain_keys = np.zeros((blocks, keys.shape[1]), np.int64)
        plain_keys[:, BLOCK] = np.arange(blocks)
        return plain_keys, plain.reshape(blocks, -1)


def _two_points(
    total: Array, once: Array, twice: Array, slope: float
) -> tuple[Array, Array, Array]:
    """A distance, and the balls at 0 and at that distance which give these three sums."""
    with np.errstate(all="ignore"):
        distance = np.where((once > 0) & (twice > 0), twice / once, 0)
        far = np.where(distance > 0, once / distance, 0)
        return distance, np.maximum(total - far, 0), np.exp(np.log(far) - slope * distance)
