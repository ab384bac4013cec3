"""The likelihood of a panel's table: one multinomial per window, with shared coefficients."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel, reordering_kernel
from triadic.core.network import Array
from triadic.errors import FitError
from triadic.models.lagged.blocks import Block, PanelTable
from triadic.models.solvers.existence import require_maximum
from triadic.models.solvers.newton import Objective, invert, maximise

REDUNDANT = 1e-10  # the share of a column's spread that must be its own; rounding leaves far less
NEAR = 1e-13  # a step that adds less variance than this to log Ω stays on the quadratic
CHUNK = 256  # rows that are summed together, from the processor's first cache


class LaggedFit(NamedTuple):
    """The coefficients and their errors, by name. A term that adds nothing has neither."""

    estimate: dict[str, float]
    se: dict[str, float]
    covariance: Array  # in the order of `estimate`
    intercepts: Array  # per window: a row's expected count is Ξ exp(θ·x + this)
    centres: Array  # per window: the expected mean of those covariates over its edges


class Ties(NamedTuple):
    """What the rows with an edge say of each window."""

    edges: Array
    anchor: Array  # the covariates of one such row
    mean: Array  # the covariates' mean over the edges
    rows: list[Array]  # each row's covariates, less its window's anchor


def estimate(table: PanelTable, start: Mapping[str, float] | None = None) -> LaggedFit:
    """The maximum of the likelihood, without the terms that the others make redundant."""
    if start is None and (sample := table.sample()):
        with suppress(FitError):  # a start from the sample saves most passes over a large table
            start = estimate(sample).estimate
    ties = _ties(table)
    everything = list(range(len(table.design.names)))
    try:
        return _maximum(table, ties, everything, start or {})
    except FitError:
        columns = _distinct_columns(table, ties)
        if columns == everything:
            raise
    return _maximum(table, ties, columns, start or {})


def _ties(table: PanelTable) -> Ties:
    def tied(block: Block) -> Block:
        keep = np.flatnonzero(block.edges)
        return Block(*(column[..., keep] for column in block))

    blocks = list(table.map(tied))
    windows = table.design.panel.windows
    edges, anchor = np.zeros(windows), np.zeros((windows, len(table.design.names)))
    sums = np.zeros_like(anchor)
    for block in blocks:
        anchor[block.window] = block.x.T
        edges += np.bincount(block.window, block.edges, windows)
    for block in blocks:
        block.x[:] -= anchor[block.window].T
        for k, column in enumerate(block.x):
            sums[:, k] += np.bincount(block.window, block.edges * column, windows)
    mean = anchor + sums / np.maximum(edges, 1)[:, None]
    return Ties(edges, anchor, mean, [block.x.T for block in blocks])


def _gaps(table: PanelTable, ties: Ties) -> Iterator[Array]:
    """The covariates of every row that can have an edge, less its window's anchor."""
    return table.map(lambda block: (block.x.T - ties.anchor[block.window])[block.xi > 0])


def _distinct_columns(table: PanelTable, ties: Ties) -> list[int]:
    """Each column that varies within a window, beyond what the columns before it explain."""
    left = np.asarray(sum(rows.T @ rows for rows in _gaps(table, ties)))
    spread = left.diagonal().copy()
    closure, *others = range(len(spread))
    columns = []
    for k in (*others, closure):  # closure is last, so it never stands in for another term
        if left[k, k] > REDUNDANT * spread[k]:
            columns.append(k)
            left = left - np.outer(left[k], left[k]) / left[k, k]
    if closure not in columns:
        raise FitError(
            "The lagged model cannot measure closure: the shared partners of the window before "
            "are the same on every dyad, or follow from the other terms. Use longer windows.",
            ["closure"],
        )
    return sorted(columns)


def _maximum(
    table: PanelTable, ties: Ties, columns: list[int], start: Mapping[str, float]
) -> LaggedFit:
    names = [table.design.names[k] for k in columns]
    try:
        require_maximum(
            names,
            lambda: (rows[:, columns] for rows in ties.rows),
            lambda: (rows[:, columns] for rows in _gaps(table, ties)),
        )
    except FitError as error:
        raise FitError(
            f"The lagged model has no finite estimate for {' and '.join(error.terms)}. It needs "
            "pairs that meet again, and pairs that meet after they shared a partner. Use longer "
            "windows, or drop a term that you added.",
            error.terms,
            error.falling,
        ) from error
    later = ties.edges > 0
    edges, among = ties.edges[later], np.ix_(columns, columns)
    latest = np.zeros(0)  # the sums of the last pass, which is as good as at the maximum

    def objective(theta: Array) -> tuple[float, Array, Array]:
        """Around each window's mean, the value is −Σ_t m_t log Σ Ξ Ω."""
        nonlocal latest
        every = np.zeros(ties.mean.shape[1])
        every[columns] = theta
        parts = table.map(lambda block: _moments(block.x, block.xi, block.window, every, ties.mean))
        latest = sums = np.asarray(sum(parts))[later]
        total = sums[:, -1, -1]
        if not np.isfinite(sums).all():  # too long a step, which will be halved
            return -math.inf, theta, sums[0][among]
        mean = sums[:, -1, columns] / total[:, None]
        squares = np.einsum("t,tkl->kl", edges / total, sums)[among]
        squares += np.tril(squares, -1).T
        information = squares - np.einsum("t,tk,tl->kl", edges, mean, mean)
        return -float(edges @ np.log(total)), -edges @ mean, information

    theta = np.array([start.get(name, 0.0) for name in names])
    best = maximise(_sparing(objective, edges.sum()), theta, names, int(edges.sum()))
    covariance, total = invert(best.information), latest[:, -1, -1]
    intercepts, centres = np.full(len(later), -math.inf), ties.mean[:, columns]
    intercepts[later] = np.log(edges / total) - centres[later] @ best.estimate
    centres[later] += latest[:, -1, columns] / total[:, None]
    return LaggedFit(
        dict(zip(names, best.estimate.tolist(), strict=True)),
        dict(zip(names, np.sqrt(covariance.diagonal()).tolist(), strict=True)),
        covariance,
        intercepts,
        centres,
    )


def _sparing(objective: Objective, edges: float) -> Objective:
    """The same objective, without a pass over the table for Newton's last, tiny steps."""
    last = None

    def spared(theta: Array) -> tuple[float, Array, Array]:
        nonlocal last
        if last is not None:
            known, value, gradient, information = last
            step = theta - known
            bend = information @ step
            if np.abs(step) @ np.abs(information) @ np.abs(step) < NEAR * edges:
                return value + step @ (gradient - bend / 2), gradient - bend, information
        found = objective(theta)
        if math.isfinite(found[0]):
            last = (theta, *found)
        return found

    return spared


@reordering_kernel
def _dot(a: Array, k: int, b: Array, h: int, length: int) -> float:
    total = 0.0
    for r in range(length):
        total += a[k, r] * b[h, r]
    return total


@kernel
def _moments(x: Array, xi: Array, window: Array, theta: Array, centre: Array) -> Array:
    """Per window, the lower triangle of Σ w z z', with z = (x − centre, 1) and w = Ξ Ω."""
    size = len(theta)
    sums = np.zeros((len(centre), size + 1, size + 1))
    z, wz, w = np.ones((size + 1, CHUNK)), np.empty((size + 1, CHUNK)), np.empty(CHUNK)
    low = 0
    while low < len(xi):
        t = window[low]
        length = np.searchsorted(window[low : low + CHUNK], t + 1)
        w[:] = 0
        for k in range(size):
            column, middle, slope = x[k, low:], centre[t, k], theta[k]
            for r in range(length):
                z[k, r] = column[r] - middle
                w[r] += slope * z[k, r]
        for r in range(length):
            w[r] = xi[low + r] * math.exp(w[r]) if xi[low + r] > 0 else 0.0
        for k in range(size + 1):
            for r in range(length):
                wz[k, r] = w[r] * z[k, r]
            for h in range(k + 1):
                sums[t, k, h] += _dot(wz, k, z, h, length)
        low += length
    return sums
