"""What a null is."""

from collections.abc import Sequence
from dataclasses import dataclass

from triadic.core.network import Array
from triadic.models.terms.base import Held
from triadic.models.tilts.rates import Rates


@dataclass(frozen=True)
class Null:
    """What the chain holds fixed, and what was inferred from the network to that end."""

    held: Held
    rates: Rates | None = None  # where no swap can hold all of it, so that the chain is tilted
    groups: Array | None = None  # per node, numbered from the largest; -1 for one without edges
    positions: Array | None = None  # one row per node
    rivals: Sequence["Null"] = ()  # those that fit about as well, and must be rejected too
