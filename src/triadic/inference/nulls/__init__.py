"""The nulls that closure is tested against. Each is one file with one function, `hold`.

It takes the network, what the model's terms need held fixed, a seed and the limit on work. It
returns all that the chain must hold fixed. A null that cannot be had raises a TriadicError.
"""

from collections.abc import Callable

from triadic.core.network import Network
from triadic.inference.nulls import groups, space, terms
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held

# Each holds more than the one before it.
NULLS: dict[str, Callable[[Network, Held, int, float], Null]] = {
    "terms": terms.hold,
    "groups": groups.hold,
    "space": space.hold,
}
