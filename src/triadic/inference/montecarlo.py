"""Besag and Clifford's Monte Carlo test of closure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Network
from triadic.errors import FitError, TriadicError
from triadic.inference.chain import Chain, changed_ties
from triadic.inference.nulls import NULLS
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.models.registry import climb
from triadic.results.fit import Fit
from triadic.results.swaptest import Resample, Resamples
from triadic.statistics import cost

STEPS_PER_TIE = 100
# Below this many steps the time goes to Python, and threads would only queue for its lock.
THREADED_STEPS = 20_000


@dataclass(frozen=True)
class Trial:
    """How to test: the number of resamples, the seed, the steps per tie and the null."""

    resamples: int
    seed: int
    steps: int = STEPS_PER_TIE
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
    designs = [Design(net, fit.spec) for fit in fits]
    held = NULLS[trial.null](net, designs[0].held, trial.seed)
    steps = trial.steps * net.ties
    work = steps + DyadTable(net, designs[0], max_work=max_work).work
    size = f"{trial.resamples:,} resamples of {steps:,} swaps and one fit each"
    cost.require(trial.resamples * work, max_work, size, "Ask for fewer resamples")

    chain, ends = Chain.start(net, held)
    hub, _ = chain.run(ends, steps, np.random.SeedSequence(trial.seed, spawn_key=[0]))

    def one(index: int) -> Resample:
        stream = np.random.SeedSequence(trial.seed, spawn_key=[1, index])
        ends, accepted = chain.run(hub, steps, stream)
        swapped = chain.network(net, ends)
        closure = [
            _closure(swapped, design, fit.estimate)
            for design, fit in zip(designs, fits, strict=True)
        ]
        return Resample(
            closure, changed_ties(net.rows, swapped.rows) / len(net.rows.node), accepted
        )

    indices = range(trial.resamples) if indices is None else indices
    threads = 1 if steps < THREADED_STEPS else threads
    rows = list(in_parallel(one, indices, threads, None if quiet else "swap test"))
    return Resamples(steps, trial.seed, rows)


def _closure(net: Network, design: Design, start: Array) -> float:
    """The closure coefficient; infinite if the likelihood has no maximum."""
    table = DyadTable(net, design, threads=1, max_work=math.inf, quiet=True)
    try:
        return float(climb(table, start)[design.names.index("closure")])
    except FitError as error:
        # It falls on a sparse network with no triangle. Any other failure counts against closure.
        return -math.inf if "closure" in error.falling else math.inf
