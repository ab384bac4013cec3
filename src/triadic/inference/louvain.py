"""Louvain's method, by scikit-network.

While that runs, Python can neither show progress nor hear Ctrl-C. So for a large network, this
module runs as a process of its own.
"""

import io
import subprocess
import sys
from typing import Any

import numpy as np

from triadic.core.messages import waiting
from triadic.core.network import Array

LARGE = 1_000_000  # entries; these take about two seconds
ENTRY_SECONDS = 2e-6
# Where groups are faint, the order of the nodes decides which are found, and p follows them. So a
# small network is searched in several orders, with at most so many entries in all.
MOST_ORDERS, ALL_ENTRIES = 30, 60_000
SEED = 0  # of those orders, so that a network has the same groups whatever the test's seed


def communities(weights: Any, label: str | None) -> Array:
    """Each node's group, numbered from the largest, in a symmetric sparse matrix."""
    from scipy.sparse import save_npz

    if (orders := min(ALL_ENTRIES // weights.nnz, MOST_ORDERS)) > 1:
        return _best_of(weights, orders)
    if weights.nnz < LARGE or not sys.executable:
        return _louvain(weights)
    with waiting(label, ENTRY_SECONDS * weights.nnz):
        save_npz(packed := io.BytesIO(), weights, compressed=False)
        command = [sys.executable, "-P", "-m", __name__]
        done = subprocess.run(command, input=packed.getbuffer(), capture_output=True)
    if done.returncode:  # as when this package is on a path that only this process knows
        return _louvain(weights)
    return np.load(io.BytesIO(done.stdout))


def _best_of(weights: Any, orders: int) -> Array:
    """The groups of the highest modularity. One search of all the copies is the quickest."""
    from scipy.sparse import csr_matrix

    n, ties, rng = weights.shape[0], weights.tocoo(), np.random.default_rng(SEED)
    places = np.array([copy * n + rng.permutation(n) for copy in range(orders)])
    ends = places[:, ties.row].ravel(), places[:, ties.col].ravel()
    copies = csr_matrix((np.tile(ties.data, orders), ends), (orders * n, orders * n))
    # At this resolution, each copy is cut as it would be alone.
    found = _louvain(copies, resolution=orders)[places]
    shares = ties.data / ties.data.sum()

    def modularity(groups: Array) -> float:
        inside = shares[groups[ties.row] == groups[ties.col]].sum()
        return round(inside - (np.bincount(groups[ties.row], shares) ** 2).sum(), 12)

    return np.unique(max(found, key=modularity), return_inverse=True)[1]


def _louvain(weights: Any, resolution: float = 1) -> Array:
    from sknetwork.clustering import Louvain

    # Without shuffling it draws no random numbers.
    louvain = Louvain(
        resolution,
        modularity="newman",
        shuffle_nodes=False,
        return_probs=False,
        return_aggregate=False,
    )
    return louvain.fit_predict(weights)


if __name__ == "__main__":
    from scipy.sparse import load_npz

    np.save(found := io.BytesIO(), _louvain(load_npz(io.BytesIO(sys.stdin.buffer.read()))))
    sys.stdout.buffer.write(found.getbuffer())
