"""Robust errors by the node jackknife."""

import math

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array, Network
from triadic.core.subnetwork import without
from triadic.errors import FitError
from triadic.inference.influence import by_influence
from triadic.models.likelihoods import node_effects
from triadic.models.likelihoods.registry import climb, likelihood_of
from triadic.models.spec import FROM_COUNTS
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.results.fit import FitData
from triadic.results.robust import Robust
from triadic.statistics import cost

QUICK = 6e8  # steps; some seconds
GROUPS = (100, 40)  # where a refit per node is not quick; fewer would make the errors too noisy
REFIT = 50_000  # steps that a refit takes however small the network is
PER_TIE = 30  # steps to copy a tie and sum it up
PER_TWO_COLUMNS = 400  # steps to check for a maximum and solve for it, which count if many
THREADED_WORK = 150_000  # a smaller refit is mostly Python, where threads only queue


def jackknife(
    net: Network,
    fit: FitData,
    only_if_quick: bool = False,
    threads: int | None = None,
    max_work: float = cost.MAX_WORK,
) -> Robust | None:
    """Leave out each node or group of nodes in turn, recompute everything, and refit.

    Raises FitError if a refit has no maximum.
    """
    design = Design(net, fit.spec)
    table = DyadTable(net, design, threads, max_work)
    if fit.spec.node_effects and not fit.labels.keys() & FROM_COUNTS:
        return by_influence(*node_effects.solved(table, fit.estimate))
    work = _refit_work(table)
    choices = [net.n, *(groups for groups in GROUPS if groups < net.n)]
    groups = next((groups for groups in choices if groups * work <= QUICK), choices[-1])
    if only_if_quick and groups * work > QUICK:
        return None
    cost.require(groups * work, max_work, f"{groups} refits for robust errors", "Drop --robust")

    # Equal sizes keep the effect of a smaller network out of the spread; the last group may
    # repeat some nodes for that. The order is fixed, so the errors need no seed.
    size = math.ceil(net.n / groups)
    order = np.random.default_rng(0).permutation(net.n)
    left_out = list(np.resize(order, (math.ceil(net.n / size), size)))

    def refit(nodes: Array) -> Array:
        try:
            return _refit(without(net, nodes), design, fit.estimate)
        except FitError as error:
            others = f" and {size - 1:,} others" if size > 1 else ""
            raise FitError(
                f"without the node {net.nodes[nodes[0]]!r}{others}, the model cannot be fitted "
                f"({', '.join(error.terms) or 'no edges are left'})"
            ) from error

    threads = 1 if work < THREADED_WORK else threads
    refits = np.array(list(in_parallel(refit, left_out, threads, "robust errors")))
    spread = (net.n - size) / size * refits.var(axis=0)
    of_dyads = likelihood_of(fit.spec).dyad_variance(table, fit.estimate)
    return Robust.of(fit.names, spread, of_dyads, len(refits), size)


def _refit(net: Network, full: Design, estimate: Array) -> Array:
    """In the order of `full`. NaN for a coefficient that is gone, or has another reference now."""
    design = Design(net, full.spec)
    table = DyadTable(net, design, threads=1, max_work=math.inf, quiet=True)
    known = dict(zip(full.names, estimate, strict=True))
    start = np.array([known.get(name, 0.0) for name in design.names])
    found = dict(zip(design.names, climb(table, start), strict=True))
    for before, after in zip(full.terms, design.terms, strict=True):
        if before.references != after.references:
            found |= dict.fromkeys(before.names, math.nan)
    return np.array([found.get(name, math.nan) for name in full.names])


def _refit_work(table: DyadTable) -> float:
    """The steps of one refit."""
    spec = table.design.spec
    work = REFIT + PER_TIE * table.net.ties + table.work
    if table.route != "listed":
        work *= table.design.widening
    if table.design.widening > 1:
        work += PER_TWO_COLUMNS * len(table.design.columns) ** 2
    return work * (3 if spec.likelihood == "wallenius" else 1)
