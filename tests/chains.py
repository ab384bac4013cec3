"""Small networks, and all that swaps can make of them."""

import itertools

import numpy as np
from support import from_matrix, pair_dummies, same


def matched(net):
    return [name for name in net.attributes if name != "mixed"]


def small(edges, directed, **attributes):
    """Six nodes, from words of three digits: source, target and count."""
    counts = np.zeros((6, 6), int)
    for i, j, count in (map(int, edge) for edge in edges.split()):
        counts[i, j] = count
    return from_matrix(counts, directed, **attributes)


def reachable(net, paired, barred=False):
    """Every matrix that the moves lead to, by a search that shares nothing with the kernel."""
    matches = [same(net, name) for name in matched(net)]
    matches += pair_dummies(net, "mixed").values() if "mixed" in net.attributes else []
    start = net.adjacency.toarray()
    found, waiting = {start.tobytes()}, [start]
    while waiting:
        old = waiting.pop()
        for a, b, c, d in itertools.permutations(range(net.n), 4):
            new = old.copy()
            for i, j, k, h in [((a, b), (c, d), (a, d), (c, b)), ((b, a), (d, c), (d, a), (b, c))][
                : 1 + paired
            ]:
                if old[i] != old[j] or old[k] != old[h]:
                    break
                new[i], new[j], new[k], new[h] = old[k], old[k], old[i], old[i]
            else:
                kept = all(m[a, b] + m[c, d] == m[a, d] + m[c, b] for m in matches)
                if kept and not (barred & (new != old)).any() and new.tobytes() not in found:
                    found.add(new.tobytes())
                    waiting.append(new)
    return found
