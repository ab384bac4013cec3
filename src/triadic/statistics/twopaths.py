"""Kernels that walk the two-paths from a run of nodes, with O(n) scratch space."""

import numpy as np

from triadic.core.compiled import kernel, prefetch
from triadic.core.network import Array, Rows

CACHED_NODES = 30_000  # up to here, a network stays in the processor's cache


@kernel
def count_two_paths(first: Rows, second: Rows, upper: bool) -> Array:
    """How many two-paths the walk takes from each node."""
    n = len(first.start) - 1
    paths = np.zeros(n, np.int64)
    left = np.empty(n, np.int64)
    for h in range(n):
        left[h] = second.start[h + 1] - second.start[h]
    for i in range(n):
        for p in range(first.start[i], first.start[i + 1]):
            left[first.node[p]] -= upper
            paths[i] += left[first.node[p]]
    return paths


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
def _walk(
    i: int, first: Rows, second: Rows, upper: bool, cap: int, sums: Array, met: Array, size: int
) -> int:
    """Add min(first[i, h], second[h, j], cap) into sums[j], and append each new j to `met`."""
    floor = i if upper else -1
    if len(sums) > CACHED_NODES:
        _fetch_ahead(i, first, second, floor, sums)
    start, node, value = second
    for p in range(first.start[i], first.start[i + 1]):
        h = first.node[p]
        near = min(first.value[p], cap)
        for q in range(start[h + 1] - 1, start[h] - 1, -1):
            at = np.uint64(q)  # unsigned indices skip the check for wrap-around
            j = node[at]
            if j <= floor:
                break
            before = sums[j]
            met[np.uint64(size)] = j
            size += before == 0
            sums[j] = before + min(near, value[at])
    return size


@kernel
def list_partners(
    low: int, high: int, first: Rows, second: Rows, upper: bool, cap: int, most: int
) -> tuple[Array, Array, Array]:
    """Source, target and statistic of the dyads, `most` at most, that have a shared partner."""
    n = len(first.start) - 1
    sums, met = np.zeros(n, np.int64), np.empty(n + 1, np.uint32)
    source, target = np.empty(most, np.int32), np.empty(most, np.int32)
    value = np.empty(most, np.int64)
    found = 0
    for i in range(low, high):
        for k in range(_walk(i, first, second, upper, cap, sums, met, np.int64(0))):  # type: ignore[arg-type]
            j = met[k]
            if j != i:
                source[found], target[found], value[found] = i, j, sums[j]
                found += 1
            sums[j] = 0
    return source[:found], target[:found], value[:found]


@kernel
def _mark_ties(i: int, out: Rows, back: Rows, upper: bool, met: Array, counts: Array) -> int:
    """Start `met` with the nodes tied to i, and note the counts out and back."""
    n = len(out.start) - 1
    p, q, size = out.start[i], back.start[i], 0
    while p < out.start[i + 1] or q < back.start[i + 1]:
        receiver = int(out.node[p]) if p < out.start[i + 1] else n
        sender = int(back.node[q]) if q < back.start[i + 1] else n
        j = min(receiver, sender)
        met[size] = j
        counts[size, 0] = out.value[p] if receiver == j else 0
        counts[size, 1] = back.value[q] if sender == j else 0
        p += receiver == j
        q += sender == j
        size += j > i or not upper
    return size


@kernel
def collapse(
    low: int,
    high: int,
    first: Rows,
    second: Rows,
    upper: bool,
    cap: int,
    out: Rows,
    back: Rows,
    sender: Array,
    nodes: Array,
    totals: Array,
    slots: int,
) -> tuple[Array, Array, bool]:
    """Sum the dyads of a run of nodes into a hash table, one row per distinct covariate row.

    Ξ_ij is `sender[i] * nodes[j, 0] + nodes[i, 1] + nodes[j, 1]`, and `nodes[:, 2:]` holds the
    groups. Keys are (shared partners, count back, pattern of matches); values are (Ξ, edges,
    dyads, ties). The last rows, one per pattern, hold the dyads that the walk never meets. They
    come by subtraction from `totals`, node by node and before any product is taken, so that
    huge counts cancel exactly. The flag is false if `slots`, a power of two, was too small.
    """
    n, patterns = len(sender), totals.shape[1]
    keys = np.zeros((slots + patterns, 3), np.int64)
    table = np.zeros((slots + patterns, 4))
    sums, met = np.zeros(n, np.int64), np.empty(n + 1, np.uint32)
    counts = np.empty((n + 1, 2), np.int64)
    seen = np.empty((n + 1, 3))
    rest = np.empty((patterns, 3))
    used = 0
    for i in range(low, high):
        # Starting i and its ties at 1 keeps the walk from listing them a second time.
        ties = _mark_ties(i, out, back, upper, met, counts)
        for k in range(ties):
            sums[met[k]] = 1
        sums[i] = 1
        size = _walk(i, first, second, upper, cap, sums, met, ties)
        sums[i] = 0

        # A loop of its own lets the waits for memory overlap.
        for k in range(size):
            prefetch(nodes, met[min(k + 32, size - 1)])
            j = met[k]
            pattern = 0
            for g in range(2, nodes.shape[1]):
                pattern |= int(nodes[i, g] == nodes[j, g]) << (g - 2)
            seen[k, 0], seen[k, 1], seen[k, 2] = nodes[j, 0], nodes[j, 1], pattern

        for pattern in range(patterns):
            for c in range(3):
                rest[pattern, c] = totals[i, pattern, c]
        for k in range(size):
            partners, pattern = sums[met[k]], int(seen[k, 2])
            sums[met[k]] = 0
            count = returned = 0
            if k < ties:
                partners, count, returned = partners - 1, counts[k, 0], counts[k, 1]
            slot = ((partners * 2654435761 + returned * 805459861 + pattern * 3674653429) >> 8) & (
                slots - 1
            )
            while table[slot, 2] > 0 and (
                keys[slot, 0] != partners or keys[slot, 1] != returned or keys[slot, 2] != pattern
            ):
                slot = (slot + 1) & (slots - 1)
            if table[slot, 2] == 0:
                used += 1
                if 2 * used > slots:
                    return keys, table, False
                keys[slot, 0], keys[slot, 1], keys[slot, 2] = partners, returned, pattern
            table[slot, 0] += sender[i] * seen[k, 0] + nodes[i, 1] + seen[k, 1]
            table[slot, 1] += count
            table[slot, 2] += 1
            table[slot, 3] += count > 0
            rest[pattern, 0] -= seen[k, 0]
            rest[pattern, 1] -= seen[k, 1]
            rest[pattern, 2] -= 1

        for pattern in range(patterns):
            weight, spread, dyads = rest[pattern, 0], rest[pattern, 1], rest[pattern, 2]
            keys[slots + pattern, 2] = pattern
            table[slots + pattern, 0] += dyads * nodes[i, 1]
            table[slots + pattern, 2] += dyads
            if weight > 0:
                table[slots + pattern, 0] += sender[i] * weight + spread

    kept = 0
    for slot in range(slots + patterns):
        if table[slot, 2] > 0:
            for c in range(3):
                keys[kept, c] = keys[slot, c]
            for c in range(4):
                table[kept, c] = table[slot, c]
            kept += 1
    return keys[:kept], table[:kept], True
