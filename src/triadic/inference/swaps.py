"""The kernels of the swap chain.

A tie has a stub at each end. A stub never leaves its node, and keeps its state (the counts, as
that node sees them). A swap changes only where it leads. So the stubs that may trade places are
known beforehand, and their memory can be requested long before it is needed.
"""

import math
from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel, leave_if_unwanted
from triadic.core.network import Array, Rows
from triadic.core.prefetch import prefetch
from triadic.models.tilts.tilt import CLASS, POSITION, RECEIVING, SENDING, SOFTENING, Tilt

GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # SplitMix64's increment
OUT, BACK = range(2)
ZERO, ONE = np.uint64(0), np.uint64(1)  # an unsigned index needs no check for wrap-around
AHEAD = 32  # proposals whose memory is requested together
STRETCH = 2**20  # proposals between two chances to stop; a multiple of AHEAD
CACHED_STUBS = 100_000  # up to here, the chain stays in the processor's cache
DENSE = 64  # with at most this many pairs of ports to a stub, a table holds each dyad's state
LOOP = 2**16 - 1  # in that table, for a node with itself
LEAST_TILT = 150.0  # as a magnitude; products of the odds then stay finite
LONG_ROW = 96  # above this, it pays to see whether the other end has fewer stubs


class Stubs(NamedTuple):
    """What no swap changes. The stubs of port p are `start[p]` to `start[p + 1]`.

    A port is a node. Where a tie's two ends cannot trade roles, there is a second set of ports:
    the nodes as receivers, or the meetings.
    """

    start: Array
    owner: Array  # per stub: its port
    state: Array  # per stub: its row of `counts`
    counts: Array  # per state: the count OUT of the owner, and BACK; the last state is no tie
    nodes: int  # a port from here on is the receiving side of node `port − nodes`
    within: Array  # per port: its group in each matched attribute


class Proposals(NamedTuple):
    """The stubs that can move, each with the buckets from which its counterpart is drawn."""

    stub: Array
    bucket: Array  # per such stub: a wide bucket and, if there are matches, a narrow one
    first: Array  # the stubs of bucket b are `members[first[b]:first[b + 1]]`
    members: Array


class Ends(NamedTuple):
    """What the swaps change."""

    far: Array  # per stub: the port that it leads to
    mate: Array  # per stub: the stub at that end


def swap(
    stubs: Stubs,
    proposals: Proposals,
    tilt: Tilt,
    ends: Ends,
    steps: int,
    backwards: bool,
    rng: np.uint64,
) -> int:
    """Let the movable stubs propose in turn, `steps` times in all, and count the swaps made.

    Each proposal undoes itself, so each is reversible. Their reverse order reverses the run.
    """
    ports = len(stubs.start) - 1
    dense = ports**2 <= DENSE * len(ends.far) and len(stubs.counts) <= LOOP
    table = np.full((ports * dense, ports * dense), (len(stubs.counts) - 1) * dense, np.uint16)
    drawn = tuple(np.empty(AHEAD, kind) for kind in (np.uint32, np.uint32, np.uint64))
    accepted = 0
    for done in range(0, steps, STRETCH):
        leave_if_unwanted()
        turn = (steps - 1 - done if backwards else done) % len(proposals.stub)
        stretch = min(STRETCH, steps - done), turn, backwards, np.uint64(rng)
        more, rng = _swap(stubs, proposals, tilt, ends, *stretch, table, drawn)
        accepted += more
    return accepted


@kernel
def _swap(
    stubs: Stubs,
    proposals: Proposals,
    tilt: Tilt,
    ends: Ends,
    steps: int,
    turn: int,
    backwards: bool,
    rng: np.uint64,
    table: Array,
    drawn: tuple[Array, ...],
) -> tuple[int, np.uint64]:
    """From the proposal of the movable stub `turn` on. It returns the random state too."""
    start, owner, state, counts, nodes, within = stubs
    movable, bucket, first, members = proposals
    far, mate = ends
    ours, theirs, place = drawn  # per proposal: its stub, the counterpart, and that in `members`
    directed, tilts, traits, classes, slopes, dimensions, values = tilt
    dense, tilted = len(table) > 0, len(tilts) > 0 or len(traits) > 0
    untied = np.uint32(len(counts) - 1)
    for stub in range(len(far) * dense):
        table[owner[stub], far[stub]] = state[stub]
    for port in range(len(table)):
        table[port, port % nodes] = table[port % nodes, port] = LOOP

    def random() -> np.uint64:
        z = (rng ^ (rng >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        return z ^ (z >> np.uint64(31))

    def node(port: int) -> np.uint32:
        return np.uint32(port - nodes if port >= nodes else port)

    def stub_to(port: int, other: int) -> int:
        """The stub of `port` that leads to `other`, or -1."""
        length = start[port + 1] - start[port]
        turned = length > LONG_ROW and start[other + 1] - start[other] < length
        row, wanted = (other, port) if turned else (port, other)
        found = np.uint32(0)
        for q in range(np.uint64(start[row]), np.uint64(start[row + 1])):
            found = np.uint32(found | (np.uint32(q + 1) if far[q] == wanted else np.uint32(0)))
        if found == 0:
            return -1
        return int(mate[found - 1]) if turned else int(found) - 1

    def state_of(stub: int) -> np.uint32:
        return untied if stub < 0 else state[stub]

    def changes_total(match: int, a: int, b: int, c: int, d: int) -> bool:
        ga, gb, gc, gd = within[a, match], within[b, match], within[c, match], within[d, match]
        return int(ga == gb) + int(gc == gd) != int(ga == gd) + int(gc == gb)

    def exchange(s: int, t: int) -> None:
        behind_s, behind_t = mate[s], mate[t]
        far[s], far[t] = far[t], far[s]
        mate[s], mate[t] = behind_t, behind_s
        far[behind_s], far[behind_t] = owner[t], owner[s]
        mate[behind_s], mate[behind_t] = t, s

    def odds_against(i: np.uint32, j: np.uint32) -> float:
        """1 + r / μ, whose log is minus the tilt."""
        squared = SOFTENING
        for column in range(POSITION, POSITION + dimensions):
            squared += (traits[i, column] - traits[j, column]) ** 2
        log_odds = traits[i, SENDING] + traits[j, RECEIVING] - math.sqrt(squared)
        log_odds += classes[int(traits[i, CLASS]), int(traits[j, CLASS])]
        for slope in range(len(slopes)):
            column = POSITION + dimensions + slope
            gap = abs(traits[i, column] - traits[j, column])
            log_odds += slopes[slope] * (gap if slope < values else 1.0 * (gap == 0))
        return 1 + math.exp(min(-log_odds, LEAST_TILT))

    def gain_of(b: np.uint32, a: np.uint32, d: np.uint32, c: np.uint32) -> float:
        """In tilt, as an edge moves from each of b→a and d→c to each of b→c and d→a."""
        if len(tilts):
            return tilts[b, c] + tilts[d, a] - tilts[b, a] - tilts[d, c]
        before = odds_against(b, a) * odds_against(d, c)
        return math.log(before / (odds_against(b, c) * odds_against(d, a)))

    narrow, at = np.uint64(bucket.shape[1] - 1), np.uint64(turn)
    last = np.uint64(len(movable) - 1)
    begin, end, stride = (last, ZERO, ~ZERO) if backwards else (ZERO, last, ONE)  # ~0 adds as -1
    accepted = 0
    for done in range(0, steps, AHEAD):
        batch = min(AHEAD, steps - done)
        for k in range(batch):
            rng += GOLDEN
            draw = random()
            chosen = bucket[at, narrow if draw & np.uint64(3) else ZERO]
            size = np.uint64(first[chosen + ONE] - first[chosen])
            place[k] = np.uint64(first[chosen]) + ((draw >> np.uint64(32)) * size >> np.uint64(32))
            prefetch(members, place[k])
            ours[k] = movable[at]
            at = begin if at == end else at + stride
        for k in range(batch):
            theirs[k] = members[place[k]]
        if len(far) > CACHED_STUBS:
            _request(ours, theirs, batch, start, owner, within, far, mate)

        for k in range(batch):
            # The ties (b, a) and (d, c) are to trade counts with the dyads (b, c) and (d, a).
            s, t = ours[k], theirs[k]
            a, b, c, d = far[s], owner[s], far[t], owner[t]
            g = h = -1  # the stubs of (d, a) and (b, c), whose state is `other`
            if dense:  # one branch for these refusals, since each is as good as random
                other = np.uint32(table[b, c])
                refused = (table[d, a] != other) | (other == state[s]) | (other == LOOP)
            else:
                refused = (b == d) | (a == c) | (node(a) == node(d)) | (node(c) == node(b))
            if within.shape[1]:  # one match is usual, and a loop would cost more than its check
                refused |= changes_total(0, a, b, c, d)
            if refused:
                continue
            for match in range(1, within.shape[1]):
                refused |= changes_total(match, a, b, c, d)
            if not dense:
                g, h = stub_to(d, a), stub_to(b, c)
                other = state_of(g)
                refused |= state_of(h) != other or other == state[s]
            if refused:
                continue
            if tilted:
                i, j, p, q = node(a), node(b), node(c), node(d)
                out = counts[state[s], OUT] - counts[other, OUT]
                back = counts[state[s], BACK] - counts[other, BACK] if directed else 0
                gain = out * gain_of(j, i, q, p) if out else 0.0
                if back:
                    gain += back * gain_of(i, j, p, q)
                rng += GOLDEN
                chance, loss = np.int64(random() >> np.uint64(11)) * 2.0**-53, max(-gain, 0.0)
                # The start of exp's series lies below exp(loss), and settles most refusals.
                if chance * (1 + loss + loss**2 / 2) >= 1 or chance >= math.exp(-loss):
                    continue
            if dense and other != untied:  # so only a swap that is made pays for the search
                g, h = stub_to(d, a), stub_to(b, c)
            exchange(s, t)
            if g >= 0:
                exchange(h, g)
            if dense:
                x, y, x_back, y_back = table[b, a], table[b, c], table[a, b], table[c, b]
                table[b, c], table[d, a], table[c, b], table[a, d] = x, x, x_back, x_back
                table[b, a], table[d, c], table[a, b], table[c, d] = y, y, y_back, y_back
            accepted += 1
    return accepted, rng


@kernel
def _request(
    ours: Array,
    theirs: Array,
    batch: int,
    start: Array,
    owner: Array,
    within: Array,
    far: Array,
    mate: Array,
) -> None:
    """Request what a batch of proposals will touch, so that the waits for memory overlap."""
    for k in range(batch):
        t = theirs[k]
        prefetch(owner, t)
        prefetch(mate, t)
        for offset in (-16, 0, 16):  # a cache line to each side covers most rows
            prefetch(far, np.int64(t) + offset)
    for k in range(batch):
        prefetch(start, owner[theirs[k]])
        prefetch(within, owner[theirs[k]])
        for stub in (ours[k], theirs[k]):
            prefetch(within, far[stub])
            prefetch(far, mate[stub])
            prefetch(mate, mate[stub])


def gather(stubs: Stubs, far: Array, row_start: Array) -> Rows:
    """The swapped network's rows."""
    node, value = np.empty(row_start[-1], np.uint32), np.empty(row_start[-1], np.int64)
    _gather(stubs, far, row_start[:-1].copy(), node, value)
    return Rows(row_start, node, value)


@kernel
def _gather(stubs: Stubs, far: Array, end: Array, node: Array, value: Array) -> None:
    """Append to each row at its `end`. Going through the receivers in order leaves it sorted."""
    owner, nodes = stubs.owner, stubs.nodes
    for s in range(len(far)):
        if len(far) > CACHED_STUBS and s + 2 * AHEAD < len(far):
            prefetch(end, far[s + 2 * AHEAD])
            soon = end[min(far[s + AHEAD], len(end) - 1)]
            prefetch(node, soon)
            prefetch(value, soon)
        sender, count = far[s], stubs.counts[stubs.state[s], BACK]
        receiver = np.int64(owner[s])
        if count > 0:
            node[end[sender]] = receiver - nodes if receiver >= nodes else receiver
            value[end[sender]] = count
            end[sender] += 1


@kernel
def changed(before: Rows, after: Rows) -> tuple[int, int]:
    """How many entries of `before` have another count `after`, and the edges on those."""
    ties = edges = 0
    for i in range(len(before.start) - 1):
        q, end = after.start[i], after.start[i + 1]
        for p in range(before.start[i], before.start[i + 1]):
            while q < end and after.node[q] < before.node[p]:
                q += 1
            if q == end or after.node[q] != before.node[p] or after.value[q] != before.value[p]:
                ties += 1
                edges += before.value[p]
    return ties, edges
