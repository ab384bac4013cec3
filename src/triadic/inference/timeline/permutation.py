"""The test of closure that permutes the order of the windows.

It is exact if the windows are exchangeable, whatever fixed groups, space or meetings they hold.
"""

import math

import numpy as np

from triadic.core.compiled import in_parallel
from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.lagged.likelihood import LaggedFit, estimate
from triadic.models.lagged.table import LaggedDesign, LaggedTable
from triadic.results.timeline import OrderTest

TIE = 1e-4  # in standard errors; ten times the precision of a fit
# Below this many rows the time goes to Python, and threads would only queue for its lock.
THREADED_ROWS = 20_000


def possible(windows: int, wanted: int) -> int:
    """How many of the wanted permutations there are, besides the observed order.

    >>> possible(5, 999), possible(10, 999)
    (119, 999)
    """
    return min(wanted, math.factorial(windows) - 1)


def other_orders(windows: int, wanted: int, seed: int) -> list[Array]:
    """Orders drawn without replacement; all of them, sorted, if there are no more than wanted."""
    rng, number = np.random.default_rng(seed), possible(windows, wanted)
    observed = tuple(range(windows))
    orders = {observed}
    while len(orders) <= number:
        orders.add(tuple(rng.permutation(windows).tolist()))
    return [np.array(order) for order in sorted(orders - {observed})]


def order_test(
    design: LaggedDesign,
    observed: LaggedFit,
    permutations: int,
    seed: int,
    threads: int | None = None,
    quiet: bool = False,
) -> OrderTest:
    """Rank the closure coefficient among those of other orders, in the upper tail."""

    def closure(order: Array) -> float:
        table = LaggedTable(design, order, threads=1, quiet=True)
        for start in (observed.estimate, None):
            try:
                return estimate(table, start).estimate["closure"]
            except FitError as error:
                if "closure" in error.falling:  # no pair met after it shared a partner
                    return -math.inf
        return math.inf  # any other failure counts against closure

    windows = design.panel.windows
    orders = other_orders(windows, permutations, seed)
    threads = 1 if design.rows.sum() < THREADED_ROWS else threads
    label = None if quiet else "permutation test"
    values = np.array(list(in_parallel(closure, orders, threads, label)))
    null = values[np.isfinite(values)]
    gap = (values - observed.estimate["closure"]) / observed.se["closure"]
    return OrderTest(
        p=float(1 + (gap >= -TIE).sum()) / (1 + len(orders)),
        null_mean=float(null.mean()) if len(null) else None,
        null_sd=float(null.std(ddof=1)) if len(null) > 1 else None,
        resamples=len(orders),
        every_order=len(orders) + 1 == math.factorial(windows),
        seed=seed,
        failed=len(orders) - len(null),
        undecided=int(((np.abs(gap) <= TIE) | (values == math.inf)).sum()),
    )
