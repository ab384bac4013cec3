"""A block model: ergm's `nodemix`."""

import json
import re
from collections.abc import Sequence

import numpy as np

from triadic.core.network import Array, Network
from triadic.errors import TriadicError
from triadic.models.scope import Scope
from triadic.models.spec import Companion, Spec
from triadic.models.terms.base import Dyads, Held, Term, partition

MOST_GROUPS = 100  # 5,050 pairs, which is already more than the default limit on work allows
MISSING = "(missing)"
REFERENCE, EMPTY = -1, -2  # in place of a pair's column


class Mix(Term):
    """A free propensity for every pair of an attribute's groups, as a log ratio to a reference.

    Nodes without a value form one more group.
    """

    argument = "mix"

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        self.label = f"mix:{name}"
        codes, levels = net.attribute(name)
        self.codes = codes
        present, self.groups = np.unique(codes, return_inverse=True)
        if len(present) > MOST_GROUPS:
            raise TriadicError(
                f"{self.label}: {len(present):,} groups make too many pairs to estimate. Merge "
                f"them into {MOST_GROUPS} or fewer, or use --match."
            )
        self.held = Held(between={self.label: self.groups}, pinned=codes < 0)
        titles = [_title(levels[code]) if code >= 0 else MISSING for code in present]

        scope = Scope.of(net, spec)
        counts, joined = scope.counted(net).rows, scope.joins(self.groups)
        tied = np.zeros((len(present), len(present)), bool)
        tied[self.groups[counts.owners()], self.groups[counts.node]] = True
        directed = net.directed and not isinstance(spec, Companion)
        if not directed:
            tied, joined = tied | tied.T, np.triu(joined | joined.T)
        pairs = [(g, h) for g, h in np.argwhere(joined).tolist()]  # those that have a dyad
        # Within-group pairs make the most natural references, and labelled ones come first.
        candidates = sorted(pairs, key=lambda pair: (pair[0] != pair[1], present[pair[0]] < 0))
        references = _references([pair for pair in candidates if tied[pair]], spec, directed)

        self.column = np.full(tied.shape, EMPTY)
        self.estimated: list[str] = []
        self.without_base: list[str] = []  # pairs with a group that has no edge inside it
        fixed = {}
        for g, h in pairs:
            title = f"{self.label}[{titles[g]}, {titles[h]}]"
            if tied[g, h] and not (tied[g, g] and tied[h, h]):
                self.without_base.append(title)
            if not tied[g, h]:
                fixed[title] = "empty"
            elif (g, h) in references:
                fixed[title], self.column[g, h] = "reference", REFERENCE
            else:
                self.column[g, h] = len(self.estimated)
                self.estimated.append(title)
            if not directed:
                self.column[h, g] = self.column[g, h]
        self.fixed = fixed

    @property
    def names(self) -> list[str]:
        return self.estimated

    @property
    def data(self) -> Sequence[Array]:
        return [partition(self.codes)]

    def columns(self, dyads: Dyads) -> Array:
        return self._column_of(dyads)[:, None] == np.arange(len(self.estimated))

    def possible(self, dyads: Dyads) -> Array:
        return self._column_of(dyads) != EMPTY

    def _column_of(self, dyads: Dyads) -> Array:
        return self.column[self.groups[dyads.source], self.groups[dyads.target]]


def _title(level: str) -> str:
    """Quoted where it could be read as part of another pair's name."""
    return json.dumps(level, ensure_ascii=False) if re.search(r'[,"(\[\]]', level) else level


def _references(pairs: list[tuple[int, int]], spec: Spec, directed: bool) -> list[tuple[int, int]]:
    """The first pairs that are needed to pin down the others.

    One is enough, unless there are node effects: those can stand in for an effect of each group.
    """
    if not spec.node_effects:
        return pairs[:1]
    references = []
    basis = np.zeros((0, 2 * MOST_GROUPS))
    for g, h in pairs:
        effects = np.bincount([g, h + MOST_GROUPS * directed], minlength=2 * MOST_GROUPS)
        new = effects - (basis @ effects) @ basis
        if (length := np.linalg.norm(new)) > 1e-6:
            basis = np.vstack([basis, new / length])
            references.append((g, h))
    return references
