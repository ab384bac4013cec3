"""Whether the excess differs between kinds of network, or rises with a number."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from triadic.core.network import Array
from triadic.results.swaptest import LEVEL

Record = Mapping[str, Any]


def compare(networks: Sequence[Record], trait: str, nulls: Sequence[str]) -> dict[str, Any]:
    """A number has one contrast, and so have two kinds. Of more, each stands against the rest."""
    known = [n for n in networks if n["trait"] is not None and not n["left_out"]]
    kinds = sorted({n["trait"] for n in known if isinstance(n["trait"], str)})
    contrasts: Sequence[str | None] = kinds[1:] if len(kinds) == 2 else kinds or [None]

    def effects(among: Sequence[Record], y: Sequence[float]) -> dict[str, Any]:
        clusters = [n.get("cluster", n["name"]) for n in among]
        found = []
        for kind in contrasts:
            x = [n["trait"] if kind is None else float(n["trait"] == kind) for n in among]
            found.append({"kind": kind, **slope(y, x, clusters)})
        p = [each["p"] for each in found if each["p"] is not None]
        overall = min(len(p) * min(p), 1.0) if p else None  # Bonferroni's bound
        return {"p": overall, "networks": len(among), "contrasts": found}

    compared = {}
    for null in nulls:
        among = [n for n in known if n["nulls"][null]["excess"] is not None]
        compared[null] = effects(among, [n["nulls"][null]["excess"] for n in among])
    # A network can be denser in the share of its pairs that are tied, or in its edges per node.
    densities = [n["density"] for n in known], [n["edges"] / n["nodes"] for n in known]
    confounded = any(_differs(effects(known, np.log(each).tolist())) for each in densities)
    return {
        "trait": trait,
        "kinds": kinds,
        "nulls": compared,
        "confounded": confounded,
    }


def _differs(effects: Record) -> bool:
    """Without a p, as when each kind has one density, any difference counts."""
    if effects["p"] is None:
        return any(abs(each["estimate"] or 0) > 1e-9 for each in effects["contrasts"])
    return effects["p"] <= LEVEL


def slope(y: Sequence[float], x: Sequence[float], clusters: Sequence[str]) -> dict[str, Any]:
    """By least squares on the means of each cluster at each x, with a two-sided p.

    The error is Bell and McCaffrey's (2002), with their degrees of freedom. It allows for clusters,
    for unequal variances and for a rare kind; for two kinds without clusters, it is Welch's. A
    number gets the jackknife's larger correction, as the networks at its ends can be the noisiest.
    """
    from scipy.special import stdtr, stdtrit

    cells: dict[str, dict[float, list[float]]] = defaultdict(lambda: defaultdict(list))
    for value, place, cluster in zip(y, x, clusters, strict=True):
        cells[cluster][place].append(value)
    found: dict[str, Any] = dict.fromkeys(("estimate", "se", "ci_low", "ci_high", "p"))
    if len(set(x)) < 2:
        return found
    centre, unit = float(np.mean(x)), float(np.std(x))
    designs = [np.array([[1, (at - centre) / unit] for at in cell]) for cell in cells.values()]
    means = [np.array([np.mean(values) for values in cell.values()]) for cell in cells.values()]
    whole = np.concatenate(designs)
    bread = np.linalg.inv(whole.T @ whole)
    line = bread @ whole.T @ np.concatenate(means)
    found["estimate"] = estimate = float(line[1] / unit)

    power = 0.5 if len(set(x)) == 2 else 1
    weights = [_adjusted(design, bread, power) for design in designs]
    if any(each is None for each in weights):  # one cluster alone decides a part of the line
        return found
    parts = [(w, d, m) for w, d, m in zip(weights, designs, means, strict=True) if w is not None]
    se = float(sum((w @ (m - d @ line)) ** 2 for w, d, m in parts) ** 0.5 / unit)
    if se * unit < 1e-12:  # without any scatter, nothing measures the error
        return found
    # The variance is a quadratic form with the matrix diag(own) − shared · bread · sharedᵀ.
    own, shared = np.array([w @ w for w, _, _ in parts]), np.array([w @ d for w, d, _ in parts])
    overlap, crossed = ((shared @ bread) * shared).sum(axis=1), bread @ shared.T @ shared
    freedom = (own - overlap).sum() ** 2 / (own @ (own - 2 * overlap) + np.trace(crossed @ crossed))
    reach = float(stdtrit(freedom, 1 - LEVEL / 2)) * se
    p = float(2 * stdtr(freedom, -abs(estimate / se)))
    return found | {"se": se, "ci_low": estimate - reach, "ci_high": estimate + reach, "p": p}


def _adjusted(design: Array, bread: Array, power: float) -> Array | None:
    """A cluster's weights in the slope, enlarged by what the fit takes from its residuals."""
    values, vectors = np.linalg.eigh(np.eye(len(design)) - design @ bread @ design.T)
    if values[0] < 1e-9:
        return None
    return (vectors / values**power) @ vectors.T @ design @ bread[1]
