"""Which dyads the solver for node effects will list, and whether that is affordable."""

from typing import NamedTuple

import numpy as np

from triadic.core.network import Array, Network
from triadic.models.table.cells import cells_per_node
from triadic.models.table.design import Design
from triadic.statistics import cost

# A dyad that differs from the short form is listed twice. That is worth the trouble for up to this
# share of all the dyads.
WORTH_CORRECTING = 0.25
# Up to here a list is as quick. It is also safer, since the short form's differences lose digits
# where the effects are extreme, as they often are in a tiny network.
FEW_DYADS = 5_000


class Plan(NamedTuple):
    has_short_form: bool
    dyads: int  # that are listed
    rows: int  # of one pass: those dyads, the ties, and the cells of the short form

    @classmethod
    def of(cls, net: Network, design: Design, paths: Array, max_work: float) -> "Plan":
        """`paths` are the two-paths from each node."""
        size = f"{len(design.columns):,} coefficients on {net.ties:,} ties"
        cells = (net.n + net.ties) * len(design.columns)
        cost.require(cost.STORED_CELL * cells, max_work, size, "Use fewer groups")
        active = min(design.scope.dyads, design.urn.filled(design.directed))
        if design.has_short_form and active > FEW_DYADS:
            differing = int(np.minimum(paths, net.n).sum()) + len(design.exceptions.node)
            differing += net.ties if design.held.reciprocity else 0
            if differing <= WORTH_CORRECTING * active:
                cells = net.n * cells_per_node(net.n, design.unswept)
                return cls(True, 2 * differing, 2 * differing + net.ties + cells)
        return cls(False, active, active + net.ties)
