"""Markov chains with which ergm.count can simulate a network of large counts.

Its usual proposal moves a count by about the count's square root. Where a pair has either no edge
or some fifteen, that hardly ever leads from one to the other, so the ties do not mix. The dyads are
independent, so they can be simulated in two parts, whose statistics add up:

- Those that may be untied get a proposal that jumps to any count in their range.
- Those that are surely tied keep the usual one, and start high enough not to fall to 0.

Our own model only draws the line between the parts. No network that it has drawn goes to R.
"""

import math
from typing import Any

import numpy as np
from scipy import stats

from triadic.core.network import Array
from triadic.models.predict import Prediction

NEGLIGIBLE = 1e-6  # a dyad's chance to lie outside the counts that its chain reaches
BATCH = 16  # draws; on the high school, that is about five times as long as the chain's memory
# In steps for each dyad: before the first draw, and between two. A jump lands near a dyad's mean
# less often in a longer range, so those are for every 50 counts of it.
JUMPING, RANGE = (50, 1), 50
STEPPING = (1000, 2)  # a count may have to climb into the thousands


def chains_for(model: Prediction, theta: Array, batches: int) -> list[dict[str, Any]]:
    """Each starts from the observed counts of its `free` dyads, cut to `least` and `largest`."""

    def chain(free: Array, steps: tuple[int, int], stretch: float = 1) -> dict[str, Any]:
        burnin, interval = (math.ceil(each * stretch * free.sum()) for each in steps)
        listed = [model.source[free].tolist(), model.target[free].tolist(), [1] * free.sum()]
        timing = {"burnin": burnin, "interval": interval, "draws": batches * BATCH}
        return {"theta": theta.tolist(), "free": listed, **timing}

    is_sure = model.tied > 1 - NEGLIGIBLE
    chains: list[dict[str, Any]] = []
    if not is_sure.all():
        largest = 1 + stats.poisson.isf(NEGLIGIBLE, model.rate[~is_sure].max()).item()
        jumping = chain(~is_sure, JUMPING, max(1, largest / RANGE))
        chains.append(jumping | {"least": 0, "largest": largest})
    if is_sure.any():
        least = math.ceil(model.rate[is_sure].min())
        chains.append(chain(is_sure, STEPPING) | {"least": least, "largest": math.inf})
    return chains


def mean_and_error(values: list[float], chains: int, batches: int) -> tuple[Array, Array]:
    """Of each statistic, from R's values by chain, draw and term."""
    means = np.reshape(values, (chains, batches, BATCH, -1)).sum(axis=0).mean(axis=1)
    return means.mean(axis=0), means.std(axis=0, ddof=1) / math.sqrt(batches)
