"""`make bench`, or `make bench ONLY="fits scaling"`. Writes results/benchmarks/."""

import logging
import platform
import sys

import answers
import covariates
import everyday
import large
import pooling
import ratios
import reading
import release
import small
import timeline
import verdicts

from triadic.core.compiled import default_threads
from triadic.views.layout.table import Table

PARTS = {
    "fits": small.fits,
    "commands": small.commands,
    "pipeline": small.pipeline,
    "answers": answers.small_answers,
    "large": answers.large_answers,
    "verdicts": verdicts.verdicts,
    "covariates": covariates.tests_with_covariates,
    "ratios": ratios.ratios,
    "pool": pooling.pools,
    "timeline": timeline.timelines,
    "reading": reading.means,
    "scaling": large.scaling,
    "release": release.against_release,
    "everyday": everyday.side_by_side,
}

if __name__ == "__main__":
    logging.getLogger("triadic").setLevel(logging.ERROR)
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"Unknown part {unknown.pop()!r}. Choose from: {', '.join(PARTS)}.")
    rows = []
    for name in sys.argv[1:] or PARTS:
        for row in PARTS[name]():
            print(f"{row.work}: {row.measured}", file=sys.stderr)
            rows.append(row)
    cells = [[*row[:3], {True: "yes", False: "NO", None: ""}[row.met]] for row in rows]
    title = f"{default_threads()} cores, {platform.machine()}, Python {platform.python_version()}"
    table = Table(title, ["work", "measured", "target", "met"], cells, [r._asdict() for r in rows])
    table.save("results/benchmarks/table.md", "results/benchmarks/table.csv")
    print(table)
