"""The null of the model's own terms: activity, and whatever else the user gave."""

from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.models.terms.base import Held


def hold(net: Network, held: Held, seed: int) -> Held:
    if loose := [term.label.partition(":")[2] for term in held.effects]:
        raise TriadicError(
            f"The swaps cannot hold {', '.join(map(repr, loose))} fixed, so its effect could pass "
            "for closure. Cut it into groups and use --match, or fit without --test."
        )
    return held
