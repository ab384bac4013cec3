"""Wallenius' probability of one outcome, by the library's own integral."""

import math

import numpy as np

from triadic.models.likelihoods.wallenius import _quadrature
from triadic.models.table.urn import log_falling


def log_probability(counts, xi, omega):
    """The log-probability of drawing `counts` from `xi` balls with propensities `omega`."""
    drawn, balls, odds = (np.asarray(values, float) for values in (counts, xi, omega))
    if (drawn > balls).any():
        return -math.inf
    left = float(odds @ (balls - drawn))
    if left == 0:
        return 0.0
    choices = sum(log_falling(b, a) - math.lgamma(a + 1) for b, a in zip(balls, drawn, strict=True))
    return choices + _quadrature(drawn[drawn > 0], np.log(odds[drawn > 0] / left))[0]
