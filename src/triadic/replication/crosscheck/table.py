"""The cross-check's rows as a table and as a sentence."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from triadic.views.layout.table import Table, number

Rows = Sequence[Mapping[str, Any]]
COLUMNS = (
    "dataset",
    "term",
    "native",
    "ergm_count",
    "status",
    "reason",
    "check",
    "mc_error",
    "versions",
)
STATUSES = ("disagrees", "not run", "not converged", "agrees")  # the worst first
CONTROL_COLUMNS = ("dataset", "control", "term", "native", "ergm_count", "mc_error", "reason")
PLURALS = {"agrees": "agree", "disagrees": "disagree"}
OUTCOMES = {"disagrees": "fails", "agrees": "passes"}


def crosscheck_table(rows: Rows) -> Table:
    lines = []
    for row in rows:
        digits = 5 if row["check"] == "estimate" else 0
        values = (number(row.get(key), digits) for key in ("native", "ergm_count", "mc_error"))
        lines.append([row["dataset"], row["check"].split()[0], row["term"], *values, row["status"]])
    notes = [
        "Estimate: ergm() from its own starting values. Statistics: R's summary(), which must be "
        "equal. Simulation: the mean statistics of the networks that ergm.count draws at our "
        "estimate, against the observed ones. The two are equal only at the maximum. MC error is "
        "the Monte Carlo error of R's figure.",
        *dict.fromkeys(f"Versions: {row['versions']}." for row in rows if row.get("versions")),
        *problems_in(rows),
    ]
    header = ["network", "check", "term", "native", "ergm.count", "MC error", "status"]
    records = [{key: row.get(key) for key in COLUMNS} for row in rows]
    return Table("The native ERGM against ergm.count", header, lines, records, notes)


def controls_table(rows: Rows) -> Table:
    """Each control by the term on which it is farthest from the observed network."""
    controls: dict[tuple[str, str], list[Mapping[str, Any]]] = {}
    for row in rows:
        controls.setdefault((row["dataset"], row["control"]), []).append(row)
    lines, records = [], []
    for (dataset, control), terms in controls.items():
        row = max(terms, key=_gap)
        outcome = OUTCOMES.get(row["status"]) or row["status"]
        values = [number(row.get(key), 0) for key in ("native", "ergm_count")]
        gap = number(_gap(row) if "mc_error" in row else None, 1)
        lines.append([dataset, control, row["term"], *values, gap, outcome])
        records.append({key: row.get(key) for key in CONTROL_COLUMNS} | {"outcome": outcome})
    header = ["network", "coefficients", "term", "observed", "simulated", "gap", "the check"]
    note = (
        "The check should fail in every row. Each shows the term with the largest gap, which is "
        "counted in Monte Carlo errors. These chains are shorter than those of the check itself."
    )
    title = "The same simulation at coefficients that are not the maximum"
    return Table(title, header, lines, records or [{"outcome": "not run"}], [note])


def _gap(row: Mapping[str, Any]) -> float:
    if "mc_error" not in row or row["ergm_count"] == row["native"]:
        return 0
    return abs(row["ergm_count"] - row["native"]) / row["mc_error"] if row["mc_error"] else math.inf


def crosscheck_lines(rows: Rows) -> list[str]:
    """The count of each status over the checks, each as bad as its worst term; then the causes."""
    worst: dict[tuple[str, str], str] = {}
    for row in rows:
        key = row["dataset"], row["check"]
        worst[key] = min(worst.get(key, "agrees"), row["status"], key=STATUSES.index)
    tally = Counter(worst.values())
    counts = ", ".join(
        f"{tally[status]} {status if tally[status] == 1 else PLURALS.get(status, status)}"
        for status in STATUSES[::-1]
        if tally[status]
    )
    return [f"Cross-checks with ergm.count: {counts}.", *problems_in(rows)]


def problems_in(rows: Rows) -> list[str]:
    causes: dict[tuple[str, str], dict[str, None]] = {}
    for row in rows:
        status, where = row["status"].capitalize(), row["dataset"]
        if status == "Disagrees":
            status, where = status.upper(), f"{where} {row['check']} {row['term']}"
        if status != "Agrees":
            causes.setdefault((status, row["reason"]), {})[where] = None
    return [
        f"{status} ({', '.join(where)}): {reason.rstrip('.')}."
        for (status, reason), where in causes.items()
    ]
