"""Kernels that walk the two-paths from a run of nodes, with O(n) scratch space."""

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Rows
from triadic.core.prefetch import prefetch

CACHED_NODES = 30_000  # up to here, a network stays in the processor's cache
TIED = 2**62  # added to a target's sum, above any real one: the source has a tie to it


def count_two_paths(first: Rows, second: Rows, upper: bool) -> Array:
    """How many two-paths the walk takes from each node."""
    paths = np.zeros(len(first.start) - 1, np.int64)
    _count(first, second.start[1:] - second.start[:-1], upper, paths)
    return paths


@kernel
def _count(first: Rows, left: Array, upper: bool, paths: Array) -> None:
    """`left` is each node's number of second legs that the walk can still take."""
    for i in range(len(paths)):
        for p in range(first.start[i], first.start[i + 1]):
            left[first.node[p]] -= upper
            paths[i] += left[first.node[p]]


@kernel
def _fetch_ahead(i: int, first: Rows, second: Rows, floor: int, sums: Array) -> None:
    """Request all that the walk from i will touch, so that the waits for memory overlap."""
    start, node, value = second
    for p in range(first.start[i], first.start[i + 1]):
        if p + 16 < len(first.node):
            prefetch(start, first.node[p + 16] + 1)
            end = start[first.node[p + 8] + 1]
            for back in (1, 17):
                prefetch(node, end - back)
            for back in (1, 9, 17):
                prefetch(value, end - back)
        h = first.node[p]
        for q in range(start[h + 1] - 1, start[h] - 1, -1):
            if node[np.uint64(q)] <= floor:
                break
            prefetch(sums, node[np.uint64(q)])


@kernel
def walk_from(
    i: int, first: Rows, second: Rows, upper: bool, cap: int, sums: Array, met: Array, size: int
) -> int:
    """Add min(first[i, h], second[h, j], cap) into sums[j], and append each new j to `met`."""
    return walk_closing(i, first, second, upper, cap, sums, met, size, sums)[0]


@kernel
def walk_closing(
    i: int,
    first: Rows,
    second: Rows,
    upper: bool,
    cap: int,
    sums: Array,
    met: Array,
    size: int,
    closing: Array,
) -> tuple[int, float]:
    """The same, and how much of it the counts `closing[j]` close, where sums[j] is marked TIED."""
    floor, closed = i if upper else -1, 0.0
    if len(sums) > CACHED_NODES:
        _fetch_ahead(i, first, second, floor, sums)
    start, node, value = second
    for p in range(first.start[i], first.start[i + 1]):
        h = first.node[p]
        near, closed_here = min(first.value[p], cap), np.int64(0)
        for q in range(start[h + 1] - 1, start[h] - 1, -1):
            at = np.uint64(q)  # unsigned indices skip the check for wrap-around
            j = node[at]
            if j <= floor:
                break
            before = sums[j]
            met[np.uint64(size)] = j
            size += before == 0
            weight = min(near, value[at])
            sums[j] = before + weight
            # A branch would often be mispredicted. Untied targets read entry 0, which is cached.
            tied = np.uint32(before >= TIED)
            closed_here += min(weight, closing[j * tied]) * tied
        closed += float(closed_here)
    return size, closed


@kernel
def subtract(i: int, less: Rows, sums: Array) -> float:
    """Take row i of `less`, which is undirected, off the sums for j > i, and return its total."""
    total = 0.0
    for p in range(less.start[i], less.start[i + 1]):
        if less.node[p] > i:
            sums[less.node[p]] -= less.value[p]
            total += less.value[p]
    return total


def list_partners(
    low: int, high: int, first: Rows, second: Rows, upper: bool, cap: int, less: Rows, most: int
) -> tuple[Array, Array, Array]:
    """Source, target and statistic of the dyads, `most` at most, that have a shared partner."""
    n = len(first.start) - 1
    sums, met = np.zeros(n, np.int64), np.empty(n + 1, np.uint32)
    source, target, value = (np.empty(most, kind) for kind in (np.int32, np.int32, np.int64))
    found = _list(low, high, first, second, upper, cap, less, sums, met, (source, target, value))
    return source[:found], target[:found], value[:found]


@kernel
def _list(
    low: int,
    high: int,
    first: Rows,
    second: Rows,
    upper: bool,
    cap: int,
    less: Rows,
    sums: Array,
    met: Array,
    listed: tuple[Array, Array, Array],
) -> int:
    source, target, value = listed
    found = 0
    for i in range(low, high):
        size = walk_from(i, first, second, upper, cap, sums, met, np.int64(0))  # type: ignore[arg-type]
        subtract(i, less, sums)
        for k in range(size):
            j = met[k]
            if j != i and sums[j] > 0:
                source[found], target[found], value[found] = i, j, sums[j]
                found += 1
            sums[j] = 0
    return found


def partners_at(
    source: Array, target: Array, first: Rows, second: Rows, upper: bool, cap: int, less: Rows
) -> Array:
    """The statistic of these dyads, which come sorted by their source."""
    n, found = len(first.start) - 1, np.zeros(len(source), np.int64)
    if len(first.node):
        sums, met = np.zeros(n, np.int64), np.empty(n + 1, np.uint32)
        _read(source, target, first, second, upper, cap, less, sums, met, found)
    return found


@kernel
def _read(
    source: Array,
    target: Array,
    first: Rows,
    second: Rows,
    upper: bool,
    cap: int,
    less: Rows,
    sums: Array,
    met: Array,
    found: Array,
) -> None:
    row = 0
    while row < len(source):
        i = source[row]
        size = walk_from(i, first, second, upper, cap, sums, met, np.int64(0))  # type: ignore[arg-type]
        subtract(i, less, sums)
        while row < len(source) and source[row] == i:
            found[row] = sums[target[row]]
            row += 1
        for k in range(size):
            sums[met[k]] = 0
