"""The null of the model's own terms: activity, and whatever else the user gave."""

from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.inference.nulls.base import Null
from triadic.models import negbin
from triadic.models.terms.base import Held
from triadic.statistics import cost

TILTED_DYAD = 10_000  # steps, over all the passes of the fit


def hold(net: Network, held: Held, max_work: float) -> Null:
    """No swap keeps the total of a distance or a covariate, so those tilt the chain instead."""
    if not held.effects:
        return Null(held)
    loose = ", ".join(term.label for term in held.effects)
    if net.meetings:
        raise TriadicError(
            f"Exchanging memberships cannot hold {loose} fixed, so its effect could pass for "
            "closure. Leave that term out, or fit without --test."
        )
    size = f"holding {loose} fixed on {net.dyads:,} dyads"
    cost.require(TILTED_DYAD * net.dyads, max_work, size, "Leave that term out")
    pairs = negbin.Pairs.of(net, held)
    return Null(held, negbin.fit(pairs).tilt(pairs))
