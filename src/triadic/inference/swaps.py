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
from triadic.models.tilts.tilt import HEIGHT, RATE, SCORES, SLOPE, Tilt

GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # SplitMix64's increment
OUT, BACK = range(2)
ZERO, ONE = np.uint64(0), np.uint64(1)  # an unsigned index needs no check for wrap-around
AHEAD = 32  # proposals whose memory is requested together
STRETCH = 2**20  # proposals between two chances to stop; a multiple of AHEAD
CACHED_STUBS = 100_000  # up to here, the chain stays in the processor's cache
DENSE = 64  # with at most this many pairs of ports to a stub, a table holds each dyad's state
LOOP = 2**16 - 1  # in that table, for a node with itself, or a dyad that no swap may touch
MOVE = 6  # the numbers that describe a move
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
    # The pairs of ports that no swap may touch or, with `only_listed`, the only ones that it may.
    listed: Rows
    only_listed: bool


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
    no_list = np.empty((0, MOVE), np.int64)
    return _run(stubs, proposals, tilt, ends, steps, backwards, rng, no_list)[0]


def try_moves(
    stubs: Stubs, proposals: Proposals, tilt: Tilt, ends: Ends, steps: int, enough: int, seed: int
) -> tuple[Array, int]:
    """Swaps that the chain would accept, none of which is made, and the steps taken to find them.

    A row holds the nodes b, a, d and c, the state of (b, a) and (d, c), and that of the other two.
    """
    moves = np.empty((enough + AHEAD, MOVE), np.int64)
    if not len(proposals.stub):
        return moves[:0], 0
    found, taken = _run(stubs, proposals, tilt, ends, steps, False, np.uint64(seed), moves)
    return moves[:found], taken


def _run(
    stubs: Stubs,
    proposals: Proposals,
    tilt: Tilt,
    ends: Ends,
    steps: int,
    backwards: bool,
    rng: np.uint64,
    moves: Array,
) -> tuple[int, int]:
    """The swaps accepted and the steps taken. If `moves` has rows, it only lists the swaps."""
    ports = len(stubs.start) - 1
    dense = ports**2 <= DENSE * len(ends.far) and len(stubs.counts) <= LOOP
    table = np.full((ports * dense, ports * dense), (len(stubs.counts) - 1) * dense, np.uint16)
    drawn = tuple(np.empty(AHEAD, kind) for kind in (np.uint32, np.uint32, np.uint64))
    accepted = 0
    for done in range(0, steps, STRETCH):
        leave_if_unwanted()
        turn = (steps - 1 - done if backwards else done) % len(proposals.stub)
        stretch = min(STRETCH, steps - done), turn, backwards, np.uint64(rng)
        scratch = table, drawn, moves[accepted:]
        more, taken, rng = _swap(stubs, proposals, tilt, ends, *stretch, *scratch)
        accepted += more
        if 0 < len(moves) <= accepted + AHEAD:
            return accepted, done + taken
    return accepted, steps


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
    moves: Array,
) -> tuple[int, int, np.uint64]:
    """As `_run`, from the proposal of the movable stub `turn` on, and with the random state."""
    start, owner, state, counts, nodes, within, listed, only_listed = stubs
    listed_start, listed_port = listed.start, listed.node
    some_barred = only_listed or len(listed_port) > 0
    movable, bucket, first, members = proposals
    far, mate = ends
    ours, theirs, place = drawn  # per proposal: its stub, the counterpart, and that in `members`
    directed, scores, by_rate = tilt.directed, tilt.scores, tilt.by_rate
    lowest, spacing, knots, pieces = tilt.lowest, tilt.spacing, tilt.knots, tilt.pieces
    effects, kind, classes = tilt.effects, tilt.kind, tilt.classes
    key, given, row_start, places, axes = tilt.traits
    covariates = len(knots) - (len(axes) - 1)
    dense, tilted, kept = len(table) > 0, len(scores) > 0, tilt.kept
    untied = np.uint32(len(counts) - 1)
    for stub in range(len(far) * dense):
        table[owner[stub], far[stub]] = state[stub]
    for port in range(len(table)):
        table[port, port % nodes] = table[port % nodes, port] = LOOP
        entry = listed_start[port]
        for other_port in range(len(table) * some_barred):
            is_listed = entry < listed_start[port + 1] and listed_port[entry] == other_port
            entry += is_listed
            if is_listed != only_listed:
                table[port, other_port] = LOOP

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

    def is_barred(port: int, other: int) -> bool:
        low, high = listed_start[port], listed_start[port + 1]
        while high - low > 1:
            middle = (low + high) >> 1
            low, high = (middle, high) if listed_port[middle] <= other else (low, middle)
        return (low < high and listed_port[low] == other) != only_listed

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

    # Numba would count its references to every array in a call to another kernel, which takes
    # many times as long as a step. So the tilt is read here.
    def trait_of(trait: int, i: np.int64, j: np.int64) -> float:
        if trait < covariates:
            # A full row has j at its j-th entry. It can come earlier only by the entries that lack.
            row = trait * nodes + i
            low = max(row_start[row], row_start[row + 1] - (nodes - j))
            high = min(row_start[row + 1], row_start[row] + j + 1)
            while high - low > 1:
                middle = (low + high) >> 1
                low, high = (middle, high) if key[middle] <= row * nodes + j else (low, middle)
            return given[low] if key[low] == row * nodes + j else 0.0
        squared = 0.0
        for axis in range(axes[trait - covariates], axes[trait - covariates + 1]):
            squared += (places[i, axis] - places[j, axis]) ** 2
        return math.sqrt(squared)

    def computed(
        i: np.int64, j: np.int64, new: np.uint32, old: np.uint32, way: int
    ) -> tuple[float, float]:
        gain, log_rate = 0.0, effects[i, 0] + effects[j, 1] + classes[kind[i], kind[j]]
        for trait in range(len(knots)):
            value, piece = trait_of(trait, i, j), ZERO
            for knot in range(1, knots.shape[1]):
                piece += np.uint64(knots[trait, knot] <= value)
            beyond = max(value - knots[trait, piece], 0.0)
            log_rate += (
                pieces[trait, piece, HEIGHT, RATE] + beyond * pieces[trait, piece, SLOPE, RATE]
            )
            for k in range(SCORES):
                weight = pieces[trait, piece, HEIGHT, k] + beyond * pieces[trait, piece, SLOPE, k]
                gain += (scores[new, way, k] - scores[old, way, k]) * weight
        return gain, log_rate

    def gain_of(i: np.uint32, j: np.uint32, new: np.uint32, old: np.uint32, way: int) -> float:
        """In log weight, as i→j takes its count from the `new` state in place of the `old`."""
        if len(kept):
            gain, log_rate = 0.0, kept[i, j, RATE]
            for k in range(SCORES):
                gain += (scores[new, way, k] - scores[old, way, k]) * kept[i, j, k]
        else:
            gain, log_rate = computed(np.int64(i), np.int64(j), new, old, way)
        along = min(max((log_rate - lowest) / spacing, 0.0), by_rate.shape[2] - 2)
        point = np.uint64(along)
        below = by_rate[new, way, point] - by_rate[old, way, point]
        above = by_rate[new, way, point + ONE] - by_rate[old, way, point + ONE]
        return gain + below + (along - point) * (above - below)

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
            if tilted:
                _request_traits(ours, theirs, batch, owner, far, tilt)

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
                if some_barred and (is_barred(d, a) or is_barred(b, c)):
                    continue
                g, h = stub_to(d, a), stub_to(b, c)
                other = state_of(g)
                refused |= state_of(h) != other or other == state[s]
            if refused:
                continue
            if tilted:
                gain = 0.0
                for way in range(1 + directed):  # OUT, and then BACK
                    if counts[state[s], way] != counts[other, way]:
                        for p, q, sign in ((b, c, 1), (d, a, 1), (b, a, -1), (d, c, -1)):
                            i, j = (node(q), node(p)) if way else (node(p), node(q))
                            gain += sign * gain_of(i, j, state[s], other, way)
                rng += GOLDEN
                chance, loss = np.int64(random() >> np.uint64(11)) * 2.0**-53, max(-gain, 0.0)
                # The start of exp's series lies below exp(loss), and settles most refusals.
                if chance * (1 + loss + loss**2 / 2) >= 1 or chance >= math.exp(-loss):
                    continue
            if len(moves):
                move = node(b), node(a), node(d), node(c), state[s], other
                for column, entry in enumerate(move):
                    moves[accepted, column] = entry
                accepted += 1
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
        if 0 < len(moves) <= accepted + AHEAD:
            return accepted, done + batch, rng
    return accepted, steps, rng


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


@kernel
def _request_traits(
    ours: Array, theirs: Array, batch: int, owner: Array, far: Array, tilt: Tilt
) -> None:
    nodes, effects, kind, traits = len(tilt.kind), tilt.effects, tilt.kind, tilt.traits
    for k in range(batch):
        for port in (owner[ours[k]], far[ours[k]], owner[theirs[k]], far[theirs[k]]):
            node = port - nodes if port >= nodes else port
            prefetch(effects, node)
            prefetch(kind, node)
            prefetch(traits.places, node)
            prefetch(traits.start, node)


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
