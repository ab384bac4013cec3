"""Triadic closure."""

import numpy as np

from triadic.core.network import Array
from triadic.models.terms.base import Dyads, Term


class Closure(Term):
    """A dyad's shared partners. This is what the nulls test, so they do not hold it."""

    argument = label = "closure"

    def columns(self, dyads: Dyads) -> Array:
        return dyads.partners if self.raw else np.log1p(dyads.partners)
