"""Write the synthetic files beside this one: 20 nodes with closure planted, over 8 and 21 days."""

from pathlib import Path

import numpy as np

NODES, EVENTS_PER_DAY = 20, 50

for name, days in (("events.csv", 8), ("history.csv", 21)):
    rng = np.random.default_rng(1)
    source, target = np.triu_indices(NODES, 1)
    counts = np.zeros((NODES, NODES), int)
    lines = ["time,source,target"]
    for day in np.datetime64("2024-03-04") + np.arange(days):
        # A pair's rate is proportional to 1 + its weighted shared partners of the day before.
        rate = 1 + np.minimum(counts[source], counts[target]).sum(axis=1)
        pairs = rng.choice(len(rate), EVENTS_PER_DAY, p=rate / rate.sum())
        minutes = np.sort(rng.integers(9 * 60, 17 * 60, EVENTS_PER_DAY))
        counts[:] = 0
        for minute, i, j in zip(minutes, source[pairs], target[pairs], strict=True):
            counts[[i, j], [j, i]] += 1
            lines.append(f"{day} {minute // 60:02}:{minute % 60:02},p{i + 1:02},p{j + 1:02}")
    Path(__file__).with_name(name).write_text("\n".join(lines) + "\n")
