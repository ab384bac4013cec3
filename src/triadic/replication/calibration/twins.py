"""Twins of a real network: its law of counts and its uneven nodes, without its closure."""

import numpy as np

from triadic.core.network import Network
from triadic.replication.networks import all_dyads

# The standard deviation of a draw, as a share of the dyads. A much narrower one would leave
# structure of its own.
SPREAD = 0.03


def twin(net: Network, rng: np.random.Generator) -> Network:
    """Each dyad of an undirected network takes the count of one whose nodes are about as active."""
    i, j = all_dyads(net.n)
    activity = net.rows._replace(value=np.log1p(net.rows.value)).sums()
    order = np.argsort(activity[i] * activity[j], kind="stable")
    i, j, last = i[order], j[order], len(order) - 1
    drawn = np.rint(rng.normal(np.arange(len(order)), SPREAD * len(order))).astype(int)
    drawn = last - np.abs(last - np.abs(drawn))  # a draw beyond either end is mirrored back
    return Network.from_edges(net.n, i, j, net.rows.at(i[drawn], j[drawn]))
