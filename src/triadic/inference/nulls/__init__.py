"""The nulls that closure is tested against. Each is one file with one function, `hold`.

It takes the network, what the model's terms need held fixed, and a seed. It returns all that
the chain must hold fixed.
"""

from collections.abc import Callable

from triadic.core.network import Network
from triadic.inference.nulls import terms
from triadic.models.terms.base import Held

NULLS: dict[str, Callable[[Network, Held, int], Held]] = {
    "terms": terms.hold,
}
