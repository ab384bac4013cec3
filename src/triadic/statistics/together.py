"""The part of a pair's shared partners that comes from meetings which the pair attended together.

Every meeting of three is a triangle, so closure leaves these out: with M_ijh meetings of all
three, WSP_ij = Σ_h (min(A_ih, A_hj) − M_ijh). Unweighted, it counts the h whose summand is above 0.
"""

import numpy as np

from triadic.core.compiled import kernel
from triadic.core.network import Array, Network, Rows


def together(net: Network, weighted: bool) -> tuple[Rows, Array]:
    """What to subtract from each tie, as only a tied pair has met; and from each h's two-paths.

    The latter has two columns: for the closed ones, and for all.
    """
    assert net.meetings is not None
    members = net.meetings.members
    start, member = np.asarray(members.start, np.int64), np.asarray(members.node, np.uint32)
    order = np.argsort(member, kind="stable")
    first = np.searchsorted(member[order], np.arange(net.n + 1))
    value, twice = _together(net.rows, start, member, first, members.owners()[order], weighted)
    return Rows(net.rows.start, net.rows.node, value), twice // 2


@kernel
def _together(
    rows: Rows, start: Array, member: Array, first: Array, attended: Array, weighted: bool
) -> tuple[Array, Array]:
    """Node i attended `attended[first[i]:first[i + 1]]`, in order."""
    n = len(first) - 1
    value = np.zeros(len(rows.node), np.int64)
    through = np.zeros((n, 2), np.int64)  # per h, over the ordered pairs
    place = np.zeros(n, np.int64)  # of each partner of i, in its row
    all_three = np.zeros(n, np.int64)
    is_ours = np.zeros(len(start) - 1, np.bool_)
    for i in range(n):
        for p in range(rows.start[i], rows.start[i + 1]):
            place[rows.node[p]] = p
        ours = attended[first[i] : first[i + 1]]
        if weighted:
            for k in ours:
                for j in member[start[k] : start[k + 1]]:
                    if j != i:
                        value[place[j]] += start[k + 1] - start[k] - 2
                        through[i, 0] += start[k + 1] - start[k] - 2
            through[i, 1] = through[i, 0]
            continue

        for k in ours:
            is_ours[k] = True
        for p in range(rows.start[i], rows.start[i + 1]):
            j = rows.node[p]
            for k in attended[first[j] : first[j + 1]]:
                if is_ours[k]:
                    for h in member[start[k] : start[k + 1]]:
                        all_three[h] += 1
            all_three[i] = all_three[j] = 0
            for q in range(rows.start[j], rows.start[j + 1]):
                h = rows.node[q]
                if all_three[h]:
                    path = min(rows.value[place[h]], rows.value[q])
                    value[p] += all_three[h] == path
                    through[h, 0] += all_three[h] == min(path, rows.value[p])
                    through[h, 1] += all_three[h] == path
                    all_three[h] = 0
        for k in ours:
            is_ours[k] = False
    return value, through
