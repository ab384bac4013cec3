"""A penalised logit in which every move loses to the network as it was observed.

The rows are many, so they are in single precision and are taken a block at a time.
"""

import numpy as np

from triadic.core.compiled import leave_if_unwanted
from triadic.core.network import Array

BLOCK = 4096
MOST_STEPS, MOST_HALVINGS = 50, 20
CLOSE_ENOUGH = 0.5  # the squared length of a step, in standard errors, after which the fit ends
ROUNDING = 1e-5  # of the information, added to its diagonal to keep it positive definite
# A family's penalty starts at 1, and that start counts as much as this many coefficients.
PRIOR_WEIGHT, PENALTY_ROUNDS = 0.3, 10


def fit(x: Array, weight: Array, penalty: Array, start: Array) -> tuple[Array, Array]:
    """Minimise Σ weight · log(1 + exp(x·θ)) + Σ penalty · θ² / 2. The information comes too."""
    from scipy.special import expit

    def loss_at(theta: Array) -> tuple[float, Array]:
        gain = gains(x, theta)
        return weight @ np.logaddexp(0, gain) + penalty @ theta**2 / 2, gain

    theta, (loss, gain) = start, loss_at(start)
    for _ in range(MOST_STEPS):
        leave_if_unwanted()
        chance = expit(gain)
        slopes = (weight * chance).astype(np.float32)
        roots = np.sqrt(weight * np.maximum(chance * (1 - chance), 1e-12)).astype(np.float32)
        gradient, information = penalty * theta, np.zeros((len(theta), len(theta)))
        for first in range(0, len(x), BLOCK):
            rows = slice(first, first + BLOCK)
            gradient += slopes[rows] @ x[rows]
            scaled = x[rows] * roots[rows, None]
            information += scaled.T @ scaled
        information += np.diag(ROUNDING * information.diagonal())
        step = np.linalg.solve(information + np.diag(penalty), gradient)
        for _ in range(MOST_HALVINGS):
            if (trial := loss_at(theta - step))[0] <= loss:
                theta, (loss, gain) = theta - step, trial
                break
            step /= 2
        if gradient @ step < CLOSE_ENOUGH:
            break
    return theta, information


def gains(x: Array, theta: Array) -> Array:
    return (x @ theta.astype(np.float32)).astype(float)


def penalties(theta: Array, information: Array, family: Array) -> Array:
    """The penalty that the data favour for each family, after a fit with the penalty 1.

    This is MacKay's (1992) rule. It keeps a curve straight unless the moves show that it bends.
    Family 0 keeps its penalty.
    """
    penalty = np.ones(len(theta))
    pull = information @ theta + theta
    for _ in range(PENALTY_ROUNDS):
        covariance = np.linalg.inv(information + np.diag(penalty))
        determined = np.bincount(family, 1 - penalty * covariance.diagonal())
        squares = np.bincount(family, (covariance @ pull) ** 2)
        favoured = (determined + PRIOR_WEIGHT) / (squares + PRIOR_WEIGHT)
        penalty = np.where(family > 0, favoured[family], 1)
    return penalty
