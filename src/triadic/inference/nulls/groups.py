"""The null of hidden groups: find them, and hold the total of every pair of groups fixed."""

from dataclasses import replace
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from triadic.core.network import Array, Network
from triadic.inference.louvain import communities
from triadic.inference.nulls import terms
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held
from triadic.statistics.cost import Resources

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix

_FOUND: WeakKeyDictionary[Network, Array] = WeakKeyDictionary()  # two nulls need them


def hold(net: Network, held: Held, resources: Resources) -> Null:
    """The groups come from the network under test. What they miss can pass for closure."""
    groups = find(net, resources.label("finding groups"))
    return replace(terms.hold(net, crossed_with(held, groups), resources), groups=groups)


def crossed_with(held: Held, groups: Array) -> Held:
    """Holding every pair of the crossed groups holds each matched total too."""
    between = {**held.between, **held.within, "hidden groups": groups + 1}
    return replace(held, within={}, between=between)


def find(net: Network, label: str | None = None) -> Array:
    """By Louvain's method for modularity, from the largest group; -1 for a node without edges."""
    if net not in _FOUND:
        weights = damped(net)
        tied = np.flatnonzero(np.diff(weights.indptr))
        groups = np.full(net.n, -1)
        groups[tied] = communities(weights[tied][:, tied], label)
        _FOUND[net] = groups
    return _FOUND[net]


def damped(net: Network) -> "csr_matrix":
    """log(1 + count) without direction, so that a few heavy ties do not decide the structure."""
    from scipy.sparse import csr_matrix

    counts = net.adjacency
    return csr_matrix(counts + counts.T if net.directed else counts, dtype=float).log1p()
