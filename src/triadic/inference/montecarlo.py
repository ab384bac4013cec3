"""Besag and Clifford's Monte Carlo test of closure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Network, Rows
from triadic.errors import FitError, TriadicError
from triadic.inference.chain import Chain, movable_ties
from triadic.inference.nulls import hold
from triadic.inference.nulls.base import Null
from triadic.inference.ordering import in_own_order
from triadic.inference.swaps import changed
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.models.registry import climb
from triadic.results.fit import Fit
from triadic.results.swaptest import Resample, Resamples
from triadic.statistics import cost

# A count that no other tie has cannot move, and those are the heavy ties. So the test rounds
# counts above this to a power of the ratio. Rounding small counts too would bias a tilted chain.
EXACT_UP_TO, RATIO = 12, 1.5
# Below this many steps the time goes to Python, and threads would only queue for its lock.
THREADED_STEPS = 20_000


@dataclass(frozen=True)
class Trial:
    """How to test: the number of resamples, the seed, the steps per tie and the null."""

    resamples: int
    seed: int
    steps: int | None = None  # by default, as many as the network needs to mix
    null: str = "terms"


def resample(
    net: Network,
    fits: Sequence[Fit],
    trial: Trial,
    indices: range | None = None,
    threads: int | None = None,
    max_work: float = cost.MAX_WORK,
    quiet: bool = False,
) -> Resamples:
    """Refit each model on the trial's resamples, or on those with these indices.

    The chain runs out to a hub, and from there afresh for each resample, so the resamples are
    exchangeable with the observed network however slowly it mixes. Each depends only on the seed
    and its index. The models must need the same things held fixed.
    """
    if not all(fit.spec.closure for fit in fits):
        raise TriadicError("The swap test is about closure, and this model has none. Drop --test.")
    tested, place = in_own_order(rounded(net), fits[0].spec)
    designs = [Design(tested, fit.spec) for fit in fits]
    refit_work = DyadTable(tested, designs[0], max_work=max_work).work
    wanted = range(trial.resamples) if indices is None else indices
    entries, edges = len(tested.rows.node), int(tested.rows.value.sum())

    def measured(network: Network) -> tuple[list[float], float | None]:
        """Each model's closure, and the first one's closed share."""
        # Exchanging memberships changes the strengths, and with them the design.
        current = [Design(network, fit.spec) for fit in fits] if net.meetings else designs
        tables = [DyadTable(network, design, 1, math.inf, quiet=True) for design in current]
        closures = [_closure(table, fit.estimate) for table, fit in zip(tables, fits, strict=True)]
        return closures, tables[0].closed_share()

    def under(null: Null) -> Resamples:
        chain = Chain.start(tested, null)
        steps = (trial.steps or chain.advised) * movable_ties(net)
        size = f"{trial.resamples:,} resamples of {steps:,} swaps and one fit each"
        work = trial.resamples * (steps + refit_work)
        cost.require(work, max_work, size, "Ask for fewer resamples")
        outward = np.random.SeedSequence(trial.seed, spawn_key=[0])
        hub, _ = chain.run(chain.observed, steps, outward, backwards=True)

        def one(index: int) -> Resample:
            stream = np.random.SeedSequence(trial.seed, spawn_key=[1, index])
            ends, accepted = chain.run(hub, steps, stream)
            swapped = chain.network(ends)
            moved_ties, moved_edges = changed(tested.rows, swapped.rows)
            closures, closed = measured(swapped)
            return Resample(closures, moved_ties / entries, accepted, moved_edges / edges, closed)

        workers = 1 if steps + refit_work < THREADED_STEPS else threads
        label = None if quiet else f"swap test ({trial.null})"
        rows = list(in_parallel(one, wanted, workers, label))
        groups, positions = (
            None if found is None else found[place].tolist()
            for found in (null.groups, null.positions)
        )
        (observed, closed), rivals = measured(tested), list(map(under, null.rivals))
        return Resamples(
            steps, trial.seed, trial.null, observed, rows, groups, positions, rivals, closed
        )

    return under(hold(trial.null, tested, designs[0].held, max_work))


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
