"""The method on n × n matrices, in plain numpy: the baseline for speed and the tests' truth.

It shares no code with the library.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[Any]


def shared_partners(counts: Matrix, kind: str = "otp", weighted: bool = True) -> Matrix:
    a = counts if weighted else (counts > 0).astype(int)
    first, second = {"otp": (a, a), "itp": (a.T, a.T), "osp": (a, a.T), "isp": (a.T, a)}[kind]
    partners = np.array([np.minimum(row[:, None], second).sum(axis=0) for row in first])
    np.fill_diagonal(partners, 0)
    return partners


def dyads(n: int, directed: bool) -> Matrix:
    return ~np.eye(n, dtype=bool) if directed else np.triu(np.ones((n, n), bool), 1)


def xi(counts: Matrix, form: str, directed: bool) -> Matrix:
    n, mask = len(counts), dyads(len(counts), directed)
    out, into = counts.sum(axis=1), counts.sum(axis=0)
    if form == "regular":
        squared = (1 if directed else 4) * int(counts[mask].sum()) ** 2
        return np.full((n, n), float(math.ceil(Fraction(squared, int(mask.sum())))))
    balls = np.outer(out.astype(float), into) * (1 if directed else 2)
    if form == "degree" and not directed:
        share = Fraction(sum(k * k for k in out.tolist()), int(out.sum()) * (n - 1))
        spread = np.array([float(math.ceil(share * k)) for k in out.tolist()])
        balls += spread + spread[:, None]
    return balls


def ghype(
    counts: Matrix, covariates: Sequence[Matrix], form: str = "degree", directed: bool = False
) -> tuple[Matrix, Matrix, float]:
    """Estimates, standard errors and log-likelihood of the multinomial gHypEG."""
    balls = xi(counts, form, directed)
    keep = dyads(len(counts), directed) & (balls > 0)
    y, offset = counts[keep], np.log(balls[keep])
    x = np.column_stack([covariate[keep] for covariate in covariates])

    def log_shares(theta: Matrix) -> Matrix:
        eta = offset + x @ theta
        return eta - eta.max() - np.log(np.exp(eta - eta.max()).sum())

    theta = np.zeros(x.shape[1])
    for _ in range(200):
        shares = np.exp(now := log_shares(theta))
        centred = x - shares @ x
        information = y.sum() * (centred.T * shares) @ centred
        step = np.linalg.solve(information, y @ centred)
        while y @ log_shares(theta + step) < (y @ now) * (1 + 1e-13):
            step /= 2
        theta += step
        if np.abs(step).max() < 1e-10:
            break
    orderings = math.lgamma(y.sum() + 1) - sum(
        math.lgamma(count + 1) for count in y[y > 1].tolist()
    )
    return theta, np.sqrt(np.linalg.inv(information).diagonal()), orderings + y @ log_shares(theta)


def ergm(counts: Matrix, covariates: Sequence[Matrix], directed: bool = False) -> Matrix:
    """The count ERGM's nonzero, sum and other coefficients, by Newton's method over all dyads."""
    keep = dyads(len(counts), directed)
    y = counts[keep]
    x = np.column_stack([np.ones(len(y)), *(covariate[keep] for covariate in covariates)])

    def parts(theta: Matrix) -> tuple[float, Matrix, Matrix]:
        eta = x @ theta[1:]
        rate = np.exp(np.clip(eta, -300, 50))
        odds = theta[0] + rate + np.log(-np.expm1(-rate))
        normaliser = np.logaddexp(0, odds)
        return (
            theta[0] * (y > 0).sum() + y @ eta - normaliser.sum(),
            rate,
            np.exp(odds - normaliser),
        )

    theta = np.r_[-y[y > 0].mean(), math.log(y[y > 0].mean()), np.zeros(len(covariates))]
    for _ in range(500):
        value, rate, tied = parts(theta)
        mean = tied * rate / -np.expm1(-rate)
        across = (mean * (1 - tied)) @ x
        within = (x.T * (mean * (1 + rate - mean))) @ x
        information = np.block([[tied @ (1 - tied), across], [across[:, None], within]])
        step = np.linalg.solve(information, np.r_[((y > 0) - tied).sum(), (y - mean) @ x])
        while parts(theta + step)[0] < value - 1e-12 * abs(value):
            step /= 2
        theta += step
        if np.abs(step).max() < 1e-9:
            break
    return theta
