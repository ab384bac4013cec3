"""Strata of activity, within which the chain lets ties trade their ends.

A plain swap takes two nodes' activities to multiply. Under many laws of counts, two busy nodes meet
more or less than that, and the difference passes for closure. Strata keep it, whatever its shape.
No swap changes a node's stratum, so the test stays exact wherever it would be without them.
"""

import numpy as np

from triadic.core.network import Array, Rows
from triadic.inference.nulls.base import Null
from triadic.models.table.cells import crossed

# A node's activity is the sum of its counts to this power. Small counts show the activity by
# their number, and large ones by their size.
POWER = 0.75
# In log activity, a stratum is this wide over the cube root of the ties: a larger network detects
# a smaller error. The constants were chosen on simulated networks alone.
WIDTH = 2.5
# Hidden groups are fitted to the network, which errs against closure, and they leave few nodes in
# each class. So their strata can be this many times as wide, and must be for the ties to move.
WIDER_IN_GROUPS = 2
WIDER_IF_PAIRED = 1.5  # with reciprocity, where two kinds of strata are crossed


def strata_of(ports: Rows, sent: Array, null: Null) -> Array:
    """Each port's stratum. `sent` is the part of each count that leaves the port."""
    width = WIDTH * (1 if null.groups is None else WIDER_IN_GROUPS)
    width /= (len(ports.node) / 2) ** (1 / 3)
    width *= WIDER_IF_PAIRED if null.held.reciprocity else 1

    def log_activity(counts: Array) -> Array:
        return np.log(np.maximum(ports._replace(value=counts**POWER).sums(), 1))

    strata = []
    if null.rates is None:  # a tilt follows the activity by itself, and strata would freeze it
        activity = log_activity(ports.value)
        strata.append(np.floor((activity.max() - activity) / width))
    if null.held.reciprocity:  # a port then both sends and receives, and the balance matters too
        strata.append(np.rint((log_activity(sent) - log_activity(ports.value - sent)) / width))
    return crossed(((each - each.min()).astype(np.int64) for each in strata), len(ports.start) - 1)
