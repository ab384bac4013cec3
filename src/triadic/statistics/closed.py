"""The closed share: Σ_ij Σ_h min(A_ih, A_hj, A_ij) / Σ_ij WSP_ij.

A fit's own walk gives it in passing. This walk is for where nothing is fitted, and for each node.
"""

from typing import NamedTuple

import numpy as np

from triadic.core.compiled import in_parallel, kernel
from triadic.core.network import MAX_EDGES, Array, Network, Rows
from triadic.statistics import cost
from triadic.statistics.partners import legs
from triadic.statistics.together import together
from triadic.statistics.twopaths import count_two_paths

RUN_PATHS = 20_000_000
ONE_RUN = 1_000  # ties; so few have too few two-paths to be worth counting


class Closed(NamedTuple):
    """Per node: the weight of the two-paths through it that is closed, and all of their weight."""

    closed: Array
    paths: Array

    @classmethod
    def of(cls, net: Network, kind: str, weighted: bool, label: str | None = None) -> "Closed":
        first, second = legs(net, kind)
        upper, cap = not net.directed, MAX_EDGES if weighted else 1
        runs = [(0, net.n)]
        if net.ties > ONE_RUN:
            runs = cost.split(count_two_paths(first, second, upper), RUN_PATHS)
        sums, closing = np.zeros((net.n, 2)), np.zeros(net.n, np.int64)

        def add(run: tuple[int, int]) -> None:
            _add(*run, first, second, upper, cap, net.rows, closing, sums)

        list(in_parallel(add, runs, 1, label))
        if net.meetings:
            sums -= together(net, weighted)[1]
        return cls(sums[:, 0], sums[:, 1])

    @property
    def share(self) -> float | None:
        return share_of(self.closed.sum(), self.paths.sum())

    @property
    def by_node(self) -> list[float | None]:
        return list(map(share_of, self.closed.tolist(), self.paths.tolist()))


def share_of(closed: float, paths: float) -> float | None:
    """None if there is no two-path."""
    return float(closed / paths) if paths > 0 else None


def excess_of(observed: float, expected: float) -> float | None:
    """The part of what a null leaves open that is closed all the same.

    >>> excess_of(0.625, 0.5), excess_of(1, 1)
    (0.25, None)
    """
    return (observed - expected) / (1 - expected) if expected < 1 else None


@kernel
def _add(
    low: int,
    high: int,
    first: Rows,
    second: Rows,
    upper: bool,
    cap: int,
    out: Rows,
    closing: Array,
    sums: Array,
) -> None:
    """`closing` holds the counts out of one source at a time."""
    for i in range(low, high):
        for p in range(out.start[i], out.start[i + 1]):
            closing[out.node[p]] = out.value[p]
        floor = i if upper else -1
        for p in range(first.start[i], first.start[i + 1]):
            h, near = first.node[p], min(first.value[p], cap)
            closed = paths = 0
            for q in range(second.start[h + 1] - 1, second.start[h] - 1, -1):
                j = second.node[np.uint64(q)]
                if j <= floor:
                    break
                weight = min(near, second.value[np.uint64(q)]) * (j != i)
                paths += weight
                closed += min(weight, closing[j])
            sums[h, 0] += closed
            sums[h, 1] += paths
        for p in range(out.start[i], out.start[i + 1]):
            closing[out.node[p]] = 0
