"""Write the synthetic events.csv beside this file: 20 nodes over 8 days, with closure planted."""

from pathlib import Path

import numpy as np

NODES, DAYS, EVENTS_PER_DAY = 20, 8, 50

rng = np.random.default_rng(1)
source, target = np.triu_indices(NODES, 1)
counts = np.zeros((NODES, NODES), int)
lines = ["time,source,target"]
for day in np.datetime64("2024-03-04") + np.arange(DAYS):
    # A pair's rate is proportional to 1 + its weighted shared partners of the day before.
    rate = 1 + np.minimum(counts[source], counts[target]).sum(axis=1)
    pairs = rng.choice(len(rate), EVENTS_PER_DAY, p=rate / rate.sum())
    minutes = np.sort(rng.integers(9 * 60, 17 * 60, EVENTS_PER_DAY))
    counts[:] = 0
    for minute, i, j in zip(minutes, source[pairs], target[pairs], strict=True):
        counts[[i, j], [j, i]] += 1
        lines.append(f"{day} {minute // 60:02}:{minute % 60:02},p{i + 1:02},p{j + 1:02}")
Path(__file__).with_name("events.csv").write_text("\n".join(lines) + "\n")
