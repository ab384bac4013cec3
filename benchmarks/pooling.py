"""`triadic pool` on a folder of many small networks, as a whole process."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from measure import Row, duration, profiled
from small import TRIADIC

from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Independent

CLASSROOM = Independent(30, 6 / 29, sigma=0.5, grown=18)
LIMIT = 60  # seconds, for 1,000


def write_classrooms(folder: Path, size: int, rng: np.random.Generator) -> None:
    for index in range(size):
        edges = zip(("source", "target", "count"), draw(CLASSROOM, rng).edges(), strict=True)
        pd.DataFrame(dict(edges)).to_csv(folder / f"{index}.csv", index=False)


def pools() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    for size in (100, 1000):
        with tempfile.TemporaryDirectory() as folder:
            write_classrooms(Path(folder), size, rng)
            seconds, memory, _ = profiled([*TRIADIC, "pool", folder, "--null", "terms"])
        work = f"`triadic pool --null terms`, {size:,} networks of 30 nodes"
        target = (f"{LIMIT} s", seconds <= LIMIT) if size == 1000 else ()
        yield Row(work, f"{duration(seconds)}; {memory:.2f} GB", *target)
