"""The Markov chain that swaps counts around four-cycles.

Each tie sits in a slot, and keeps its state (its count) while the swaps change its ends. Slots
are sorted by state, so a second tie in the same state is one random draw away. A hash table
finds the slot of a dyad, and memory is linear in the ties.
"""

from typing import NamedTuple

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Network
from triadic.models.cells import crossed
from triadic.models.terms.base import Held

GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # SplitMix64's increment


class Chain(NamedTuple):
    """What no swap changes. The ends, which do change, travel beside this as a (ties, 2) array."""

    states: Array  # per slot: its state, that state seen from the other end, first slot, slots
    counts: Array  # per slot: the count out and, if the slot holds both directions, back
    groups: Array  # per node: its class, then its group in each matched attribute
    paired: bool  # whether a slot stands for both directions of its pair

    @classmethod
    def start(cls, net: Network, held: Held) -> tuple["Chain", Array]:
        """To hold reciprocity fixed, a pair's two counts move together."""
        reciprocity = held.reciprocity
        groups = np.column_stack([crossed(held.between.values(), net.n), *held.within.values()])
        source, target, out = net.edges()
        back = np.zeros_like(out) if net.directed else out
        if reciprocity:
            back = np.asarray(net.adjacency[target, source])
            keep = (out > back) | ((out == back) & (source < target))
            source, target, out, back = source[keep], target[keep], out[keep], back[keep]
        order = np.lexsort((back, out))
        counts = np.column_stack([out, back])[order]
        _, first, state, size = np.unique(
            counts, axis=0, return_index=True, return_inverse=True, return_counts=True
        )
        state = state.ravel()
        mirrored = np.where(counts[:, 0] == counts[:, 1], state + 1, -state - 1)
        states = np.column_stack([state + 1, mirrored, first[state], size[state]])
        chain = cls(states, counts, groups, reciprocity or not net.directed)
        return chain, np.column_stack([source, target])[order]

    def run(self, ends: Array, steps: int, seed: np.random.SeedSequence) -> tuple[Array, int]:
        """The ends after `steps` proposals, and how many were accepted."""
        ends = ends.copy()
        slots = 1 << (4 * len(ends)).bit_length()
        state = seed.generate_state(1, np.uint64)[0]
        return ends, _swap(ends, self.states, self.groups, self.paired, steps, slots, state)

    def network(self, net: Network, ends: Array) -> Network:
        (source, target), (out, back) = ends.T.copy(), self.counts.T.copy()
        if net.directed and self.paired:
            return net.with_edges(np.r_[source, target], np.r_[target, source], np.r_[out, back])
        return net.with_edges(source, target, out)


@kernel
def changed_ties(before: tuple[Array, Array, Array], after: tuple[Array, Array, Array]) -> int:
    """How many entries of the rows `before` have another count `after`; degrees are equal."""
    (start, node, count), (_, new_node, new_count) = before, after
    changed = 0
    for i in range(len(start) - 1):
        q = start[i]
        for p in range(start[i], start[i + 1]):
            while q < start[i + 1] - 1 and new_node[q] < node[p]:
                q += 1
            changed += new_node[q] != node[p] or new_count[q] != count[p]
    return changed


@kernel
def _key(a: int, b: int, paired: bool) -> int:
    return (min(a, b) << 32 | max(a, b)) if paired else (a << 32 | b)


@kernel
def _home(key: int, mask: int) -> int:
    return (key * -7046029254386353131 >> 32) & mask


@kernel
def _find(keys: Array, key: int) -> int:
    """Where the key is, or else the free place where it would go."""
    mask = len(keys) - 1
    at = _home(key, mask)
    while keys[at] != key and keys[at] != 0:
        at = (at + 1) & mask
    return at


@kernel
def _remove(keys: Array, owner: Array, hole: int) -> None:
    """Delete from a linearly probed table, moving later entries back over the hole."""
    mask = len(keys) - 1
    at = (hole + 1) & mask
    while keys[at] != 0:
        if (at - _home(keys[at], mask)) & mask >= (at - hole) & mask:
            keys[hole], owner[hole], hole = keys[at], owner[at], at
        at = (at + 1) & mask
    keys[hole] = 0


@kernel
def _uniform(counter: np.uint64) -> float:
    """SplitMix64's output for this state, on [0, 1). Each chain owns its state."""
    z = (counter ^ (counter >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64((z ^ (z >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@kernel
def _swap(
    ends: Array, states: Array, groups: Array, paired: bool, steps: int, slots: int, rng: np.uint64
) -> int:
    keys, owner = np.zeros(slots, np.int64), np.empty(slots, np.int64)
    for e in range(len(ends)):
        key = _key(ends[e, 0], ends[e, 1], paired)
        at = _find(keys, key)
        keys[at], owner[at] = key, e

    accepted = 0
    for _ in range(steps):
        e = int(_uniform(rng := rng + GOLDEN) * len(ends))
        draw = int(_uniform(rng := rng + GOLDEN) * 2 * states[e, 3])
        f = states[e, 2] + (draw >> 1)
        # Only a tie that looks the same from both ends may be turned round.
        turn = draw & int(paired and states[e, 0] == states[e, 1])
        a, b, c, d = ends[e, 0], ends[e, 1], ends[f, turn], ends[f, 1 - turn]
        refused = (a == c) | (a == d) | (b == c) | (b == d)
        # Each pair of classes keeps its total only if two ends that trade places share a class.
        refused |= (groups[a, 0] != groups[c, 0]) & (groups[b, 0] != groups[d, 0])
        for k in range(1, groups.shape[1]):
            ga, gb, gc, gd = groups[a, k], groups[b, k], groups[c, k], groups[d, k]
            refused |= int(ga == gb) + int(gc == gd) != int(ga == gd) + int(gc == gb)
        if refused:
            continue

        ad, cb = _key(a, d, paired), _key(c, b, paired)
        at_ad, at_cb = _find(keys, ad), _find(keys, cb)
        if (keys[at_ad] == 0) != (keys[at_cb] == 0):
            continue
        ab, cd = _key(a, b, paired), _key(c, d, paired)
        if keys[at_ad] == 0:
            keys[at_ad], owner[at_ad] = ad, e
            at_cb = _find(keys, cb)
            keys[at_cb], owner[at_cb] = cb, f
            _remove(keys, owner, _find(keys, ab))
            _remove(keys, owner, _find(keys, cd))
        else:
            g, h = owner[at_ad], owner[at_cb]
            side_g, side_h = int(ends[g, 0] != a), int(ends[h, 0] != c)
            if states[g, side_g] != states[h, side_h] or states[g, side_g] == states[e, 0]:
                continue
            ends[g, 1 - side_g], ends[h, 1 - side_h] = b, d
            owner[at_ad], owner[at_cb] = e, f
            owner[_find(keys, ab)], owner[_find(keys, cd)] = g, h
        ends[e, 1], ends[f, 1 - turn] = d, b
        accepted += 1
    return accepted
