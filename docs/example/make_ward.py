"""Write ward.csv and stays.csv: a synthetic ward without closure, whose patients come and go."""

from pathlib import Path

import numpy as np

PATIENTS, HOURS, TALKS_PER_HOUR = 50, 500, 0.03

rng = np.random.default_rng(1)
arrives = rng.integers(HOURS, size=PATIENTS)
leaves = arrives + rng.integers(48, 150, PATIENTS)
i, j = np.triu_indices(PATIENTS, 1)
together = np.maximum(np.minimum(leaves[i], leaves[j]) - np.maximum(arrives[i], arrives[j]), 0)
talks = zip(i, j, rng.poisson(TALKS_PER_HOUR * together), strict=True)

edges = [f"p{a:02},p{b:02},{count}" for a, b, count in talks if count]
stays = [f"p{k:02},{arrives[k]},{leaves[k]}" for k in range(PATIENTS)]
Path(__file__).with_name("ward.csv").write_text("\n".join(["source,target,count", *edges]) + "\n")
Path(__file__).with_name("stays.csv").write_text("\n".join(["id,arrives,leaves", *stays]) + "\n")
