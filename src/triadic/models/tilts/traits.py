"""What is known of each pair of nodes, in a form that the chain can look up or compute."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array
from triadic.models.terms.base import Term
from triadic.models.tilts.units import centred, scaled


class Traits(NamedTuple):
    """First the given covariates, and then the distances between places that the nodes have."""

    # Covariate c has an entry (c · n + i) · n + j for each pair with a value. They are sorted, and
    # a last one lies beyond them all.
    key: Array
    value: Array
    start: Array  # per covariate and node: the first entry of that row
    places: Array  # per node: all its coordinates, side by side
    axes: Array  # distance d is over the columns `axes[d]` to `axes[d + 1]` of `places`

    @classmethod
    def of(cls, n: int, terms: Sequence[Term] = (), more: Sequence[Array] = ()) -> "Traits":
        """Those of the terms, then `more` places: a number or a row of coordinates per node.

        The terms' values lose their units.
        """
        covariates = [term.values for term in terms if term.values is not None]
        keys = [(c * n + rows.owners()) * n + rows.node for c, rows in enumerate(covariates)]
        key = np.concatenate([*keys, [len(covariates) * n * n]], dtype=np.int64)
        # An unknown value is read only as the way back of a directed pair, which has no weight.
        value = np.nan_to_num(np.concatenate([*(scaled(rows.value) for rows in covariates), [0.0]]))
        start = np.searchsorted(key, n * np.arange(len(covariates) * n + 1))
        places = [*(centred(term.numbers) for term in terms if term.numbers is not None), *more]
        columns = [np.zeros((n, 0)), *(np.reshape(place, (n, -1)) for place in places)]
        axes = np.cumsum([part.shape[1] for part in columns], dtype=np.int64)
        return cls(key, value, start, np.ascontiguousarray(np.hstack(columns)), axes)

    def at(self, source: Array, target: Array) -> list[Array]:
        """Each trait's values for these pairs."""
        n, found = len(self.places), []
        for first_row in range(0, len(self.start) - 1, n):
            wanted = (first_row + source.astype(np.int64)) * n + target
            entry = np.searchsorted(self.key, wanted)
            found.append(np.where(self.key[entry] == wanted, self.value[entry], 0))
        for low, high in pairwise(self.axes):
            place = self.places[:, low:high]
            found.append(np.linalg.norm(place[source] - place[target], axis=1))
        return found
