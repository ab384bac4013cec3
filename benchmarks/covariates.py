"""The swap test beside a covariate, timed in turn with the last release."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from everyday import fit_job, inside, race
from measure import Row, call, duration, process
from release import RELEASE, ROUNDS, export

from triadic.core.network import Attribute, Network
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Nearby

LEAST_SPEED, MOST_MEMORY = 1 / 1.5, 2
# Networks, each with its number of resamples.
SIZES = ((Nearby(250, "bursts"), 199), (Nearby(2000, "bursts", mean=0.03), 19))
LINE_NODES, LINE_TIES, LINE_REACH = 10_000, 100_000, 0.05


def tests_with_covariates() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as temporary:
        export(RELEASE, released := Path(temporary, RELEASE))
        process([sys.executable, "envs/warm.py"], **inside(released))
        for source, resamples in SIZES:
            work = f"swap test with a covariate, {source.nodes:,} nodes, {resamples} resamples"
            net = draw(source, np.random.default_rng(1))
            job = fit_job(net, covariates=["given"], test=resamples)
            yield race(work, job, released, LEAST_SPEED, ROUNDS)
    found = call(along_a_line(), "fit", {"absdiff": "place", "test": 199, "seed": 1})
    yield Row(
        f"fit and swap test with `--absdiff`, {LINE_NODES:,} nodes, 199 resamples",
        f"{duration(found.seconds)}; {found.memory:.2f} GB",
        f"{MOST_MEMORY} GB",
        found.memory < MOST_MEMORY,
    )


def along_a_line() -> Network:
    """Every node has a place of its own, and ties are rarer the further apart two places are."""
    rng = np.random.default_rng(1)
    source = rng.integers(LINE_NODES, size=LINE_TIES)
    target = source + rng.laplace(0, LINE_REACH * LINE_NODES, LINE_TIES).round().astype(int)
    kept = (target >= 0) & (target < LINE_NODES) & (target != source)
    place = Attribute.of(f"{node / LINE_NODES:.6f}" for node in range(LINE_NODES))
    counts = rng.geometric(0.4, kept.sum())
    return Network.from_edges(
        LINE_NODES, source[kept], target[kept], counts, attributes={"place": place}
    )
