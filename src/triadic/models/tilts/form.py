"""The tilts that a fit chooses among. None of them assumes a law of counts.

A count y on a pair has four scores, which span 1, log y, √y and y, and are 0 without a tie. Its log
weight is each score times a curve of each of these: the pair's traits, its log rate, and its
surprise, which is how far the count lies above that rate.
"""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from triadic.core.network import Array
from triadic.models.tilts.curves import knots_among, shapes, share_out
from triadic.models.tilts.rates import POWER, Rates
from triadic.models.tilts.tilt import HEIGHT, RATE, SCORES, SLOPE, Tilt

RATE_SHARES = (0, 0.03, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97, 1)  # of the values, below each knot
SURPRISE_SHARES = (0, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 1)
# Where counts are large and lie close to their rates, the curve of surprise bends sharply.
SURPRISE_HEIGHT = 5
# Up to this many nodes, the pairs' weights are computed once and kept, in at most 5 MB. In a
# larger network, the chain computes those of the pairs that it proposes.
KEPT_NODES = 500
RATE_POINTS = 200  # at which the chain has the curves of rate and surprise


@dataclass(frozen=True)
class Form:
    """A move is a row of six: the nodes b, a, d and c, and two states.

    The dyads (b, a) and (d, c) have the first state, and would trade it with (b, c) and (d, a).
    """

    rates: Rates
    directed: bool
    scores: Array  # per state: of its count out, and back
    logs: Array  # the same counts, on the scale of the log rates
    knots: list[Array]  # per curve: the loose traits', the log rate's and the surprise's
    to_heights: Array  # turns the coefficients into each score's height at each knot
    family: Array  # per coefficient: a number for the waves of one curve and score; 0 for a line

    @classmethod
    def of(cls, rates: Rates, directed: bool, counts: Array, ties: Array, moves: Array) -> "Form":
        """For states with these `counts` and numbers of `ties`. The moves place the knots."""
        from scipy.linalg import block_diag

        # In units of the smallest count, so that a change of unit changes nothing.
        sizes = np.maximum(counts / counts[counts > 0].min(), 1)
        logs = POWER * np.log(sizes)
        b, a, d, c, state, _ = moves.T
        log_rate = rates.at(np.r_[b, d, b, d], np.r_[a, c, c, a])[1]
        surprise = np.tile(logs.max(axis=1)[state], 4) - log_rate
        knots = [*rates.knots[: rates.loose], knots_among(log_rate, RATE_SHARES)]
        parts = [shapes(each) for each in knots]
        families = [np.r_[-1, np.full(part.shape[1] - 1, k)] for k, part in enumerate(parts)]
        knots.append(knots_among(surprise, SURPRISE_SHARES))
        # A straight line in the surprise is one in the log rate, which is there already.
        parts.append(SURPRISE_HEIGHT * shapes(knots[-1])[:, 1:])
        curve = np.concatenate([*families, np.full(parts[-1].shape[1], len(families))])[:, None]
        family = np.where(curve < 0, 0, 1 + SCORES * curve + np.arange(SCORES)).ravel()
        to_heights = np.kron(block_diag(*parts), np.eye(SCORES))
        scores = _scores(sizes, counts > 0, ties / ties.sum())
        return cls(rates, directed, scores, logs, knots, to_heights, family)

    def features(self, moves: Array) -> Array:
        """A row for each move. Times the coefficients, it is the move's gain in log weight."""
        b, a, d, c, ours, other = moves.T
        *firsts, size = accumulate(map(len, self.knots), initial=0)
        totals = np.zeros((len(moves), size, SCORES), np.float32)
        for way in range(1 + self.directed):
            gained, lost = (self.scores[state, way] for state in (ours, other))
            for i, j, sign in ((b, c, 1), (d, a, 1), (b, a, -1), (d, c, -1)):
                traits, log_rate = self.rates.at(j, i) if way else self.rates.at(i, j)
                change = sign * (gained - lost)
                for curve, values in enumerate([*traits, log_rate]):
                    share_out(self.knots[curve], values, change, totals, firsts[curve])
                for state, amounts in ((ours, sign * gained), (other, -sign * lost)):
                    surprise = self.logs[state, way] - log_rate
                    share_out(self.knots[-1], surprise, amounts, totals, firsts[-1])
        return totals.reshape(len(moves), size * SCORES) @ self.to_heights.astype(np.float32)

    def tilt(self, coefficients: Array) -> Tilt:
        """In the form that the chain reads quickly."""
        rates, (*_, rate_knots, surprise_knots) = self.rates, self.knots
        heights = (self.to_heights @ coefficients).reshape(-1, SCORES)
        ends = np.cumsum([len(each) for each in self.knots])
        *of_traits, of_rate, of_surprise = np.split(heights, ends[:-1])

        lowest, spacing = float(rate_knots[0]), float(np.ptp(rate_knots) / RATE_POINTS) or 1.0
        log_rate = lowest + spacing * np.arange(RATE_POINTS + 2)
        by_rate = np.zeros((*self.logs.shape, len(log_rate)))
        for k in range(SCORES):
            curve = np.interp(self.logs[..., None] - log_rate, surprise_knots, of_surprise[:, k])
            curve += np.interp(log_rate, rate_knots, of_rate[:, k])
            by_rate += self.scores[..., k, None] * curve

        knots = np.full((len(rates.knots), max(map(len, rates.knots), default=0)), np.inf)
        pieces = np.zeros((*knots.shape, 2, RATE + 1))
        for trait, at in enumerate(rates.knots):
            knots[trait, : len(at)] = at
            own = pieces[trait, : len(at)]
            own[:, HEIGHT, RATE] = rates.heights[trait]
            if trait < rates.loose:
                own[:, HEIGHT, :SCORES] = of_traits[trait]
            own[:-1, SLOPE] = np.diff(own[:, HEIGHT], axis=0) / np.diff(at)[:, None]
        kept = self._kept(of_traits)
        of_pairs = rates.traits, knots, pieces, rates.effects, rates.kind, rates.classes
        return Tilt(self.directed, self.scores, by_rate, lowest, spacing, *of_pairs, kept)

    def _kept(self, of_traits: list[Array]) -> Array:
        n = len(self.rates.effects)
        if n > KEPT_NODES:
            return Tilt().kept
        traits, log_rate = self.rates.at(*np.divmod(np.arange(n * n), n))
        kept = np.zeros((n * n, RATE + 1), np.float32)
        kept[:, RATE] = log_rate
        for values, knots, heights in zip(traits, self.knots, of_traits, strict=False):
            for k in range(SCORES):
                kept[:, k] += np.interp(values, knots, heights[:, k])
        return kept.reshape(n, n, RATE + 1)


def _scores(sizes: Array, tied: Array, share: Array) -> Array:
    """Made uncorrelated and of one size over the ties, so that one penalty suits them all."""
    raw = np.stack([np.ones_like(sizes), np.log(sizes), np.sqrt(sizes), sizes], axis=-1)
    raw *= tied[..., None]
    weighted = (raw * np.sqrt(share / 2)[:, None, None]).reshape(-1, SCORES)
    # The extra rows keep this regular where there are fewer than four different counts.
    factor = np.linalg.qr(np.vstack([weighted, 1e-3 * np.eye(SCORES)]), mode="r")
    return raw @ np.linalg.inv(factor)
