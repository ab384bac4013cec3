"""The ERGM's intercept."""

from collections.abc import Sequence

import numpy as np

from triadic.core.network import Array
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads, Term


class Sum(Term):
    """The number of edges. The gHypEG holds that fixed, and needs no such term."""

    label = "sum"

    @classmethod
    def wanted(cls, spec: Spec) -> Sequence[str]:
        return [] if spec.kind.has_urn else [""]

    def columns(self, dyads: Dyads) -> Array:
        return np.ones(len(dyads.source))
