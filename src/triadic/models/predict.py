"""What a fitted model says of each dyad: its mean, its tails, and random networks."""

from collections.abc import Iterator

import numpy as np
from scipy import optimize, stats

from triadic.core.network import Array, Network
from triadic.errors import TriadicError
from triadic.models.likelihoods import node_effects
from triadic.models.likelihoods.ergm import Counts
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.statistics import cost


class Prediction:
    """The distribution of the counts in scope, with every covariate held at its observed value."""

    def __init__(
        self, net: Network, spec: Spec, theta: Array, max_work: float = cost.MAX_WORK
    ) -> None:
        design = Design(net, spec)
        self.net, self.spec, self.scope = net, spec, design.scope
        dyads, remedy = self.scope.dyads, "Use a part of the network"
        cost.require(cost.STORED_DYAD * dyads, max_work, f"{dyads:,} dyads in memory", remedy)
        table = DyadTable(net, design, max_work=max_work, listed=True)
        self.m = table.counted.m
        slopes = theta[len(spec.kind.tie_terms) :]
        parts = []
        for run in table.runs:
            ends = table.listing.ends(run)
            block = table.listing.block(*ends)
            eta = np.where(block.dyads > 0, block.log_rate(slopes), -np.inf)
            parts.append((*ends, block.edges, table.design.urn.at(*ends) * block.dyads, eta))
        self.source, self.target, self.count, self.xi, eta = map(
            np.concatenate, zip(*parts, strict=True)
        )
        if not spec.kind.has_urn:
            self.rate, self.positive, self.tied, self.mean, self.variance = Counts.of(eta, theta[0])
            return
        if spec.node_effects:
            sending, receiving = node_effects.log_effects(table, theta)
            eta += sending[self.source] + receiving[self.target]
            self.xi = 1.0 * np.isfinite(eta)
        self.omega = np.exp(np.minimum(eta - eta[self.xi > 0].max(), 0))
        self.time = self.m / (self.xi @ self.omega)
        self.mean = self.xi * self.omega * self.time
        left = 1.0
        if spec.likelihood == "wallenius":
            self.time = self._drawing_time()
            left = np.exp(-self.omega * self.time)
            self.mean = self.xi * -np.expm1(-self.omega * self.time)
        self.variance = self.mean * (1 - self.mean / self.m) * left

    def _drawing_time(self) -> float:
        """When m balls are expected to be out, if each leaves the urn at the rate Ω."""

        def excess(log_ratio: float) -> float:
            time = self.time * np.exp(log_ratio)
            return float(self.xi @ -np.expm1(-self.omega * time)) - self.m

        return float(self.time * np.exp(optimize.brentq(excess, -1, 200, xtol=1e-14)))

    def tails(self) -> tuple[Array, Array]:
        """P(Y >= observed) and P(Y <= observed) for each dyad."""
        y = self.count
        if not self.spec.kind.has_urn:
            scale = self.tied / self.positive
            above = np.where(y > 0, scale * stats.poisson.sf(y - 1, self.rate), 1)
            between = np.where(
                self.rate > 1,
                stats.poisson.cdf(y, self.rate) - np.exp(-self.rate),
                self.positive - stats.poisson.sf(y, self.rate),
            )
            return above, np.minimum(1 - self.tied + scale * between * (y > 0), 1)
        trials = np.full(len(y), float(self.m))
        if self.spec.likelihood == "wallenius":
            trials = np.clip(self.xi, 1, trials)
        share = np.minimum(self.mean / trials, 1)
        above, below = stats.binom.sf(y - 1, trials, share), stats.binom.cdf(y, trials, share)
        # scipy gives NaN in the far tails of billions of trials, where the answer is 0 or 1.
        side = np.where(np.abs(y - self.mean) > 40 * np.sqrt(self.mean + 1), y < self.mean, np.nan)
        return np.where(np.isnan(above), side, above), np.where(np.isnan(below), 1 - side, below)

    def sample(self, number: int, seed: int | None) -> Iterator[Network]:
        if seed is not None and seed < 0:
            raise TriadicError(f"The seed must be 0 or more, not {seed}.")
        rng = np.random.default_rng(seed)
        # The model says nothing of the ties that it leaves out, so every draw keeps those.
        observed = np.array(self.net.edges())
        kept = observed[:, ~self.scope.holds(*observed[:2])]
        for _ in range(number):
            if not self.spec.kind.has_urn:
                # A Poisson count given that it is positive: the first event, then the others.
                first = -np.log1p(-rng.random(len(self.rate)) * self.positive)
                count = 1 + rng.poisson(np.maximum(self.rate - first, 0))
                count *= rng.random(len(count)) < self.tied
            elif self.spec.likelihood == "wallenius":
                count = self._draw_from_urn(rng)
            else:
                count = rng.multinomial(self.m, self.mean / self.mean.sum())
            yield self.net.with_edges(*np.hstack([[self.source, self.target, count], kept]))

    def _draw_from_urn(self, rng: np.random.Generator) -> Array:
        """Give each ball an exponential clock, and bisect for the time when m have rung."""
        if self.xi.max() >= 2**62:
            raise TriadicError("Ξ is too large to draw from. Use the multinomial likelihood.")
        drawn, undecided = np.zeros(len(self.xi), np.int64), self.xi.astype(np.int64)
        window, step = np.inf, self.time
        while (needed := self.m - drawn.sum()) > 0:
            chance = np.expm1(-self.omega * step)
            chance /= (
                -1 if np.isinf(window) else np.minimum(np.expm1(-self.omega * window), -1e-300)
            )
            rung = rng.binomial(undecided, np.clip(chance, 0, 1))
            if rung.sum() > needed:
                undecided, window = rung, step
            else:
                drawn, undecided, window = drawn + rung, undecided - rung, window - step
            step = self.time if np.isinf(window) else window / 2
        return drawn
