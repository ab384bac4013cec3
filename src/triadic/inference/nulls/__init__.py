"""The nulls that closure is tested against. Each is one file with one function, `hold`.

It takes the network, what the model's terms need held fixed, and the means at hand. It returns all
that the chain must hold fixed, which depends on no seed. A null that cannot be had raises a
TriadicError.
"""

from importlib import import_module

from triadic.core.network import Network
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held
from triadic.statistics.cost import Resources


def hold(name: str, net: Network, held: Held, resources: Resources) -> Null:
    """By the null that has this name in `core.nulls`."""
    return import_module(f"{__name__}.{name}").hold(net, held, resources)
