"""The null of hidden groups: find them, and hold the total of every pair of groups fixed."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from triadic.core.network import Array, Network
from triadic.inference.nulls import terms
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix


def hold(net: Network, held: Held, max_work: float) -> Null:
    """The groups come from the network under test. What they miss can pass for closure."""
    groups = find(net)
    return replace(terms.hold(net, crossed_with(held, groups), max_work), groups=groups)


def crossed_with(held: Held, groups: Array) -> Held:
    """Holding every pair of the crossed groups holds each matched total too."""
    between = {**held.between, **held.within, "hidden groups": groups + 1}
    return replace(held, within={}, between=between)


def find(net: Network) -> Array:
    """By Louvain's method for modularity, from the largest group; -1 for a node without edges."""
    from sknetwork.clustering import Louvain

    weights = damped(net)
    # Without shuffling it draws no random numbers.
    louvain = Louvain(
        modularity="newman", shuffle_nodes=False, return_probs=False, return_aggregate=False
    )
    tied = np.flatnonzero(np.diff(weights.indptr))
    groups = np.full(net.n, -1)
    groups[tied] = louvain.fit_predict(weights[tied][:, tied])
    return groups


def damped(net: Network) -> "csr_matrix":
    """log(1 + count) without direction, so that a few heavy ties do not decide the structure."""
    from scipy.sparse import csr_matrix

    counts = net.adjacency
    return csr_matrix(counts + counts.T if net.directed else counts, dtype=float).log1p()
