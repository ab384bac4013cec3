"""Whether the excess differs between kinds of network, or rises with a number."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from triadic.core.network import Array
from triadic.results.pool import Comparison, Contrast, Contrasts, PooledNetwork
from triadic.results.verdicts import LEVEL


def compare(networks: Sequence[PooledNetwork], trait: str, nulls: Sequence[str]) -> Comparison:
    """A number has one contrast, and so have two kinds. Of more, each stands against the rest."""
    known = [n for n in networks if n.trait is not None and not n.left_out]
    kinds = sorted({n.trait for n in known if isinstance(n.trait, str)})
    contrasted: Sequence[str | None] = kinds[1:] if len(kinds) == 2 else kinds or [None]

    def contrasts(measure: Callable[[PooledNetwork], float | None]) -> Contrasts:
        among = [n for n in known if measure(n) is not None]
        y, clusters = np.array(list(map(measure, among))), [n.cluster or n.name for n in among]
        found = []
        for kind in contrasted:
            x = np.array([n.trait if kind is None else n.trait == kind for n in among], float)
            found.append(replace(slope(y.tolist(), x.tolist(), clusters), kind=kind))
        p = [each.p for each in found if each.p is not None]
        overall = min(len(p) * min(p), 1.0) if p else None  # Bonferroni's bound
        return Contrasts(overall, len(among), found)

    compared = {null: contrasts(partial(_excess, null)) for null in nulls}
    # A network can be denser in the share of its pairs that are tied, or in its edges per node.
    densities = (
        contrasts(lambda n: n.density and math.log(n.density)),
        contrasts(_log_edges_per_node),
    )
    return Comparison(trait, kinds, compared, any(map(_differs, densities)))


def _excess(null: str, network: PooledNetwork) -> float | None:
    return network.nulls[null].excess


def _log_edges_per_node(network: PooledNetwork) -> float | None:
    return math.log(network.edges / network.nodes) if network.edges and network.nodes else None


def _differs(found: Contrasts) -> bool:
    """Without a p, as when each kind has one density, any difference counts."""
    if found.p is None:
        return any(abs(each.estimate or 0) > 1e-9 for each in found.contrasts)
    return found.p <= LEVEL


def slope(y: Sequence[float], x: Sequence[float], clusters: Sequence[str]) -> Contrast:
    """By least squares on the means of each cluster at each x, with a two-sided p.

    The error is Bell and McCaffrey's (2002), with their degrees of freedom. It allows for clusters,
    for unequal variances and for a rare kind; for two kinds without clusters, it is Welch's. A
    number gets the jackknife's larger correction, as the networks at its ends can be the noisiest.
    """
    from scipy.special import stdtr, stdtrit

    cells: dict[str, dict[float, list[float]]] = defaultdict(lambda: defaultdict(list))
    for value, place, cluster in zip(y, x, clusters, strict=True):
        cells[cluster][place].append(value)
    if len(set(x)) < 2:
        return Contrast()
    centre, unit = float(np.mean(x)), float(np.std(x))
    designs = [np.array([[1, (at - centre) / unit] for at in cell]) for cell in cells.values()]
    means = [np.array([np.mean(values) for values in cell.values()]) for cell in cells.values()]
    whole = np.concatenate(designs)
    bread = np.linalg.inv(whole.T @ whole)
    line = bread @ whole.T @ np.concatenate(means)
    estimate = float(line[1] / unit)

    power = 0.5 if len(set(x)) == 2 else 1
    weights = [_adjusted(design, bread, power) for design in designs]
    if any(each is None for each in weights):  # one cluster alone decides a part of the line
        return Contrast(estimate=estimate)
    parts = [(w, d, m) for w, d, m in zip(weights, designs, means, strict=True) if w is not None]
    se = float(sum((w @ (m - d @ line)) ** 2 for w, d, m in parts) ** 0.5 / unit)
    if se * unit < 1e-12:  # without any scatter, nothing measures the error
        return Contrast(estimate=estimate)
    # The variance is a quadratic form with the matrix diag(own) − shared · bread · sharedᵀ.
    own, shared = np.array([w @ w for w, _, _ in parts]), np.array([w @ d for w, d, _ in parts])
    overlap, crossed = ((shared @ bread) * shared).sum(axis=1), bread @ shared.T @ shared
    freedom = (own - overlap).sum() ** 2 / (own @ (own - 2 * overlap) + np.trace(crossed @ crossed))
    reach = float(stdtrit(freedom, 1 - LEVEL / 2)) * se
    p = float(2 * stdtr(freedom, -abs(estimate / se)))
    return Contrast(
        estimate=estimate, se=se, ci_low=estimate - reach, ci_high=estimate + reach, p=p
    )


def _adjusted(design: Array, bread: Array, power: float) -> Array | None:
    """A cluster's weights in the slope, enlarged by what the fit takes from its residuals."""
    values, vectors = np.linalg.eigh(np.eye(len(design)) - design @ bread @ design.T)
    if values[0] < 1e-9:
        return None
    return (vectors / values**power) @ vectors.T @ design @ bread[1]
