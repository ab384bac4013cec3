"""From the walk over the two-paths to rows of the dyad table."""

from dataclasses import dataclass, field

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Network, Rows
from triadic.models.table.block import Block
from triadic.models.table.collapse import BLOCK, PARTNERS, SIZE, SQUARES, Decay, collapse
from triadic.models.table.design import Design
from triadic.models.table.listing import Run
from triadic.models.terms.base import Dyads
from triadic.statistics import cost
from triadic.statistics.partners import Walk

NO_LEVELS, NO_DECAY = np.zeros((0, 2), np.int64), Decay()


@dataclass(frozen=True)
class Walker:
    net: Network
    design: Design
    walk: Walk
    back: Rows  # the counts in the other direction, as far as they tell dyads apart
    runs: list[Run]
    resources: cost.Resources
    decay: Decay = NO_DECAY
    # The weight of the closed two-paths and of all, for each run that has been walked.
    two_paths: dict[Run, tuple[float, float]] = field(default_factory=dict)

    def sums(self, run: Run, levels: Array = NO_LEVELS) -> tuple[Array, Array]:
        """The keys and sums of `collapse`."""
        design, slots = self.design, 2**17 if len(levels) else 512 if self.net.n < 50 else 4096
        walk, out, sender, found = self.walk, self.net.rows, design.urn.sender, None
        while found is None:
            found = collapse(
                *run, walk, out, self.back, sender, design.cells, levels, self.decay, slots
            )
            slots *= 8
        keys, sums, closed = found
        self.two_paths[run] = closed, (keys[:, PARTNERS] * sums[:, SIZE]).sum()
        return keys, sums

    def all_sums(self, levels: Array = NO_LEVELS) -> tuple[Array, Array]:
        """Those of every run. A key can come once in each."""
        threads, label = self.resources.threads, self.resources.label("dyad table")
        runs = in_parallel(lambda run: self.sums(run, levels), self.runs, threads, label)
        keys, sums = map(np.concatenate, zip(*runs, strict=True))
        return keys, sums

    def examples(self, keys: Array) -> tuple[Array, Array]:
        """A source and a target of each row's classes."""
        examples = self.design.cells.examples
        source, target = np.divmod(keys[:, BLOCK] >> len(self.design.held.within), len(examples))
        return examples[source], examples[target]

    def block(self, keys: Array, sums: Array, source: Array, target: Array) -> Block:
        design, (partners, returned, block) = self.design, keys.T
        same = {name: block >> bit & 1 for bit, name in enumerate(design.held.within)}
        dyads = Dyads(source, target, partners, returned, same)
        if design.widening > 1:
            work = cost.STORED_CELL * len(keys) * len(design.columns)
            size = f"{len(design.columns):,} coefficients on {len(keys):,} kinds of dyad"
            cost.require(work, self.resources.max_work, size, "Use fewer groups")
        (xi, edges, size, ties), possible = sums[:, :SQUARES].T.copy(), design.possible(dyads)
        if possible is not True:
            xi, size = xi * possible, size * possible
        x, no_offset = design.matrix(dyads, plain=True), np.zeros(0)
        return Block(x, xi, edges, size, ties, sums[:, SQUARES:].copy(), no_offset)
