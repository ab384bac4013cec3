"""Besag and Clifford's Monte Carlo test, of closure or of any other statistic."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.messages import waiting
from triadic.core.network import Array, Network, Rows
from triadic.core.nulls import DEFAULT_RESAMPLES
from triadic.errors import FitError, TriadicError
from triadic.inference import stopping
from triadic.inference.chain import Chain, movable_ties
from triadic.inference.nulls import hold
from triadic.inference.nulls.base import Null
from triadic.inference.ordering import in_given_order, in_own_order
from triadic.inference.swaps import changed
from triadic.models.likelihoods.registry import climb
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.results.fit import FitData
from triadic.results.swaptest import Resample, Resamples
from triadic.statistics import cost

# A count that no other tie has cannot move, and those are the heavy ties. So the test rounds
# counts above this to a power of the ratio. Rounding small counts too would bias a tilted chain.
EXACT_UP_TO, RATIO = 12, 1.5
# Below this many steps the time goes to Python, and threads would only queue for its lock.
THREADED_STEPS = 20_000
TIE_SECONDS, STEP_SECONDS = 8e-7, 2e-7  # roughly, to order or prepare a tie, and to try a swap
Statistic = Callable[[Network], float]


@dataclass(frozen=True)
class Resampling:
    """How to test: the number of resamples, the seed, the steps per tie and the null."""

    resamples: int
    seed: int
    steps: int | None = None  # by default, as many as the network needs to mix
    null: str = "terms"
    stop_above: float = math.inf  # if a resample takes more work, stop once the answer is clear

    @classmethod
    def of(
        cls, resamples: int | None, seed: int, steps: int | None, null: str = "terms"
    ) -> "Resampling":
        """With no number of resamples, costly ones are drawn until the answer is clear."""
        if resamples is None:
            return cls(DEFAULT_RESAMPLES, seed, steps, null, stopping.CHEAP)
        return cls(resamples, seed, steps, null)


@dataclass(frozen=True)
class Prepared:
    """A network and what is measured on it, made ready for any null."""

    given: Network
    net: Network  # rounded, and in its own order
    place: Array  # of each node in that order
    fits: Sequence[FitData]  # their models must need the same things held fixed
    designs: Sequence[Design]  # one for each fit, or else one that says what is held fixed
    resources: cost.Resources
    statistics: Sequence[Statistic]  # their values follow the fits' closure coefficients

    @classmethod
    def of(
        cls,
        given: Network,
        fits: Sequence[FitData],
        resources: cost.Resources,
        statistics: Sequence[Statistic] = (),
        terms: Spec | None = None,
    ) -> "Prepared":
        """Without any fit, `terms` says what to hold fixed."""
        if not all(fit.spec.closure for fit in fits):
            raise TriadicError(
                "The swap test is about closure, and this model has none. Drop --test."
            )
        specs = [fit.spec for fit in fits] or [terms or Spec()]
        with waiting(resources.label("ordering the nodes"), TIE_SECONDS * movable_ties(given)):
            net, place = in_own_order(rounded(given), specs[0])
        designs = [Design(net, spec).for_resamples(net) for spec in specs]
        return cls(given, net, place, fits, designs, resources, statistics)

    @cached_property
    def observed(self) -> tuple[list[float], float | None]:
        return self._measured(self.net, self.resources)

    def resample(self, resampling: Resampling, indices: range | None = None) -> Resamples:
        """Refit each model on all the resamples, or on those with these indices.

        The chain runs out to a start, and from there afresh for each resample, so each is
        exchangeable with the observed network however slowly it mixes. Each depends only on the
        seed and its index.
        """
        null = hold(resampling.null, self.net, self.designs[0].held, self.resources)
        return self._under(null, resampling, indices)

    def _under(self, null: Null, resampling: Resampling, indices: range | None) -> Resamples:
        closures, closed = self.observed
        rows, steps = self._rows(null, resampling, indices)
        groups, positions = (
            None if found is None else found[self.place].tolist()
            for found in (null.groups, null.positions)
        )
        rivals = [self._under(rival, resampling, indices) for rival in null.rivals]
        return Resamples(
            steps,
            resampling.seed,
            resampling.null,
            closures,
            rows,
            groups,
            positions,
            rivals,
            closed,
        )

    def _rows(
        self, null: Null, resampling: Resampling, indices: range | None
    ) -> tuple[list[Resample], int]:
        """The resamples, and the steps of each."""
        net, resources, label = (
            self.net,
            self.resources,
            self.resources.label(f"swap test ({resampling.null})"),
        )
        with waiting(label and f"preparing the {label}", TIE_SECONDS * movable_ties(net)):
            chain = Chain.start(net, null)
        steps = (resampling.steps or chain.advised) * movable_ties(net)
        may_stop = resampling.stop_above < math.inf
        fewest = stopping.ROUND if may_stop else resampling.resamples
        size = f"{fewest:,} resamples of {steps:,} swaps and one fit each"
        refit = self._refit_work(net)
        cost.require(fewest * (steps + refit), resources.max_work, size, "Ask for fewer resamples")
        with waiting(label and f"starting the {label}", STEP_SECONDS * steps):
            hub = chain.hub(steps, resampling.seed)
        entries, edges = len(net.rows.node), int(net.rows.value.sum())

        def one(index: int) -> Resample:
            swapped, accepted = chain.resample(hub, steps, resampling.seed, index)
            moved_ties, moved_edges = changed(net.rows, swapped.rows)
            closures, closed = self._measured(swapped, cost.Resources(threads=1, quiet=True))
            return Resample(closures, moved_ties / entries, accepted, moved_edges / edges, closed)

        # How many are drawn must not depend on the observed network, whose work differs from that
        # of its resamples if it has meetings.
        if net.meetings:
            refit = self._refit_work(chain.network(hub))
        threads = 1 if steps + refit < THREADED_STEPS else resources.threads

        def draw(wanted: range) -> Iterator[Resample]:
            return in_parallel(one, wanted, threads, label)

        allowed = min(resources.max_work / (steps + refit), resampling.resamples + 1)
        is_cheap = max(steps, refit) <= resampling.stop_above and allowed > resampling.resamples
        if may_stop and not is_cheap:
            rounds = int(allowed // stopping.ROUND)
            return stopping.until_clear(self.observed[0][0], draw, rounds), steps
        return list(draw(range(resampling.resamples) if indices is None else indices)), steps

    def _refit_work(self, net: Network) -> float:
        if not self.fits:
            return 0
        return DyadTable(net, self.designs[0], max_work=self.resources.max_work).work

    def _measured(
        self, net: Network, resources: cost.Resources
    ) -> tuple[list[float], float | None]:
        """Each model's closure and each statistic; and the first model's closed share."""
        shown = in_given_order(net, self.place, self.given) if self.statistics else net
        values = [statistic(shown) for statistic in self.statistics]
        if not self.fits:
            return values, None
        # Exchanging memberships changes the strengths, and with them the design.
        designs = [Design(net, fit.spec) for fit in self.fits] if net.meetings else self.designs
        tables = [
            DyadTable(net, d, resources.threads, math.inf, quiet=resources.quiet) for d in designs
        ]
        closures = [_closure(t, fit.estimate) for t, fit in zip(tables, self.fits, strict=True)]
        return closures + values, tables[0].closed_share()


def resample(
    net: Network,
    fits: Sequence[FitData],
    resampling: Resampling,
    indices: range | None = None,
    threads: int | None = None,
    max_work: float = cost.MAX_WORK,
    quiet: bool = False,
) -> Resamples:
    """Against one null."""
    return Prepared.of(net, fits, cost.Resources(max_work, threads, quiet)).resample(
        resampling, indices
    )


def rounded(net: Network) -> Network:
    """The network that is tested. Counts of shared meetings move without any rounding.

    >>> star = Network.from_edges(6, [0] * 5, [1, 2, 3, 4, 5], [12, 13, 15, 20, 1000])
    >>> rounded(star).edges()[2].tolist()
    [12, 12, 17, 17, 985]
    """
    start, node, count = net.rows
    large = count > EXACT_UP_TO
    if net.meetings or not large.any():
        return net
    count = count.copy()
    power = np.round(np.log(count[large]) / math.log(RATIO))
    count[large] = np.maximum(np.round(RATIO**power), EXACT_UP_TO)
    return replace(net, rows=Rows(start, node, count))


def _closure(table: DyadTable, start: Array) -> float:
    """The closure coefficient; infinite if the likelihood has no maximum."""
    try:
        return float(climb(table, start)[table.design.names.index("closure")])
    except FitError as error:
        # It falls on a sparse network with no triangle. Any other failure counts against closure.
        return -math.inf if "closure" in error.falling else math.inf
