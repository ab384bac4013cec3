"""The exposure, as the nulls see it."""

import numpy as np

from triadic.core.network import Rows
from triadic.models.scope import Scope
from triadic.models.terms.base import Held, Term

# Of a log exposure. Rounding removes the last bits, which differ from one unit of time to another.
DECIMALS = 6


class Exposure(Term):
    """It has no coefficient, and so is in no model's list of terms. But it tilts the chain."""

    label = "exposure"
    values: Rows

    def __init__(self, scope: Scope) -> None:
        times = scope.listed.value
        logs = np.round(np.log(times / times.max(initial=0)), DECIMALS)
        self.values = scope.listed._replace(value=logs)
        # If all who could meet had the same time, the chain need only keep the others apart.
        self.held = Held(effects=[self] if logs.any() else [])
