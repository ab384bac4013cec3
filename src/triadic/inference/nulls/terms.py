"""The null of the model's own terms: activity, and whatever else the user gave."""

import numpy as np

from triadic.core.messages import waiting
from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held
from triadic.models.tilts.pairs import Pairs, effort_for_rates, size_of
from triadic.models.tilts.rates import Rates
from triadic.statistics import cost

TILTED_DYAD = 3_000  # steps, over all the passes of the fit
DYAD_SECONDS = 5e-6
# Where fewer of the dyads are tied, the rates come from the ties alone. A node with few ties shows
# its activity by their number, and one burst would blur that.
SPARSE = 0.1


def hold(net: Network, held: Held, resources: cost.Resources) -> Null:
    """No swap keeps the total of a distance or a covariate, so those tilt the chain instead."""
    if net.meetings and held.scope and not held.effects:
        raise TriadicError(
            "Exchanging memberships cannot keep apart the pairs that could not meet, so the gaps "
            "could pass for closure. Fit without --test, or test each set of nodes that could "
            "meet with triadic pool --by."
        )
    if not held.effects:
        return Null(held)
    loose = ", ".join(term.label for term in held.effects)
    if net.meetings:
        raise TriadicError(
            f"Exchanging memberships cannot hold {loose} fixed, so its effect could pass for "
            "closure. Leave that term out, or fit without --test."
        )
    effort = effort_for_rates(net)
    rows = size_of(net, effort)
    size = f"holding {loose} fixed on {rows:,} dyads"
    cost.require(TILTED_DYAD * rows, resources.max_work, size, "Leave that term out")
    with waiting(resources.label(f"fitting {loose}"), DYAD_SECONDS * rows):
        pairs = Pairs.of(net, held, effort=effort)
        if np.count_nonzero(pairs.counts) < SPARSE * pairs.weight.sum():
            pairs = pairs.as_ties()
        return Null(held, Rates.fitted(pairs, held))
