"""Newton's method with step halving."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array
from triadic.core.notes import Note
from triadic.errors import FitError

# The log-likelihood, its gradient and the information at given coefficients.
Objective = Callable[[Array], tuple[float, Array, Array]]
MAX_STEPS = 500


class Maximum(NamedTuple):
    estimate: Array
    information: Array
    value: float


class Estimate(NamedTuple):
    """What every model returns. `mcfadden_r2` compares like likelihoods; see docs/method.md."""

    estimate: Array
    covariance: Array
    loglik: float
    null_aic: float | None
    mcfadden_r2: float | None
    caveats: list[Note]
    parameters: int
    dispersion: float | None


def maximise(objective: Objective, start: Array, terms: Sequence[str], edges: int) -> Maximum:
    """Climb until a step is below 1e-5 standard errors, and take that step too."""
    theta, step = start, np.zeros(len(start))
    value, gradient, information = objective(theta)
    for _ in range(MAX_STEPS):
        step = gradient.copy()
        decrement, regular = _newton_step(information, gradient, information.copy(), step)
        if not math.isfinite(decrement):
            break
        noise = 1e-13 * (abs(value) + edges)
        for _ in range(80):
            trial = objective(theta + step)
            if trial[0] >= value - noise:
                break
            step = step / 2
        else:
            break
        theta, (value, gradient, information) = theta + step, trial
        if decrement < 1e-10:
            if regular:
                return Maximum(theta, information, value)
            break
    if flat := [
        term for term, own in zip(terms, information.diagonal(), strict=True) if own < 1e-9
    ]:
        raise FitError(
            f"The fit did not converge: the likelihood is flat in {' and '.join(flat)}, as the "
            "other terms all but separate the data. Remove a term or change model.",
            flat,
        )
    with np.errstate(all="ignore"):
        culprit = terms[int(np.argmax(np.abs(step) * np.sqrt(np.abs(information.diagonal()))))]
    raise FitError(
        f"The fit did not converge: {culprit} would not settle. It may be nearly collinear with "
        "another term, or the counts too extreme for this model. Remove the term or change model.",
        [culprit],
    )


def dispersion(pearson: float, freedom: float) -> float | None:
    """Pearson's χ² per degree of freedom; about 1 if the edges are independent."""
    return max(float(pearson), 0.0) / freedom if freedom > 0 and math.isfinite(pearson) else None


def sandwich(information: Array, scores: Array) -> Array:
    """The variances if dyads are independent but edges are not. `scores` is Σ score scoreᵀ."""
    bread = invert(information)
    return (bread @ scores @ bread).diagonal()


def invert(information: Array) -> Array:
    """The covariance. Columns are scaled first, since raw covariates differ by many orders."""
    size = np.sqrt(information.diagonal())
    scale = size * size[:, None]
    return np.linalg.inv(information / scale) / scale


@kernel
def _newton_step(
    information: Array, gradient: Array, matrix: Array, step: Array
) -> tuple[float, bool]:
    """Solve by elimination; a LAPACK call would cost more than a small network's whole table.

    `matrix` and `step` come as copies of the first two, and `step` leaves as the solution.
    A vanishing pivot is floored, so the step still climbs, and the flag turns false.
    """
    size, regular = len(gradient), True
    for k in range(size):
        floor = 1e-13 * abs(information[k, k]) + 1e-24 * gradient[k] ** 2 + 1e-300
        if not matrix[k, k] > floor:
            matrix[k, k], regular = max(floor, abs(matrix[k, k])), False
        for row in range(k + 1, size):
            factor = matrix[row, k] / matrix[k, k]
            step[row] -= factor * step[k]
            for column in range(k + 1, size):
                matrix[row, column] -= factor * matrix[k, column]
    decrement = 0.0
    for k in range(size - 1, -1, -1):
        for column in range(k + 1, size):
            step[k] -= matrix[k, column] * step[column]
        step[k] /= matrix[k, k]
        decrement += step[k] * gradient[k]
    return decrement, regular
