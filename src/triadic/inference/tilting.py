"""Fitting the tilt to the chain's own moves.

A swap keeps every node's counts, so the nodes' activities cancel in the odds of "as observed"
against "swapped". A logit of those odds is Graham's (2017) tetrad logit, here for counts.
"""

import numpy as np

from triadic.core.compiled import one_blas_thread
from triadic.core.network import Array
from triadic.inference.swaps import Ends, Proposals, Stubs, try_moves
from triadic.models.tilts import logit
from triadic.models.tilts.form import Form
from triadic.models.tilts.rates import Rates
from triadic.models.tilts.tilt import Tilt

# Moves in each round. Fewer leave noise in the tilt, which the test can take for closure.
MOVES_PER_TIE, FEWEST_MOVES, MOST_MOVES = 2, 3_000, 200_000
TRIES_PER_TIE = 200
# Most proposals are hopeless, and say little. So later rounds keep those that the tilt so far
# would accept, at this share of its strength: the full one would hide where it is wrong.
STRENGTHS = (0.5, 0.8)
MOST_REWEIGHTING = 10  # of one state's moves, against those of the average state


def fit_tilt(
    stubs: Stubs, proposals: Proposals, ends: Ends, rates: Rates, directed: bool
) -> tuple[Tilt, float]:
    """The tilt, and the share of the proposals that it accepts. They depend on no seed."""
    ties = np.bincount(stubs.state, minlength=len(stubs.counts)) / 2
    wanted = int(np.clip(MOVES_PER_TIE * ties.sum(), FEWEST_MOVES, MOST_MOVES))
    tries = int(TRIES_PER_TIE * ties.sum())
    moves, tried = try_moves(stubs, proposals, Tilt(), ends, tries, wanted // 2, seed=0)
    if not len(moves):
        return Tilt(), 0.0
    with one_blas_thread():
        form = Form.of(rates, directed, stubs.counts, ties, moves)
        theta, penalty = np.zeros(len(form.family)), np.ones(len(form.family))
        x, state, rounds = _features(form, moves), moves[:, 4], [(theta, tried)]
        weight, acceptance = _weights(x, state, rounds, theta, ties)
        theta, information = logit.fit(x, weight, penalty, theta)
        for seed, strength in enumerate(STRENGTHS, 1):
            milder = strength * theta
            moves, tried = try_moves(stubs, proposals, form.tilt(milder), ends, tries, wanted, seed)
            x, state = np.vstack([x, _features(form, moves)]), np.r_[state, moves[:, 4]]
            rounds.append((milder, tried))
            weight, acceptance = _weights(x, state, rounds, theta, ties)
            theta, information = logit.fit(x, weight, penalty, theta)
        penalty = logit.penalties(theta, information, form.family)
        return form.tilt(logit.fit(x, weight, penalty, theta)[0]), acceptance


def _features(form: Form, moves: Array) -> Array:
    x = np.empty((len(moves), len(form.family)), np.float32)
    for first in range(0, len(moves), logit.BLOCK):
        x[first : first + logit.BLOCK] = form.features(moves[first : first + logit.BLOCK])
    return x


def _weights(
    x: Array, state: Array, rounds: list[tuple[Array, int]], theta: Array, ties: Array
) -> tuple[Array, float]:
    """Each move's weight in the fit, and the share of all proposals that `theta` accepts.

    The weight undoes the move's chance of being kept in any of the rounds. It is then scaled so
    that each state has one accepted move for each of its ties. That is about what the network can
    tell, however many moves are drawn from it.
    """

    def chance(coefficients: Array) -> Array:
        return np.exp(np.minimum(logit.gains(x, coefficients), 0))

    weight = 1 / sum(tried * chance(coefficients) for coefficients, tried in rounds)
    accepted = np.bincount(state, weight * chance(theta), len(ties)) + 1e-99
    average = ties.sum() / accepted.sum()
    scale = np.clip(ties / accepted, average / MOST_REWEIGHTING, average * MOST_REWEIGHTING)
    all_tried = sum(tried for _, tried in rounds)  # no more proposals were seen than these
    return weight * np.minimum(scale, all_tried)[state], float(accepted.sum())
