"""How much each pair is expected to interact, roughly. It is one of the things that tilt the chain.

The tilt's own fit corrects most of what is wrong with these rates.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array
from triadic.models.table.cells import crossed
from triadic.models.terms.base import Held
from triadic.models.tilts import negbin
from triadic.models.tilts.curves import knots_among, shapes
from triadic.models.tilts.pairs import Pairs
from triadic.models.tilts.traits import Traits

# The share of a trait's values below each knot. Many traits act most at one of their ends.
KNOT_SHARES = (0, 0.01, 0.04, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97, 1)
# The fit takes the counts to this power. Raw counts let a few bursts decide the nodes' effects,
# and the test then finds closure where there is none.
POWER = 0.5
CURVE_PENALTY, PASSES = 0.5, 60
MATCH_KNOTS = np.array([0.0, 1.0])  # the codes of two groups differ by 1 or more


class Rates(NamedTuple):
    """A pair's log rate adds up its ends' effects, its classes', and a curve of each trait."""

    traits: Traits
    loose: int  # how many of the first traits have a total that a swap can change
    knots: Sequence[Array]  # per trait
    heights: Sequence[Array]  # per trait: of its curve, at those knots
    effects: Array  # per node: as a sender, and as a receiver
    kind: Array  # per node: its class
    classes: Array

    @classmethod
    def fitted(cls, pairs: Pairs, held: Held, positions: Array | None = None) -> "Rates":
        """The traits are the covariates and differences, the distance in a space, and matches."""
        n = pairs.nodes
        space = [positions] if positions is not None and positions.size else []
        traits = Traits.of(n, held.effects, [*space, *held.within.values()])
        values, loose = traits.at(pairs.source, pairs.target), len(held.effects) + len(space)
        # Ties are often rare and lie at one end of a trait, so they place half of its knots.
        tied = np.flatnonzero(pairs.counts)
        typical = np.r_[tied, np.linspace(0, len(pairs.counts) - 1, len(tied)).astype(int)]
        knots = [knots_among(trait[typical], KNOT_SHARES) for trait in values[:loose]]
        knots += [MATCH_KNOTS for _ in held.within]

        columns = [(trait, at, shape) for trait, at in enumerate(knots) for shape in shapes(at).T]
        x = np.empty((len(pairs.counts), len(columns)))
        centre, spread = np.zeros((2, len(columns)))
        for index, (trait, at, shape) in enumerate(columns):
            column = np.interp(values[trait], at, shape)
            centre[index], spread[index] = column.mean(), column.std() or 1
            x[:, index] = (column - centre[index]) / spread[index]
        damped = pairs._replace(x=x, counts=(pairs.counts / pairs.counts[tied].min()) ** POWER)
        found = negbin.fit(damped, passes=PASSES, slope_penalty=CURVE_PENALTY / spread**2)

        heights = [np.zeros(len(at)) for at in knots]
        for index, (trait, _, shape) in enumerate(columns):
            heights[trait] += found.slopes[index] * (shape - centre[index]) / spread[index]
        kind = crossed(held.between.values(), n).astype(np.int64)
        classes = found.classes.reshape(kind.max() + 1, -1) - negbin.SOFTENING**0.5
        if not pairs.directed:
            classes = np.triu(classes) + np.triu(classes, 1).T
        effects = np.column_stack([found.effects[:n], found.effects[-n:]])
        return cls(traits, loose, knots, heights, effects, kind, classes)

    def at(self, source: Array, target: Array) -> tuple[list[Array], Array]:
        """These pairs' loose traits, and their log rates."""
        values = self.traits.at(source, target)
        log_rate = self.effects[source, 0] + self.effects[target, 1]
        log_rate += self.classes[self.kind[source], self.kind[target]]
        for trait, knots, heights in zip(values, self.knots, self.heights, strict=True):
            log_rate += np.interp(trait, knots, heights)
        return values[: self.loose], log_rate
