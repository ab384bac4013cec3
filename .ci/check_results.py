"""After a run on the real data: exactly the differences in docs/replication.md, and R agrees."""

import os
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
if os.environ.get("TRIADIC_TESTS_NEED_R"):
    for row in read_csv("results/crosscheck.csv"):
        is_slow = row["dataset"] in ("triangles", "highschool") and row["check"] == "estimate"
        if row["status"] != "agrees" and not (is_slow and row["status"] == "not converged"):
            faults.append(str(row))
sys.exit("\n".join(faults) or None)
