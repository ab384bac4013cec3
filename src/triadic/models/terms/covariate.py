"""The user's own dyadic covariates."""

from collections.abc import Sequence

import numpy as np

from triadic.core.network import Array, Network, Rows
from triadic.errors import TriadicError, suggest
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads, Held, Term


class Covariate(Term):
    """A value for each dyad, as it was given."""

    argument = "covariates"
    collapses = False
    values: Rows

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        self.label = f"covariate:{name}"
        self.values = covariate_of(net, name)
        self.held = Held(effects=[self])

    @property
    def data(self) -> Sequence[Array]:
        given = self.values.value != 0
        return [part[given] for part in (self.values.owners(), self.values.node, self.values.value)]

    def columns(self, dyads: Dyads) -> Array:
        if not len(dyads.source):
            return np.zeros(0)
        low, high = dyads.source[0], dyads.source[-1] + 1  # listed dyads come sorted by source
        return self.values.dense(low, high)[dyads.source - low, dyads.target]


def covariate_of(net: Network, name: str) -> Rows:
    if name not in net.covariates:
        raise TriadicError(f"Unknown covariate {name!r}. {suggest(name, net.covariates)}")
    return net.covariates[name]
