"""The cross-check's rows as a table and as a sentence."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from triadic.views.tabular import Table, number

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


def crosscheck_table(rows: Rows) -> Table:
    lines = []
    for row in rows:
        digits = 5 if row["check"] == "estimate" else 0
        values = (number(row.get(key), digits) for key in ("native", "ergm_count", "mc_error"))
        lines.append([row["dataset"], row["check"].split()[0], row["term"], *values, row["status"]])
    notes = [
        "Estimate: ergm() from its own starting values. Statistics: R's summary(), which must be "
        "equal. Simulation: ergm's chains at our estimate against the observed statistics; it "
        "starts from our result, so it is not an independent fit.",
        *dict.fromkeys(f"Versions: {row['versions']}." for row in rows if row.get("versions")),
        *problems_in(rows),
    ]
    header = ["network", "check", "term", "native", "ergm.count", "MC error", "status"]
    records = [{key: row.get(key) for key in COLUMNS} for row in rows]
    return Table("The native ERGM against ergm.count", header, lines, records, notes)


def crosscheck_lines(rows: Rows) -> list[str]:
    """The count of each status over the checks, each as bad as its worst term; then the causes."""
    worst: dict[tuple[str, str], str] = {}
    for row in rows:
        key = row["dataset"], row["check"]
        worst[key] = min(worst.get(key, "agrees"), row["status"], key=STATUSES.index)
    tally = Counter(worst.values())
    counts = ", ".join(f"{tally[status]} {status}" for status in STATUSES[::-1] if tally[status])
    return [f"Cross-check with ergm.count: {counts}.", *problems_in(rows)]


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
