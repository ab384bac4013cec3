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


def communities(weights: Any, label: str | None) -> Array:
    """Each node's group, numbered from the largest, in a symmetric sparse matrix."""
    from scipy.sparse import save_npz

    if weights.nnz < LARGE or not sys.executable:
        return _louvain(weights)
    with waiting(label, ENTRY_SECONDS * weights.nnz):
        save_npz(packed := io.BytesIO(), weights, compressed=False)
        command = [sys.executable, "-P", "-m", __name__]
        done = subprocess.run(command, input=packed.getbuffer(), capture_output=True)
    if done.returncode:  # as when this package is on a path that only this process knows
        return _louvain(weights)
    return np.load(io.BytesIO(done.stdout))


def _louvain(weights: Any) -> Array:
    from sknetwork.clustering import Louvain

    # Without shuffling it draws no random numbers.
    louvain = Louvain(
        modularity="newman", shuffle_nodes=False, return_probs=False, return_aggregate=False
    )
    return louvain.fit_predict(weights)


if __name__ == "__main__":
    from scipy.sparse import load_npz

    np.save(found := io.BytesIO(), _louvain(load_npz(io.BytesIO(sys.stdin.buffer.read()))))
    sys.stdout.buffer.write(found.getbuffer())
