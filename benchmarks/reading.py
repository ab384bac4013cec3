"""--split and --where on five million rows, beside the plain read of the same file."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from measure import Row, duration

import triadic

ROWS, NODES = 5_000_000, 20_000


def write_mail(path: Path) -> None:
    """A message has one recipient; every fourth has two, and every twentieth five."""
    rng = np.random.default_rng(1)

    def people(size: int) -> pd.Series:
        return "p" + pd.Series(rng.integers(NODES, size=size)).astype(str)

    to = people(ROWS)
    for step in (4, 20, 20, 20):
        to[::step] = to[::step].to_numpy() + (";" + people(ROWS // step)).to_numpy()
    layer = rng.choice(["work", "private"], ROWS)
    pd.DataFrame({"from": people(ROWS), "to": to, "layer": layer}).to_csv(path, index=False)


def means() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        write_mail(path := Path(folder, "mail.csv"))

        def seconds(**options: Any) -> float:
            began = time.perf_counter()
            triadic.read(path, directed=True, **options)
            return time.perf_counter() - began

        plain = min(seconds(split="none") for _ in range(2))
        for flag, options in (
            ("--split", {"split": ";"}),
            ("--where", {"split": "none", "where": "layer=work"}),
        ):
            took = seconds(**options)
            measured = f"{duration(took)}; plain {duration(plain)} ({took / plain:.2f} ×)"
            yield Row(f"`{flag}` on {ROWS:,} rows", measured, "2 × plain", took <= 2 * plain)
