"""Homophily."""

import math
from collections.abc import Sequence

import numpy as np

from triadic.core.network import Array, Network
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads, Held, Term, partition


class Match(Term):
    """Whether the two ends have the same value of an attribute."""

    argument = "match"

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        super().__init__(net, spec, name)
        self.label = f"match:{name}"
        self.unit = 1.0 if self.raw else math.log(spec.match_base)
        codes, levels = net.attribute(name)
        self.codes = codes
        # A node with no value is a group of its own, so missing values never match.
        groups = np.where(codes < 0, len(levels) + np.arange(net.n), codes)
        self.held = Held(within={self.label: groups}, pinned=codes < 0)

    @property
    def data(self) -> Sequence[Array]:
        return [partition(self.codes)]

    def columns(self, dyads: Dyads) -> Array:
        return dyads.same[self.label] * self.unit
