"""Write dyads.csv and households.csv: gifts in a synthetic village without any closure."""

from pathlib import Path

import numpy as np
import pandas as pd

HOUSEHOLDS, UNOBSERVED = 60, 0.03
# How many times as many gifts: for each km, for kin, and for each unit of the giver's wealth.
PER_KM, KIN, WEALTH = 0.6, 3, 1.6

rng = np.random.default_rng(1)
names = np.array([f"h{k:02}" for k in range(HOUSEHOLDS)])
wealth, head = rng.normal(size=HOUSEHOLDS).round(2), rng.choice(["f", "m"], HOUSEHOLDS)
place, family = rng.uniform(0, 4, (HOUSEHOLDS, 2)), rng.integers(12, size=HOUSEHOLDS)
weeks_there = rng.integers(20, 53, HOUSEHOLDS)
giving, getting = rng.lognormal(0, 0.4, (2, HOUSEHOLDS))

i, j = np.nonzero(~np.eye(HOUSEHOLDS, dtype=bool))
km, kin = np.linalg.norm(place[i] - place[j], axis=1).round(1), family[i] == family[j]
weeks = np.minimum(weeks_there[i], weeks_there[j])
rate = 0.04 * weeks * giving[i] * getting[j] * PER_KM**km * KIN**kin * WEALTH ** wealth[i]
gifts = pd.Series(rng.poisson(rate), dtype="Int64").mask(rng.random(len(i)) < UNOBSERVED)

folder = Path(__file__).parent
columns = {"from": names[i], "to": names[j], "gifts": gifts, "km": km, "kin": 1 * kin}
pd.DataFrame(columns).assign(weeks=weeks).to_csv(folder / "dyads.csv", index=False, na_rep="NA")
households = pd.DataFrame({"id": names, "wealth": wealth, "head": head})
households.to_csv(folder / "households.csv", index=False)
