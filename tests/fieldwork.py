"""A small network with an exposure, and with pairs whose distance is unknown."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from support import as_rows, from_matrix, same

import triadic


class Field(NamedTuple):
    net: triadic.Network
    counts: np.ndarray
    hours: np.ndarray
    km: np.ndarray
    inside: np.ndarray  # the dyads in scope

    @property
    def x(self):
        """Closure, the match and the distance, as the gHypEG takes them."""
        partners = np.minimum(self.counts[:, :, None], self.counts).sum(axis=1)
        columns = np.log1p(partners), same(self.net, "sex"), self.km
        return np.column_stack([column[self.inside] for column in columns])

    @property
    def dummies(self):
        (i, j), nodes = np.nonzero(self.inside), np.eye(self.net.n)
        return np.c_[nodes[i], nodes[j]] if self.net.directed else nodes[i] + nodes[j]


def field(seed=1, directed=False, exposed=True, gaps=True, n=20):
    """A quarter of the pairs never meet. With `gaps`, node 0 and some pairs have no distance."""
    rng = np.random.default_rng(seed)

    def square(values):
        return values * (1 - np.eye(n)) if directed else np.triu(values, 1) + np.triu(values, 1).T

    hours = square(rng.uniform(1, 9, (n, n)) * (rng.random((n, n)) < 0.75))
    hours = hours if exposed else 3 - 3 * np.eye(n)
    km, activity = square(rng.random((n, n))), rng.lognormal(0, 0.4, n)
    counts = square(rng.poisson(hours * np.outer(activity, activity) * np.exp(-km))).astype(int)
    if gaps:
        km[square(rng.random((n, n)) < 0.1) > 0] = km[0, 1:] = km[1:, 0] = np.nan
    net = from_matrix(counts, directed, sex=["fm"[i % 2] for i in range(n)])
    net = replace(net, covariates={"km": as_rows(km)}, exposure=as_rows(hours) if exposed else None)
    inside = ((hours if directed else np.triu(hours)) > 0) & ~np.isnan(km)
    return Field(net, counts, hours if exposed else hours / 3, km, inside)
