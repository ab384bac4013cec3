"""Besag and Clifford's Monte Carlo test on the swap chain."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Network
from triadic.errors import FitError, TriadicError
from triadic.inference.chain import Chain, changed_ties
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.models.registry import MODELS
from triadic.models.spec import Spec
from triadic.results.swaptest import SwapTest
from triadic.statistics import cost

STEPS_PER_TIE = 100
FROZEN = 0.1  # the share of ties that must move for a large p to mean anything


class Resample(NamedTuple):
    closure: list[float]  # one per model; infinite where it has no maximum
    moved: float
    accepted: int


def rank(
    observed: float, se: float, resamples: Sequence[Resample], steps: int, seed: int, model: int = 0
) -> SwapTest:
    """Where the observed coefficient stands among the resamples'."""
    values = np.array([resample.closure[model] for resample in resamples])
    null, total = values[np.isfinite(values)], len(values)
    # Ties count against closure, which keeps p valid.
    tied = np.abs(values - observed) <= 1e-6 * se
    above = int((tied | (values > observed)).sum())
    blunt = int((tied | (values == math.inf)).sum())
    moved = sum(r.moved for r in resamples) / total
    return SwapTest(
        p=(1 + above) / (1 + total),
        null_mean=float(null.mean()) if len(null) else None,
        null_sd=float(null.std(ddof=1)) if len(null) > 1 else None,
        resamples=total,
        steps=steps,
        seed=seed,
        moved=moved,
        acceptance=sum(r.accepted for r in resamples) / (total * steps),
        frozen=bool(moved < FROZEN or blunt > max(1, total / 5)),
        failed=total - len(null),
    )


def require_testable(design: Design) -> None:
    if not design.spec.closure:
        raise TriadicError("The swap test is about closure, and this model has none. Drop --test.")
    if loose := [term.label.partition(":")[2] for term in design.held.effects]:
        raise TriadicError(
            f"The swaps cannot hold {', '.join(map(repr, loose))} fixed, so its effect could pass "
            "for closure. Cut it into groups and use --match, or fit without --test."
        )


def require_affordable(table: DyadTable, resamples: int, per_tie: int, max_work: float) -> None:
    steps = per_tie * table.net.ties
    size = f"{resamples:,} resamples of {steps:,} swaps and one fit each"
    cost.require(resamples * (table.work + steps), max_work, size, "Ask for fewer resamples")


def resample(
    net: Network,
    models: Sequence[tuple[Spec, Array]],
    indices: range,
    per_tie: int,
    seed: int,
    threads: int | None = None,
    label: str | None = "swap test",
) -> list[Resample]:
    """Refit each (specification, observed estimate) on the resamples with these indices.

    The chain runs out to a hub, and from there afresh for each resample, so the resamples are
    exchangeable with the observed network however slowly it mixes. Each depends only on the seed
    and its index. The models must agree on matches and reciprocity.
    """
    designs = [Design(net, spec) for spec, _ in models]
    chain, ends = Chain.start(net, designs[0].held)
    steps = per_tie * net.ties
    hub, _ = chain.run(ends, steps, np.random.SeedSequence(seed, spawn_key=[0]))

    def refit(swapped: Network, design: Design, start: Array) -> float:
        table = DyadTable(swapped, design, threads=1, max_work=math.inf, quiet=True)
        for guess in (start, None):
            try:
                best = MODELS[design.spec.model].maximum(table, guess)
                return float(best.estimate[design.names.index("closure")])
            except FitError as error:
                if "closure" in error.falling:  # as on a sparse network with no triangle
                    return -math.inf
        return math.inf  # any other failure counts against closure

    def one(index: int) -> Resample:
        ends, accepted = chain.run(hub, steps, np.random.SeedSequence(seed, spawn_key=[1, index]))
        swapped = chain.network(net, ends)
        closure = [refit(swapped, d, start) for d, (_, start) in zip(designs, models, strict=True)]
        moved = changed_ties(net.rows, swapped.rows) / len(net.rows.node)
        return Resample(closure, moved, accepted)

    # On a tiny network the time goes to Python, and threads would only queue for its lock.
    return list(in_parallel(one, indices, 1 if steps < 20_000 else threads, label))
