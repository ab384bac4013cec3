"""After a run on the real data: the manual has its figures and its differences, and R agrees."""

import math
import os
import re
import sys

from triadic.core.files import read_csv, read_json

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
groups = read_json("results/differences.json")["differences"]
marks = [(len(group["ids"]), group["certainty"]) for group in groups]
if sorted(marks) != [(2, "likely"), (2, "shown"), (2, "unknown"), (6, "likely"), (9, "likely")]:
    faults.append(f"The causes are marked {marks}.")
for path, key, column in [("replication", "id", "ours"), ("tables/swap_test", "network", "p")]:
    quoted = read_csv(f"docs/measured/{os.path.basename(path)}.csv")
    made = {row[key]: float(row[column]) for row in read_csv(f"results/{path}.csv")}
    for row in quoted:
        if not math.isclose(float(row[column]), made[row[key]], rel_tol=1e-6, abs_tol=1e-5):
            faults.append(f"{row[key]}: {made[row[key]]}, but the manual has {row[column]}")
if os.environ.get("TRIADIC_TESTS_NEED_R"):
    for row in read_csv("results/crosscheck.csv"):
        if row["status"] != "agrees":
            faults.append(str(row))
    outcomes = [row["outcome"] for row in read_csv("results/tables/crosscheck_controls.csv")]
    if outcomes != ["fails"] * 3:
        faults.append(f"The simulation should fail in its three controls, not give {outcomes}.")
sys.exit("\n".join(faults) or None)
