"""Write grooming.csv, watched.csv and animals.csv: a synthetic troop without any closure.

For each day that both are watched, two animals of one sex groom twice as often as others.
"""

from pathlib import Path

import numpy as np

ANIMALS, DAYS, BOUTS_PER_DAY, SAME_SEX = 50, 300, 0.015, 2

rng = np.random.default_rng(1)
is_female = np.arange(ANIMALS) % 2 == 0
# The study began with the females, and took in the males later.
first = np.where(is_female, 0, DAYS // 3) + rng.integers(2 * DAYS // 3, size=ANIMALS)
last = first + rng.integers(50, 170, ANIMALS)
i, j = np.triu_indices(ANIMALS, 1)
days = np.maximum(np.minimum(last[i], last[j]) - np.maximum(first[i], first[j]), 0)
bouts = rng.poisson(BOUTS_PER_DAY * days * np.where(is_female[i] == is_female[j], SAME_SEX, 1))


def write(name: str, header: str, rows: list[str]) -> None:
    Path(__file__).with_name(name).write_text("\n".join([header, *rows]) + "\n")


def listed(values: np.ndarray) -> list[str]:
    return [f"a{a:02},a{b:02},{value}" for a, b, value in zip(i, j, values, strict=True) if value]


write("grooming.csv", "source,target,count", listed(bouts))
write("watched.csv", "source,target,days", listed(days))
write("animals.csv", "id,sex", [f"a{k:02},{'f' if is_female[k] else 'm'}" for k in range(ANIMALS)])
