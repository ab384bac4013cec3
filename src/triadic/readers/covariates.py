"""The user's own dyadic covariates."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Network, Rows
from triadic.errors import TriadicError
from triadic.readers.options import Options


def with_covariates(
    net: Network, covariates: Mapping[str, Any], decimal: str | None = None
) -> Network:
    """Attach covariates, each a list of (source, target, value), a matrix or a graph."""
    options = Options(directed=net.directed, decimal=decimal)
    added = {str(name): _rows(net, str(name), data, options) for name, data in covariates.items()}
    return replace(net, covariates={**net.covariates, **added}) if added else net


def _rows(net: Network, name: str, data: Any, options: Options) -> Rows:
    from triadic.readers.interpret import interpret
    from triadic.readers.parsing.sources import parse_beside

    given = interpret(parse_beside(data, options), options, counts=False)
    if given.labelled:
        known = {node: index for index, node in enumerate(net.nodes)}
        position = np.array([known.get(node, -1) for node in given.nodes], np.int64)
    elif len(given.nodes) == net.n:
        position = np.arange(net.n)
        log.warning(
            f"Covariate {name!r} has no labels; its rows are taken in the order of the "
            f"network's nodes: {', '.join(net.nodes[:4])}, ..."
        )
    else:
        raise TriadicError(
            f"{given.name}: covariate {name!r} has {len(given.nodes):,} rows, and the network "
            f"{net.n:,} nodes. Label its rows and columns, or give one row per node."
        )
    i, j = position[given.source], position[given.target]
    keep = (i >= 0) & (j >= 0) & (i != j)
    if not keep.any():
        raise TriadicError(f"{given.name}: no dyad of {name!r} is in the network. Check the ids.")
    i, j, value = i[keep], j[keep], given.value[keep].astype(float)
    if not given.directed:
        i, j, value = np.r_[i, j], np.r_[j, i], np.r_[value, value]
    cell, first, which = np.unique(i * net.n + j, return_index=True, return_inverse=True)
    if len(clash := np.flatnonzero(~np.isclose(value, value[first][which], atol=0))):
        raise TriadicError(
            f"{given.name}: {name!r} has two values for {net.nodes[i[clash[0]]]!r} and "
            f"{net.nodes[j[clash[0]]]!r}. Give each dyad one."
        )
    log.info(
        f"Read covariate {name!r} from {given.name}: {given.how}. It gives "
        f"{len(cell) // (2 - net.directed):,} of {net.dyads:,} dyads a value, the rest 0; "
        f"entries that are no dyad of the network, and are left out: {(~keep).sum():,}."
    )
    start = np.searchsorted(cell, np.arange(net.n + 1) * net.n)
    return Rows(start, (cell % net.n).astype(np.uint32), value[first])
