"""Reciprocity."""

import numpy as np

from triadic.core.network import Array, Network
from triadic.errors import TriadicError
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads, Held, Term


class Reciprocity(Term):
    """The count in the other direction."""

    argument = label = "reciprocity"
    held = Held(reciprocity=True)

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        super().__init__(net, spec, name)
        if not net.directed:
            raise TriadicError("Reciprocity needs a directed network: add --directed.")

    def columns(self, dyads: Dyads) -> Array:
        return dyads.returned if self.raw else np.log1p(dyads.returned)
