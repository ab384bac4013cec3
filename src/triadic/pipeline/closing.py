"""The last words of a run."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from triadic.core.files import read_csv, read_json
from triadic.errors import TriadicError
from triadic.replication.crosscheck.table import crosscheck_lines

VERDICTS = {
    "reproduced": "reproduced",
    "consistent": "within random error",
    "differs": "different",
    "not judged": "not judged, as the settings are not the paper's",
    "not run": "not run",
}
RECORDS = (
    "data/*.json",
    "fits/*/*.json",
    "resamples/**/*.json",
    "pools/*.json",
)  # which may say "not run"


def times_in(results: Path) -> dict[Path, int]:
    """When each file that the last words may speak of was written."""
    paths = [path for pattern in ("*", *RECORDS) for path in results.glob(pattern)]
    return {path: path.stat().st_mtime_ns for path in sorted(paths) if path.is_file()}


def closing_words(results: Path, times_at_start: Mapping[Path, int]) -> str:
    """Only of the files that this run wrote, since others may be out of date."""
    made = [path for path, time in times_in(results).items() if time != times_at_start.get(path)]
    first = [str(path) for path in made if path.parent == results]
    skipped: dict[str, dict[str, None]] = {}
    for path in made:
        if path.parent != results and (reason := _record_in(path).get("not_run")):
            network = path.relative_to(results).with_suffix("").parts[1]
            skipped.setdefault(reason, {})[network] = None
    lines = [f"Not run ({', '.join(names)}): {reason}" for reason, names in skipped.items()]
    for path in made:
        if path.parent == results / "data":
            files = _record_in(path).get("files", ())
            lines += [file["warning"] for file in files if "warning" in file]
    if (path := results / "replication.csv") in made:
        tally = Counter(row["verdict"] for row in read_csv(path))
        counts = [f"{tally[name]} {words}" for name, words in VERDICTS.items() if tally[name]]
        lines.append(f"Against the paper's {tally.total()} numbers: {', '.join(counts)}.")
    alarm: list[str] = []
    if (path := results / "crosscheck.csv") in made:
        lines += crosscheck_lines(rows := read_csv(path))
        if any(row["status"] == "disagrees" for row in rows):
            alarm = ["!" * 79, f"ergm.count DISAGREES with the native ERGM. See {path}.", "!" * 79]
    lines.append(f"The results are in {results}/{': ' * bool(first)}{', '.join(first)}")
    return "\n".join(["", *dict.fromkeys(lines), *alarm, ""])


def _record_in(path: Path) -> dict[str, Any]:
    """A fork's rule may have put any kind of file there."""
    try:
        record = read_json(path)
    except TriadicError:
        return {}
    return record if isinstance(record, dict) else {}
