"""Write school.csv and pupils.csv: a synthetic school in which closure is real and strong."""

from pathlib import Path

import numpy as np

PUPILS, CLASSES, CLASSMATE_ODDS = 150, 5, 12

rng = np.random.default_rng(1)
classes = np.arange(PUPILS) % CLASSES
friends: list[list[int]] = [[] for _ in range(PUPILS)]
lines = ["source,target,count"]
for new in range(1, PUPILS):
    # Each newcomer meets two pupils, mostly classmates. Each of them introduces a friend.
    odds = np.where(classes[:new] == classes[new], CLASSMATE_ODDS, 1)
    met = rng.choice(new, min(new, 2), replace=False, p=odds / odds.sum()).tolist()
    introduced = [int(rng.choice(friends[each])) for each in met if friends[each]]
    for other in sorted({*met, *introduced}):
        friends[new].append(other)
        friends[other].append(new)
        lines.append(f"s{other + 1:03},s{new + 1:03},{1 + rng.poisson(2)}")

pupils = [f"s{index + 1:03},{'ABCDE'[code]}" for index, code in enumerate(classes)]
Path(__file__).with_name("school.csv").write_text("\n".join(lines) + "\n")
Path(__file__).with_name("pupils.csv").write_text("\n".join(["id,class", *pupils]) + "\n")
