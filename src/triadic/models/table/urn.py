"""The gHypEG's urn: Ξ_ij balls for each dyad."""

import math
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Network, Rows
from triadic.core.prefetch import prefetch


class Urn(NamedTuple):
    """Every form of Ξ is `sender[i] * receiver[j] + spread[i] + spread[j]`.

    The parts are floats, because Ξ outgrows 64-bit integers on large counts.
    """

    sender: Array
    receiver: Array
    spread: Array

    @classmethod
    def of(cls, net: Network, form: str) -> "Urn":
        zeros, out = np.zeros(net.n), net.rows.sums()
        if form == "regular":
            balls = -(-(1 if net.directed else 4) * net.m**2 // net.dyads)
            return cls(zeros + float(balls), zeros + 1, zeros)
        if net.directed:
            return cls(1.0 * out, 1.0 * net.columns.sums(), zeros)
        return cls(2.0 * out, 1.0 * out, _spread(out) if form == "degree" else zeros)

    def at(self, i: Array, j: Array) -> Array:
        return self.sender[i] * self.receiver[j] + self.spread[i] + self.spread[j]

    def squared(self) -> list["Urn"]:
        """Urns that add up to Ξ²."""
        sender, receiver, spread = self
        urns = [Urn(sender**2, receiver**2, spread**2)]
        if spread.any():
            none = 0 * spread
            urns.append(Urn(2 * sender * spread, receiver, none))
            urns.append(Urn(2 * sender, receiver * spread, none))
            urns.append(Urn(2 * spread, spread, none))
        return urns

    def filled(self, directed: bool) -> int:
        """How many dyads join a node that sends to one that receives."""
        sends, receives = self.sender > 0, self.receiver > 0
        both = np.count_nonzero(sends & receives)
        return int(np.count_nonzero(sends) * np.count_nonzero(receives) - both) // (2 - directed)

    def total(self, directed: bool) -> float:
        """All the balls."""
        products = (self.sender * (self.receiver.sum() - self.receiver)).sum()
        spread = 2 * (len(self.spread) - 1) * self.spread.sum()
        return float(products + spread) / (1 if directed else 2)


def _spread(strength: Array) -> Array:
    """t_i = ceil((Σk² / Σk) k_i / (n − 1)), in integers so that the ceiling is exact."""
    total, n = int(strength.sum()), len(strength)
    if int(strength.max()) ** 2 * total >= 2**63 or total * n >= 2**63:
        strength = strength.astype(object)
    return (-(-(strength @ strength) * strength // (total * (n - 1)))).astype(float)


@kernel
def log_falling(balls: float, drawn: float) -> float:
    """log(balls! / (balls − drawn)!). A difference of log-gammas loses this when Ξ is huge."""
    left = balls - drawn
    if left < 1000:
        return math.lgamma(balls + 1) - math.lgamma(left + 1)
    stirling = (1 / balls - 1 / left) / 12 - (1 / balls**3 - 1 / left**3) / 360
    return drawn * (math.log(balls) - 1) - (left + 0.5) * math.log1p(-drawn / balls) + stirling


class Draws(NamedTuple):
    """Sums over the tied dyads that do not depend on the coefficients."""

    log_factorials: float  # Σ log A!
    log_powers: float  # Σ A log Ξ
    log_choices: float  # Σ log C(Ξ, A)
    depletion: float  # Σ A² / Ξ
    overdrawn: int  # dyads with A > Ξ

    @classmethod
    def of(cls, net: Network, urn: Urn) -> "Draws":
        return cls(*_sum_draws(net.rows, urn, not net.directed))


@kernel
def _sum_draws(rows: Rows, urn: Urn, upper: bool) -> tuple[float, float, float, float, int]:
    factorials = powers = falling = depletion = 0.0
    overdrawn = 0
    for i in range(len(urn.sender)):
        for p in range(rows.start[i], rows.start[i + 1]):
            j, count = rows.node[p], float(rows.value[p])
            if p + 16 < len(rows.node):
                prefetch(urn.receiver, rows.node[p + 16])
                prefetch(urn.spread, rows.node[p + 16])
            if j > i or not upper:
                balls = urn.sender[i] * urn.receiver[j] + urn.spread[i] + urn.spread[j]
                factorials += math.lgamma(count + 1)
                powers += count * math.log(balls)
                depletion += count * count / balls
                if count > balls:
                    overdrawn += 1
                else:
                    falling += log_falling(balls, count)
    return factorials, powers, falling - factorials, depletion, overdrawn
