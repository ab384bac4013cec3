"""The likelihood of each model.

Each is a module with `maximum(table, start)`, `estimate(table)` and `dyad_variance(table, theta)`.
"""

from types import ModuleType

from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.likelihoods import ergm, ghype, node_effects
from triadic.models.spec import Spec
from triadic.models.table.dyads import DyadTable

LIKELIHOODS = {"ghype": ghype, "ergm": ergm}


def likelihood_of(spec: Spec) -> ModuleType:
    return node_effects if spec.node_effects else LIKELIHOODS[spec.model]


def climb(table: DyadTable, start: Array) -> Array:
    """The estimate, from a nearby one; and from scratch if that start leads nowhere."""
    model = likelihood_of(table.design.spec)
    try:
        return model.maximum(table, start).estimate
    except FitError as error:
        if error.falling:
            raise
        return model.maximum(table).estimate
