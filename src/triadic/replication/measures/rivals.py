"""The rival measures of closure. To add one, write a function under `@measure`.

Each takes an undirected network, whose attributes are those that the model matches on.
"""

from collections.abc import Callable

import numpy as np

from triadic.core.network import Array, Network
from triadic.inference.montecarlo import Statistic
from triadic.models.table.urn import Urn
from triadic.replication.networks import all_dyads
from triadic.statistics.closed import Closed

RIVALS: dict[str, Statistic] = {}
MOST_STEPS = 50


def measure(title: str) -> Callable[[Statistic], Statistic]:
    def register(function: Statistic) -> Statistic:
        RIVALS[title] = function
        return function

    return register


@measure("closed share")
def closed_share(net: Network) -> float:
    return Closed.of(net, "otp", weighted=True).share or 0


@measure("WSP by geometric mean")
def by_geometric_mean(net: Network) -> float:
    roots = np.sqrt(_counts(net))
    return _coefficient(net, roots @ roots)


@measure("WSP by product")
def by_product(net: Network) -> float:
    counts = _counts(net)
    return _coefficient(net, counts @ counts)


@measure("binary transitivity")
def transitivity(net: Network) -> float:
    """The share of the two-paths that are closed, whatever the counts."""
    return _closed_value(np.sign(_counts(net)))


@measure("Barrat")
def barrat(net: Network) -> float:
    """The mean share of a node's two-paths that are closed, weighted by their mean count."""
    counts = _counts(net)
    tied = np.sign(counts)
    closed = (counts * (tied @ tied)).sum(axis=1)
    return _mean_share(closed, counts.sum(axis=1) * (tied.sum(axis=1) - 1))


@measure("Onnela")
def onnela(net: Network) -> float:
    """Each triangle counts by the geometric mean of its counts, over the largest count.

    As in networkx, a node with fewer than two partners counts as 0.
    """
    counts = _counts(net)
    roots, partners = np.cbrt(counts / counts.max()), np.count_nonzero(counts, axis=1)
    return float(np.mean(_around(roots) / np.maximum(partners * (partners - 1), 1)))


@measure("Zhang–Horvath")
def zhang_horvath(net: Network) -> float:
    """The mean count between a node's partners, over the largest, weighted by its ties to both."""
    counts = _counts(net)
    paths = counts.sum(axis=1) ** 2 - (counts**2).sum(axis=1)
    return _mean_share(_around(counts) / counts.max(), paths)


@measure("Opsahl–Panzarasa")
def opsahl_panzarasa(net: Network) -> float:
    """The share of the two-paths that are closed, weighted by their counts' geometric mean."""
    return _closed_value(np.sqrt(_counts(net)))


@measure("Krivitsky")
def krivitsky(net: Network) -> float:
    """Transitive weights: each tie's count, up to the weaker leg of its strongest two-path."""
    counts, (source, target, count) = net.rows.dense(0, net.n), net.edges()
    strongest = np.minimum(counts[source], counts[target]).max(axis=1)
    return float(np.minimum(count, strongest).sum())


def _counts(net: Network) -> Array:
    return 1.0 * net.rows.dense(0, net.n)


def _around(weights: Array) -> Array:
    """For each node, the sum over its triangles of their weights' product, taken both ways."""
    return (weights * (weights @ weights)).sum(axis=1)


def _closed_value(weights: Array) -> float:
    paths = weights @ weights
    np.fill_diagonal(paths, 0)
    return float(paths[weights > 0].sum() / (paths.sum() or 1))


def _mean_share(closed: Array, paths: Array) -> float:
    """Over the nodes that have a two-path."""
    return float(np.mean(closed[paths > 0] / paths[paths > 0])) if (paths > 0).any() else 0


def _coefficient(net: Network, partners: Array) -> float:
    """The gHypEG's, with these shared partners in the place of the paper's, by Newton's method."""
    i, j = all_dyads(net.n)
    y, xi = net.rows.at(i, j), Urn.of(net, "degree").at(i, j)
    matches = [
        (each.codes[i] == each.codes[j]) & (each.codes[i] >= 0) for each in net.attributes.values()
    ]
    x = np.column_stack([np.log1p(partners[i, j]), *matches])
    theta = np.zeros(x.shape[1])
    for _ in range(MOST_STEPS):
        chance = xi * np.exp(x @ theta - (x @ theta).max())
        chance /= chance.sum()
        centred = x - chance @ x
        step = np.linalg.lstsq((centred.T * chance) @ centred, y @ centred / net.m)[0]
        theta += step / max(np.abs(step).max(), 1)
        if np.abs(step).max() < 1e-9:
            return float(theta[0])
    return float(np.copysign(np.inf, theta[0]))
