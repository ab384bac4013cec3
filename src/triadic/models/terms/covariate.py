"""The user's own dyadic covariates."""

from collections.abc import Sequence

import numpy as np

from triadic.core.network import Array, Network, Rows
from triadic.models.scope import covariate_of
from triadic.models.spec import Spec
from triadic.models.terms.base import Dyads, Held, Term


class Covariate(Term):
    """A value for each dyad, as it was given."""

    argument = "covariates"
    values: Rows

    def __init__(self, net: Network, spec: Spec, name: str) -> None:
        self.label = f"covariate:{name}"
        self.values = covariate_of(net, name)
        self.held = Held(effects=[self])

    @property
    def is_mark(self) -> bool:
        """Whether it is 0 or 1, as for kin."""
        return bool(np.isin(np.nan_to_num(self.values.value), (0, 1)).all())

    @property
    def data(self) -> Sequence[Array]:
        known = self.values.only((self.values.value != 0) & ~np.isnan(self.values.value))
        return [known.owners(), known.node, known.value]

    def columns(self, dyads: Dyads) -> Array:
        return self.values.at(dyads.source, dyads.target)
