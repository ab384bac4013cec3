"""The whole method on n × n matrices, in numpy alone. Read this file first.

It shares no code with the library, which is tested against it. The equations are those of
Brandenberger, Casiraghi, Nanumyan and Schweitzer (2019), arXiv:1905.02990. docs/plain.md rebuilds
their Table 5 from it.

`counts[i, j]` is the paper's A_ij: the number of edges from node i to node j. Its diagonal is 0,
and it is symmetric unless the network is directed. In the shapes, n is the number of nodes, d that
of the dyads (the pairs of nodes), and p that of the coefficients.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def shared_partners(counts: Array, kind: str = "otp", weighted: bool = True) -> Array:
    """The paper's statistic of closure, (n, n): the sum over h of min(A_ih, A_hj).

    A directed network has four kinds of two-path. "otp" is the transitive one, i → h → j.
    """
    a = counts if weighted else (counts > 0).astype(int)
    first, second = {"otp": (a, a), "itp": (a.T, a.T), "osp": (a, a.T), "isp": (a.T, a)}[kind]
    partners = np.array([np.minimum(row[:, None], second).sum(axis=0) for row in first])
    np.fill_diagonal(partners, 0)
    return partners


def dyads(n: int, directed: bool) -> Array:
    """A mask, (n, n), that picks each of the d dyads once."""
    return ~np.eye(n, dtype=bool) if directed else np.triu(np.ones((n, n), bool), 1)


def xi(counts: Array, form: str, directed: bool) -> Array:
    """Ξ of Eq. 3, (n, n): how many balls each dyad has in the urn from which the edges are drawn.

    "product" multiplies the two nodes' strengths, which are their numbers of edges. "degree" also
    shares out the balls of the self-loops, and "regular" gives every dyad the same number.
    """
    n, mask = len(counts), dyads(len(counts), directed)
    out, into = counts.sum(axis=1), counts.sum(axis=0)  # (n,) each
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
    counts: Array, covariates: Sequence[Array], form: str = "degree", directed: bool = False
) -> tuple[Array, Array, float]:
    """The gHypEG's coefficients θ (p,), their standard errors (p,), and the log-likelihood.

    Eq. 3 draws the balls without replacement. The published fits draw them with replacement, so
    an edge falls on a dyad with a probability in proportion to Ξ_ij Ω_ij. The propensity is
    Ω_ij = exp(θ · x_ij), where x are the p covariates, each (n, n): the logs of the paper's h.
    """
    balls = xi(counts, form, directed)
    keep = dyads(len(counts), directed) & (balls > 0)
    y, offset = counts[keep], np.log(balls[keep])  # (d,) each
    x = np.column_stack([covariate[keep] for covariate in covariates])  # (d, p)

    def log_shares(theta: Array) -> Array:
        """The log of each dyad's probability, (d,)."""
        eta = offset + x @ theta
        return eta - eta.max() - np.log(np.exp(eta - eta.max()).sum())

    def log_likelihood(theta: Array) -> float:
        return float(y @ log_shares(theta))

    def derivatives(theta: Array) -> tuple[Array, Array]:
        shares = np.exp(log_shares(theta))
        centred = x - shares @ x
        return y @ centred, y.sum() * (centred.T * shares) @ centred

    theta, errors = maximum(log_likelihood, derivatives, np.zeros(x.shape[1]))
    orderings = math.lgamma(y.sum() + 1) - sum(math.lgamma(count + 1) for count in y[y > 1])
    return theta, errors, orderings + log_likelihood(theta)


def ergm(counts: Array, covariates: Sequence[Array], directed: bool = False) -> tuple[Array, Array]:
    """The count ERGM's coefficients (p,) and standard errors: `nonzero`, `sum`, then the others.

    In Eq. 2, l(N) is the product of 1 / A_ij!. With the covariates held at their observed values,
    the dyads are independent, so the fit needs no Markov chain. A count y has a probability in
    proportion to exp(θ_nonzero [y > 0]) rate^y / y!, where log rate = θ_sum + θ · x_ij.
    """
    keep = dyads(len(counts), directed)
    y = counts[keep]  # (d,)
    x = np.column_stack([np.ones(len(y)), *(each[keep] for each in covariates)])  # (d, p − 1)

    def rate_and_odds(theta: Array) -> tuple[Array, Array]:
        """Each dyad's rate, and the log odds that it has any edge: (d,) each."""
        rate = np.exp(np.clip(x @ theta[1:], -300, 50))
        return rate, theta[0] + rate + np.log(-np.expm1(-rate))

    def log_likelihood(theta: Array) -> float:
        normalisers = np.logaddexp(0, rate_and_odds(theta)[1])
        return theta[0] * (y > 0).sum() + y @ x @ theta[1:] - normalisers.sum()

    def derivatives(theta: Array) -> tuple[Array, Array]:
        """The observed statistics less their means, and the covariance of those statistics."""
        rate, odds = rate_and_odds(theta)
        tied = np.exp(odds - np.logaddexp(0, odds))  # the probability of any edge
        mean = tied * rate / -np.expm1(-rate)  # the expected count
        across = (mean * (1 - tied)) @ x
        within = (x.T * (mean * (1 + rate - mean))) @ x
        information = np.block([[tied @ (1 - tied), across], [across[:, None], within]])
        return np.r_[((y > 0) - tied).sum(), (y - mean) @ x], information

    typical = y[y > 0].mean()
    start = np.r_[-typical, math.log(typical), np.zeros(len(covariates))]
    return maximum(log_likelihood, derivatives, start)


def maximum(
    log_likelihood: Callable[[Array], float],
    derivatives: Callable[[Array], tuple[Array, Array]],
    theta: Array,
) -> tuple[Array, Array]:
    """By Newton's method. `derivatives` gives the gradient (p,) and the information (p, p)."""
    for _ in range(500):
        gradient, information = derivatives(theta)
        step, now = np.linalg.solve(information, gradient), log_likelihood(theta)
        while log_likelihood(theta + step) < now - 1e-12 * abs(now):  # it went too far
            step /= 2
        theta = theta + step
        if np.abs(step).max() < 1e-9:
            return theta, np.sqrt(np.linalg.inv(information).diagonal())
    raise ArithmeticError("The likelihood has no maximum.")


def swap_test(
    counts: Array,
    statistic: Callable[[Array], float],
    groups: Array,
    resamples: int,
    steps: int,
    rng: np.random.Generator,
) -> tuple[float, Array]:
    """Our test of an undirected network, which the paper does not have.

    It returns p, and the statistic of each shuffled network, (resamples,). The shuffles keep the
    number of edges within the `groups` (n,). They all set out from one shuffled network, and not
    from the data. That makes p valid however few `steps` they take (after Besag and Clifford).
    """
    start = shuffled(counts, groups, steps, rng)
    values = np.array([statistic(shuffled(start, groups, steps, rng)) for _ in range(resamples)])
    at_or_above = (values >= statistic(counts) - 1e-9).sum()
    return (1 + at_or_above) / (1 + resamples), values


def shuffled(counts: Array, groups: Array, steps: int, rng: np.random.Generator) -> Array:
    """A network, (n, n), in which each node has the same counts, but with other partners.

    In a step, two nodes b and d of like activity each pick a partner, a and c, and trade them.
    A step is as likely as the one that undoes it, so all the networks within reach are as likely.
    """
    counts, stratum, same = counts.copy(), strata(counts), (groups[:, None] == groups).astype(int)
    alike = np.argwhere(stratum[:, None] == stratum)  # (pairs, 2)
    for (b, d), chance in zip(rng.choice(alike, steps), rng.random((steps, 2)), strict=True):
        of_b, of_d = counts[b].nonzero()[0], counts[d].nonzero()[0]
        if not len(of_b) or not len(of_d):
            continue
        a, c = of_b[int(chance[0] * len(of_b))], of_d[int(chance[1] * len(of_d))]
        x, y = counts[b, a], counts[b, c]
        keeps_counts = len({a, b, c, d}) == 4 and counts[d, c] == x and counts[d, a] == y
        if keeps_counts and same[b, a] + same[d, c] == same[b, c] + same[d, a]:
            counts[b, a] = counts[a, b] = counts[d, c] = counts[c, d] = y
            counts[b, c] = counts[c, b] = counts[d, a] = counts[a, d] = x
    return counts


def strata(counts: Array) -> Array:
    """Each node's level of activity, (n,), numbered from the most active.

    Busy nodes may meet each other more than their activity alone says, which makes triangles too.
    Trading only within a level keeps that. A network with more ties gets finer levels.
    """
    activity = np.maximum((counts**0.75).sum(axis=1), 1)
    width = 2.5 / (np.count_nonzero(counts) / 2) ** (1 / 3)
    return np.floor(np.log(activity.max() / activity) / width).astype(int)
