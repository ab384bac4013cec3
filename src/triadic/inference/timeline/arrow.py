"""The arrow of time: do yesterday's shared partners tell more about today than tomorrow's do?

Change of any kind makes the two equally informative, and closure makes yesterday's more so.
"""

import math
from dataclasses import replace

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Rows
from triadic.errors import FitError
from triadic.models.lagged.blocks import Block
from triadic.models.lagged.likelihood import LaggedFit, estimate
from triadic.models.lagged.panel import Panel
from triadic.models.lagged.two_sided import TwoSidedDesign, TwoSidedTable
from triadic.models.spec import Spec
from triadic.results.arrow import FEWEST_WINDOWS, Arrow, Side
from triadic.statistics import cost

# A pair's count in one window grows only with its logarithm above this. Else a few bursts decide
# the arrow, which costs both level and power.
EXACT_UP_TO = 8
# The arrow and the two coefficients, from those of the difference and of the sum.
CONTRASTS = {"closure": (2, 1, -1), "both:closure": (0, 1, 1)}


def arrow_of(
    panel: Panel,
    spec: Spec,
    threads: int | None = None,
    max_work: float = cost.MAX_WORK,
    quiet: bool = False,
) -> Arrow:
    """A TriadicError says why there is none."""
    design = TwoSidedDesign(_damped(panel), spec)
    source, target, _ = panel.joined.edges()
    inner = len(np.unique(panel.window[source[design.used[source] & design.used[target]]]))
    if inner < FEWEST_WINDOWS - 2:
        raise FitError(
            f"Only {inner} windows have an edge between nodes that are also present in the "
            f"windows before and after, and the arrow needs {FEWEST_WINDOWS - 2}. Use longer ones."
        )
    size = f"{design.rows.sum():,} dyads over all windows"
    cost.require(design.work, max_work, size, "Use a shorter period or fewer nodes")
    table = TwoSidedTable(design, threads, quiet)
    try:
        fit = estimate(table)
    except FitError as error:
        raise FitError(
            "The arrow's model has no unique maximum. It needs pairs that meet again, and pairs "
            "that meet beside a window in which they share a partner. Use longer windows, or drop "
            "a term that you added."
        ) from error
    contrasts = np.array([CONTRASTS.get(name, (0, 0, 0)) for name in fit.estimate], float)
    values = np.array(list(fit.estimate.values())) @ contrasts
    errors = np.sqrt(_variances(table, fit, contrasts))
    if not (errors > 0).all() or not math.isfinite(errors.sum()):
        raise FitError("The arrow's model fits every count, so it has no error. Use more events.")
    arrow, before, after = map(Side, values.tolist(), errors.tolist())
    return Arrow(*arrow, before=before, after=after, df=inner - 1)


def _damped(panel: Panel) -> Panel:
    start, node, count = panel.joined.rows
    large = np.rint(EXACT_UP_TO * (1 + np.log(count / EXACT_UP_TO))).astype(count.dtype)
    rows = Rows(start, node, np.where(count > EXACT_UP_TO, large, count))
    return replace(panel, joined=replace(panel.joined, rows=rows))


def _variances(table: TwoSidedTable, fit: LaggedFit, contrasts: Array) -> Array:
    """Rows depend on one another if they share a node or a window.

    The sum over nodes counts each dyad twice. The result is never below that of dyads alone.
    """
    names, nodes = table.design.names, table.design.panel.net.n
    width = contrasts.shape[1]
    slopes = np.zeros((len(names), 1 + width))
    pulls = fit.covariance @ contrasts
    slopes[list(map(names.index, fit.estimate))] = np.c_[list(fit.estimate.values()), pulls]
    levels = np.c_[fit.intercepts, -fit.centres @ pulls]

    def sums(block: Block) -> tuple[Array, Array, Array]:
        """Of the rows' influences: by node, by window, and the squares of those by dyad."""
        by_node, by_window = np.zeros((nodes, width)), np.zeros((len(levels), width))
        by_dyad, squares = np.zeros_like(by_node), np.zeros(width)
        linear = np.einsum("kc,kr->cr", slopes, block.x)
        order = np.argsort(block.source, kind="stable")
        _add_influences(block, linear, levels, order, by_node, by_window, by_dyad, squares)
        return by_node, by_window, squares

    by_node = by_window = dyads = np.zeros(width)
    for parts in table.map(sums):
        by_node, by_window, dyads = by_node + parts[0], by_window + parts[1], dyads + parts[2]
    return np.max([(by_node**2).sum(axis=0) - dyads, dyads, (by_window**2).sum(axis=0)], axis=0)


@kernel
def _add_influences(
    block: Block,
    linear: Array,
    levels: Array,
    order: Array,
    by_node: Array,
    by_window: Array,
    by_dyad: Array,
    squares: Array,
) -> None:
    """A row's influence is its residual, times its centred covariates, times the covariance.

    `order` lists the rows by source, and `by_dyad` is scratch space for one source's targets.
    """
    first = 0
    for place in range(len(order)):
        r = order[place]
        i, j, t = block.source[r], block.target[r], block.window[r]
        expected = block.xi[r] * math.exp(linear[0, r] + levels[t, 0]) if block.xi[r] > 0 else 0.0
        for c in range(len(squares)):
            influence = (block.edges[r] - expected) * (linear[1 + c, r] + levels[t, 1 + c])
            by_dyad[j, c] += influence
            by_window[t, c] += influence
        if place + 1 < len(order) and block.source[order[place + 1]] == i:
            continue
        for done in order[first : place + 1]:
            j = block.target[done]
            for c in range(len(squares)):
                by_node[i, c] += by_dyad[j, c]
                by_node[j, c] += by_dyad[j, c]
                squares[c] += by_dyad[j, c] ** 2
                by_dyad[j, c] = 0
        first = place + 1
