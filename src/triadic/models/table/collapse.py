"""The kernel that sums the dyads of a run of nodes, one row per distinct row of covariates."""

import math
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Rows
from triadic.core.prefetch import prefetch
from triadic.models.table.cells import CLASS, DYADS, GROUPS, RECEIVER, SPREAD, Cells
from triadic.statistics.partners import Walk
from triadic.statistics.twopaths import CACHED_NODES, TIED, subtract, walk_closing

# The columns of a row's key. Its block is its source's class and its cell, as one number.
PARTNERS, RETURNED, BLOCK = range(3)
# The columns of a row's sums. With a `Decay`, a sum for each power of the distance follows them.
SUMS = 7
XI, EDGES, SIZE, TIES, SQUARES, OVER_XI, TIMES_XI = range(SUMS)
DISTANCE_POWERS = 16
CELL, LEVEL, ROW = 2, 3, 4  # in `Scratch.seen`, after RECEIVER and SPREAD
OUT, BACK = range(2)
AHEAD = 32  # nodes to request from memory before they are needed


class Decay(NamedTuple):
    """A dyad counts exp(slope × the distance between its ends' numbers) times."""

    numbers: Array = np.zeros(0)
    slope: float = 0.0


class Scratch(NamedTuple):
    """What is known of the targets that the walk from one source has met."""

    met: Array  # those targets; the tied ones come first
    partners: Array  # per node: its shared partners, plus TIED if it is tied; 0 between sources
    closing: Array  # per tied node: the count OUT
    counts: Array  # per tied target: the counts OUT and BACK
    seen: Array  # per target: its RECEIVER, SPREAD, CELL, LEVEL and ROW
    rest: Array  # per cell: the source's totals, less the targets met


def collapse(
    low: int,
    high: int,
    walk: Walk,
    out: Rows,
    back: Rows,
    sender: Array,
    cells: Cells,
    levels: Array,
    decay: Decay,
    slots: int,
) -> tuple[Array, Array, float] | None:
    """Keys, sums and closed two-paths of the sources `low` to `high`; None if `slots` is too small.

    The first `slots` rows, a power of two, are a hash table for the dyads that have a tie or a
    two-path. After them comes one row per block, for the dyads that the walk never meets.
    `levels` are the `Levels.parts`, or empty. A met dyad's level takes the place of its class.
    """
    n, per_source = len(sender), cells.totals.shape[1]
    rows = slots + len(cells.examples) * per_source
    keys = np.zeros((rows, 3), np.int64)
    sums = np.zeros((rows, SUMS + DISTANCE_POWERS if len(decay.numbers) else SUMS))
    scratch = Scratch(
        np.empty(n + 1, np.uint32),
        np.zeros(n, np.int64),
        np.empty(n, np.int64),
        np.empty((n + 1, 2), np.int64),
        np.empty((n + 1, 5)),
        np.empty((per_source, 3)),
    )
    kept, closed = _fill(
        low, high, walk, out, back, sender, cells, levels, decay, scratch, keys, sums, slots
    )
    return (keys[:kept].copy(), sums[:kept].copy(), closed) if kept >= 0 else None


def merged(keys: Array, sums: Array) -> tuple[Array, Array]:
    """One row per distinct key."""
    order = np.lexsort(keys.T)
    keys = keys[order]
    first = np.flatnonzero(np.append(True, (keys[1:] != keys[:-1]).any(axis=1)))
    return keys[first], np.add.reduceat(sums[order], first)


@kernel
def _fill(
    low: int,
    high: int,
    walk: Walk,
    out: Rows,
    back: Rows,
    sender: Array,
    cells: Cells,
    levels: Array,
    decay: Decay,
    scratch: Scratch,
    keys: Array,
    sums: Array,
    slots: int,
) -> tuple[int, float]:
    """How many rows are in use, or -1 if the hash table is too small; and the closed two-paths."""
    used, closed = 0, 0.0
    for i in range(low, high):
        ties = _mark_ties(i, out, back, walk.upper, scratch.met, scratch.counts)
        size, closed_here = _meet(i, walk, ties, scratch)
        closed += closed_here
        _look_up(i, size, cells.nodes, levels, scratch)
        room = slots // 2 - used
        added = _add_met(i, ties, size, sender, cells, scratch, keys, sums, slots, room)
        if added > room:
            return -1, 0.0
        used += added
        if len(decay.numbers):
            _add_distances(i, size, sender, cells.nodes, decay, scratch, sums)
        _add_unmet(i, sender, cells.nodes, scratch.rest, keys, sums, slots)
    return _pack(keys, sums), closed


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
        counts[size, OUT] = out.value[p] if receiver == j else 0
        counts[size, BACK] = back.value[q] if sender == j else 0
        p += receiver == j
        q += sender == j
        size += j > i or not upper
    return size


@kernel
def _meet(i: int, walk: Walk, ties: int, scratch: Scratch) -> tuple[int, float]:
    """Walk the two-paths from i: how many targets are then in `met`, and the closed weight."""
    met, partners, closing = scratch.met, scratch.partners, scratch.closing
    first, second, upper, cap, less = walk
    # Starting i and its ties above 0 keeps the walk from listing them a second time.
    for k in range(ties):
        partners[met[k]], closing[met[k]] = TIED, scratch.counts[k, OUT]
    partners[i] = 1
    size, closed = walk_closing(i, first, second, upper, cap, partners, met, ties, closing)
    closed -= subtract(i, less, partners)
    partners[i] = 0
    return size, closed


@kernel
def _look_up(i: int, size: int, nodes: Array, levels: Array, scratch: Scratch) -> None:
    """Fill in `seen`. A loop of its own lets the waits for memory overlap."""
    met, seen, groupings = scratch.met, scratch.seen, nodes.shape[1] - GROUPS
    for k in range(size):
        if len(nodes) > CACHED_NODES:
            prefetch(nodes, met[min(k + AHEAD, size - 1)])
        j = met[k]
        cell = int(nodes[j, CLASS]) << groupings
        for bit in range(groupings):
            cell |= int(nodes[i, GROUPS + bit] == nodes[j, GROUPS + bit]) << bit
        seen[k, RECEIVER] = nodes[j, RECEIVER]
        seen[k, SPREAD] = nodes[j, SPREAD]
        seen[k, CELL] = cell
        seen[k, LEVEL] = levels[i, 0] + levels[j, 1] if len(levels) else 0


@kernel
def _add_met(
    i: int,
    ties: int,
    size: int,
    sender: Array,
    cells: Cells,
    scratch: Scratch,
    keys: Array,
    sums: Array,
    slots: int,
    room: int,
) -> int:
    """Add the dyads that were met to the hash table. Counts new rows, and stops past `room`."""
    met, shared, _, counts, seen, rest = scratch
    for cell in range(len(rest)):
        for c in range(3):
            rest[cell, c] = cells.totals[i, cell, c]
    first_block, spread = int(cells.nodes[i, CLASS]) * len(rest), cells.nodes[i, SPREAD]
    added = 0
    for k in range(size):
        partners, cell = shared[met[k]], int(seen[k, CELL])
        shared[met[k]] = 0
        count = returned = 0
        if k < ties:
            partners, count, returned = partners - TIED, counts[k, OUT], counts[k, BACK]
        block = first_block + int(seen[k, LEVEL]) * len(rest) + cell

        mixed = partners * 2654435761 + returned * 805459861 + block * 3674653429
        row = np.uint32((mixed >> 8) & (slots - 1))  # unsigned skips the check for wrap-around
        while sums[row, SIZE] > 0 and (
            keys[row, PARTNERS] != partners
            or keys[row, RETURNED] != returned
            or keys[row, BLOCK] != block
        ):
            row = np.uint32((row + 1) & (slots - 1))
        if sums[row, SIZE] == 0:
            added += 1
            if added > room:
                break
            keys[row, PARTNERS], keys[row, RETURNED], keys[row, BLOCK] = partners, returned, block

        seen[k, ROW] = row
        xi = sender[i] * seen[k, RECEIVER] + spread + seen[k, SPREAD]
        sums[row, XI] += xi
        sums[row, SIZE] += 1
        if count > 0:
            sums[row, EDGES] += count
            sums[row, TIES] += 1
            sums[row, SQUARES] += float(count) * count
            sums[row, OVER_XI] += float(count) * count / xi
            sums[row, TIMES_XI] += count * xi
        rest[cell, RECEIVER] -= seen[k, RECEIVER]
        rest[cell, SPREAD] -= seen[k, SPREAD]
        rest[cell, DYADS] -= 1
    return added


@kernel
def _add_distances(
    i: int, size: int, sender: Array, nodes: Array, decay: Decay, scratch: Scratch, sums: Array
) -> None:
    met, seen, (numbers, slope) = scratch.met, scratch.seen, decay
    for k in range(size):
        row, distance = np.uint32(seen[k, ROW]), abs(numbers[i] - numbers[met[k]])
        xi = sender[i] * seen[k, RECEIVER] + nodes[i, SPREAD] + seen[k, SPREAD]
        weight = xi * math.exp(slope * distance)
        for power in range(DISTANCE_POWERS):
            sums[row, SUMS + power] += weight
            weight *= distance


@kernel
def _add_unmet(
    i: int, sender: Array, nodes: Array, rest: Array, keys: Array, sums: Array, slots: int
) -> None:
    """The subtraction came before any product, node by node, so huge counts cancel exactly."""
    for cell in range(len(rest)):
        block = int(nodes[i, CLASS]) * len(rest) + cell
        row = slots + block
        keys[row, BLOCK] = block
        sums[row, XI] += rest[cell, DYADS] * nodes[i, SPREAD]
        sums[row, SIZE] += rest[cell, DYADS]
        if rest[cell, RECEIVER] > 0:
            sums[row, XI] += sender[i] * rest[cell, RECEIVER] + rest[cell, SPREAD]


@kernel
def _pack(keys: Array, sums: Array) -> int:
    """Move the rows that are in use to the top, and count them."""
    kept = 0
    for row in range(len(keys)):
        if sums[row, SIZE] > 0:
            for c in range(3):
                keys[kept, c] = keys[row, c]
            for c in range(sums.shape[1]):
                sums[kept, c] = sums[row, c]
            kept += 1
    return kept
