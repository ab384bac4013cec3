"""After a run on the real data: exactly the differences in docs/replication.md, and no others."""

import re
import sys

from triadic.core.files import read_csv

DIFFERS = (
    r"(random|both)\.density|random\.ergm\.(closure|sum)\.se|triangles\.(ergm|unweighted)\..*"
    r"|highschool\.ergm\.(?!(degree|closure)\.se).*"
)

kinds = {row["id"]: row["kind"] for row in read_csv("workflow/published.csv")}
verdicts = {row["id"]: row["verdict"] for row in read_csv("results/replication.csv")}
faults = []
for name, kind in kinds.items():
    agreeing = "reproduced" if kind == "exact" else "consistent"
    expected = "differs" if re.fullmatch(DIFFERS, name) else agreeing
    if verdicts.get(name) != expected:
        faults.append(f"{name}: {verdicts.get(name)}, not {expected}")
faults += [str(row) for row in read_csv("results/crosscheck.csv") if row["status"] == "disagrees"]
sys.exit("\n".join(faults) or None)
