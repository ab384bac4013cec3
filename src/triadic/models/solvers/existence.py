"""Whether a likelihood has a maximum, decided from the data before any optimisation.

An exponential family has one unless some direction d of the coefficients never lowers the
likelihood. Each model states those directions as a cone: `level @ d = 0` and `below @ d <= 0`.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from triadic.core.network import Array
from triadic.errors import FitError

Constraints = Callable[[], Iterable[Array]]
FLAT = 1e-13  # for eigenvalues of a Gram matrix with a unit diagonal
SLACK = 1e-9
SEPARATED = (
    "The edges lie only where this term is extreme. Leave out the other pairs: list those that "
    "could meet as --exposure, and then drop the term."
)


def require_maximum(terms: Sequence[str], level: Constraints, below: Constraints) -> None:
    """Raise a FitError that names the terms unless the cone is the single point 0."""
    gram = sum(rows.T @ rows for rows in level())
    free = _null_space(np.asarray(gram))
    if not free.shape[1]:
        return

    whole = np.asarray(gram + sum(rows.T @ rows for rows in below()))
    size = _sizes(whole)
    if (flat := _null_space(whole)).shape[1]:
        names = involved(terms, flat[:, 0] * size)
        cause = (
            f"{names[0]} is the same on every dyad. Remove it"
            if len(names) == 1
            else f"{' and '.join(names)} are collinear with each other, or nearly so. Remove one"
        )
        raise FitError(f"No unique maximum: {cause}.", names)

    free = np.linalg.qr(free * size[:, None])[0] / size[:, None]
    direction = _recession(lambda: (_unit(rows, size) @ free for rows in below()), free.shape[1])
    if direction is not None:
        direction = free @ direction * size
        names = involved(terms, direction)
        falling = [name for name in names if direction[terms.index(name)] < 0]
        ways = [f"{name} goes to {'-' if name in falling else '+'}inf" for name in names]
        remedy = (
            "The ERGM needs dyads with no edge and dyads with several; try the gHypEG."
            if "nonzero" in names
            else SEPARATED
        )
        raise FitError(
            f"No maximum exists (separation): the likelihood keeps rising as "
            f"{' and '.join(ways)}. {remedy}",
            names,
            falling,
        )


def has_full_rank(rows: Iterable[Array]) -> bool:
    return not _null_space(np.asarray(sum(block.T @ block for block in rows))).shape[1]


def _sizes(gram: Array) -> Array:
    size = np.sqrt(gram.diagonal())
    return np.where(size > 0, size, 1.0)


def _null_space(gram: Array) -> Array:
    size = _sizes(gram)
    values, vectors = np.linalg.eigh(gram / size / size[:, None])
    return vectors[:, values < FLAT] / size[:, None]


def _unit(rows: Array, size: Array) -> Array:
    length = np.sqrt((rows * rows) @ size**-2.0)
    return rows[length > 0] / length[length > 0, None]


def involved(terms: Sequence[str], direction: Array) -> list[str]:
    weight = np.abs(direction)
    return [term for term, w in zip(terms, weight, strict=True) if w > 1e-6 * weight.max()]


def _recession(below: Constraints, dimension: int) -> Array | None:
    """A d != 0 with `below @ d <= 0`, by a linear programme that adds constraints as needed."""
    if dimension == 1:
        spans = [(rows.min(initial=0), rows.max(initial=0)) for rows in below()]
        if max(high for _, high in spans) <= SLACK:
            return np.ones(1)
        return -np.ones(1) if min(low for low, _ in spans) >= -SLACK else None

    from scipy.optimize import linprog

    total = np.asarray(sum(rows.sum(axis=0) for rows in below()))
    cuts = [np.zeros(dimension)]
    while True:
        options = {"primal_feasibility_tolerance": SLACK / 10}
        best = linprog(total, cuts, np.zeros(len(cuts)), bounds=(-1, 1), options=options)
        if best.fun > -1e-7:
            return None
        worst = [rows[np.argmax(rows @ best.x)] for rows in below() if len(rows)]
        broken = [row for row in worst if row @ best.x > 10 * SLACK]
        if not broken:
            return best.x
        cuts += broken
