"""Collapsing the dyads of a model whose terms see each end's strength.

Strengths take few distinct values. So the dyads that the walk never meets need no listing: their
number at each level follows from histograms of the strengths, less the dyads that were met.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array
from triadic.models.table.cells import exactly, joint_groups
from triadic.models.table.collapse import BLOCK, SIZE, SUMS, merged
from triadic.models.table.design import Design

MOST_KINDS = 3e7  # pairs of strengths × patterns of matches; these arrays then stay below 1 GB
MOST_STRENGTH = 2**40  # so that a level and a pattern fit one whole number


class Collapsed(NamedTuple):
    keys: Array  # as `collapse` gives them, but with only the pattern for a block
    sums: Array
    source: Array  # a dyad at each row's level
    target: Array


@dataclass(frozen=True)
class Levels:
    """A dyad's level is `parts[source, 0] + parts[target, 1]`, and always above 0."""

    design: Design
    parts: Array
    kinds: int  # the size of the histograms' product

    @classmethod
    def of(cls, design: Design) -> "Levels | None":
        """None if the model cannot be collapsed in this way, or has no need of it."""
        if design.strengths is None or design.grouped.between:
            return None
        (senders, out), (receivers, into) = (
            np.unique(strength, return_inverse=True) for strength in design.strengths
        )
        kinds = len(senders) * len(receivers) * 2 ** len(design.held.within)
        if kinds > MOST_KINDS or senders[-1] > MOST_STRENGTH:
            return None
        # Undirected terms see only the sum of the two strengths.
        parts = (out * len(receivers), into) if design.directed else design.strengths
        return cls(design, np.column_stack([parts[0] + 1, parts[1]]), kinds)

    def complete(self, keys: Array, sums: Array) -> Collapsed:
        """From the rows of all runs: merge those that were met, and add those that were not."""
        patterns = 2 ** len(self.design.held.within)
        met = keys[:, BLOCK] >= patterns
        keys, sums = merged(keys[met], sums[met])
        level, pattern = np.divmod(keys[:, BLOCK], patterns)
        levels, source, target, unmet = self._all_dyads()
        at = np.searchsorted(levels, level)
        np.subtract.at(unmet, (pattern, at), sums[:, SIZE])

        other_pattern, other_at = np.nonzero(unmet)
        keys = np.concatenate([keys, np.zeros((len(other_at), keys.shape[1]), np.int64)])
        keys[:, BLOCK] = np.concatenate([pattern, other_pattern])
        other_sums = np.zeros((len(other_at), SUMS))
        other_sums[:, SIZE] = unmet[other_pattern, other_at]
        at = np.concatenate([at, other_at])
        return Collapsed(keys, np.concatenate([sums, other_sums]), source[at], target[at])

    def _all_dyads(self) -> tuple[Array, Array, Array, Array]:
        """The levels, a source and a target at each, and the dyads per pattern and level."""
        from scipy.sparse import csr_array

        n = self.design.n
        (out, sender, kind_out), (into, receiver, kind_in) = (
            np.unique(part, return_index=True, return_inverse=True) for part in self.parts.T
        )
        pairs = np.add.outer(out, into).ravel()
        levels, example, level = np.unique(pairs, return_index=True, return_inverse=True)
        loops = np.bincount(level[kind_out * len(into) + kind_in], minlength=len(levels))

        # First the dyads that match on at least the bits of each pattern.
        joint = joint_groups(self.design.held, n)
        dyads = np.empty((len(joint), len(levels)))
        for pattern, group in enumerate(joint):
            senders, receivers = (csr_array((np.ones(n), (group, k))) for k in (kind_out, kind_in))
            dyads[pattern] = np.bincount(level, (senders.T @ receivers).toarray().ravel()) - loops
        source, target = sender[example // len(into)], receiver[example % len(into)]
        return levels, source, target, exactly(dyads) / (1 if self.design.directed else 2)
