"""The last words of a run."""

from collections import Counter
from collections.abc import Collection
from pathlib import Path

from triadic.core.files import read_csv, read_json
from triadic.replication.crosscheck.table import crosscheck_lines

VERDICTS = ("reproduced", "consistent", "differs", "not run")


def closing_words(outputs: Collection[str]) -> str:
    """`outputs` are the files that this run made or found up to date; others may be stale."""
    present = sorted(path for path in outputs if Path(path).is_file())
    skipped: dict[str, dict[str, None]] = {}
    for path in present:
        record = path.endswith(".json") and path.split("/")[1] in ("data", "fits", "resamples")
        if record and (reason := read_json(path).get("not_run")):
            skipped.setdefault(reason, {})[Path(path).with_suffix("").parts[2]] = None
    lines = [f"Not run ({', '.join(names)}): {reason}" for reason, names in skipped.items()]
    if (path := "results/replication.csv") in present:
        tally = Counter(row["verdict"] for row in read_csv(path))
        lines.append(f"Against the paper: {', '.join(f'{tally[v]} {v}' for v in VERDICTS)}.")
    alarm: list[str] = []
    if (path := "results/crosscheck.csv") in present:
        lines += crosscheck_lines(rows := read_csv(path))
        if any(row["status"] == "disagrees" for row in rows):
            alarm = ["!" * 79, f"ergm.count DISAGREES with the native ERGM. See {path}.", "!" * 79]
    first = [path for path in present if path.count("/") == 1]
    lines.append(f"The results are in results/{': ' * bool(first)}{', '.join(first)}")
    return "\n".join(["", *dict.fromkeys(lines), *alarm, ""])
