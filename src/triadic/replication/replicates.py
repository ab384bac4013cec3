"""Fitting every model to many networks of a family."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from triadic.core.network import Network, Rows
from triadic.errors import FitError
from triadic.inference.fitting import fit_network
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.replication.networks import Family, generator
from triadic.statistics.partners import Walk


def replicate(
    seed: int, name: str, family: Family, index: int, models: Mapping[str, Spec]
) -> dict[str, Any]:
    """One row of results. A fit without a maximum leaves its cells empty, and says why."""
    net = family.draw(generator(seed, name, index))
    row: dict[str, Any] = {"replicate": index, "density": net.ties / net.dyads}
    failures = []
    half = Spec(closure=None, covariates=("closure",), xi=models["unweighted"].xi)
    for label, spec in {**models, "half": half}.items():
        fitted = _half_coded(net) if spec is half else net
        try:
            terms = fit_network(fitted, spec).terms
        except FitError as error:
            terms = {term: {} for term in Design(fitted, spec).names}
            failures.append(f"{label}: {error}")
        for term, values in terms.items():
            column = f"{label}.{term.removeprefix('covariate:')}"
            row[column] = values.get("estimate")
            row |= {f"{column}.{key}": values.get(key) for key in ("se", "p")}
    return row | {"failure": " ".join(failures)}


def _half_coded(net: Network) -> Network:
    """Attach log(shared partners) with zeros coded as 0.5, which the paper may have used."""
    partners = Walk.of(net, "otp", weighted=False).dense(0, net.n)
    value = np.log(np.maximum(partners + partners.T, 0.5)).ravel()
    rows = Rows(np.arange(net.n + 1) * net.n, np.tile(np.arange(net.n), net.n), value)
    return replace(net, covariates={"closure": rows})
