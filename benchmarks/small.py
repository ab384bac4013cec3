"""The paper's networks: in process beside the peers, and as whole commands."""

import math
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import plain
from measure import Peer, Row, duration, peer, process, profiled, require_agreement, warm, within

import triadic
from triadic.replication.networks import Family, generator, karate

TRIADIC = [sys.executable, "-m", "triadic"]
SCHOOL = ("HighSchool2013_proximity_net.csv.gz", "HighSchool2013_metadata.txt")


def school_files() -> list[Path]:
    """From the mirror, or else from the pipeline's downloads."""
    if mirror := os.environ.get("TRIADIC_MIRROR"):
        files = [Path(mirror, name) for name in SCHOOL]
    else:
        files = [path for name in SCHOOL for path in Path("results/data").glob(f"*/*-{name}")]
    if len(files) != 2 or not all(path.is_file() for path in files):
        raise SystemExit("The high-school files are needed: run `make`, or set TRIADIC_MIRROR.")
    return files


def read_school() -> triadic.Network:
    edges, nodes = school_files()
    return triadic.read(edges, nodes, node_columns="id,class,gender")


def _dense_fit(net: triadic.Network, match: str | None, model: str, xi: str = "degree") -> Any:
    counts = net.adjacency.toarray()
    partners, strength = plain.shared_partners(counts), counts.sum(axis=1)
    same = [np.equal.outer(*[net.attribute(match).codes] * 2)] if match else []
    if model == "ergm":
        return plain.ergm(counts, [np.add.outer(strength, strength), partners, *same])[0]
    return plain.ghype(counts, [np.log1p(partners), *(math.log(10) * s for s in same)], xi)[0]


def _race(
    work: str, ours: Callable[[], Any], in_numpy: Callable[[], Any], other: Peer | None, factor: int
) -> Row:
    seconds = warm(ours)
    require_agreement(work, ours().estimate, in_numpy())
    baseline = warm(in_numpy)
    measured = f"{duration(seconds)}; dense numpy {duration(baseline)} ({baseline / seconds:.1f} ×)"
    if not factor:
        return Row(work, measured, "0.3 s", seconds <= 0.3)
    if other is None:
        return Row(work, f"{measured}; the R package is not installed", f"{factor:,} × R")
    require_agreement(work, ours().estimate, other.estimate, other.error)
    ratio = other.seconds / seconds
    measured += f"; {other.name} {duration(other.seconds)} ({ratio:,.0f} ×)"
    return Row(work, measured, f"{factor:,} × {other.name.split()[0]}", ratio >= factor)


def fits() -> Iterator[Row]:
    school, club = read_school(), karate()
    yield _race(
        "high school gHypEG, warm",
        lambda: triadic.fit(school, match="class", match_base=10),
        lambda: _dense_fit(school, "class", "ghype"),
        peer("ghypernet", school, "class", 3),
        1000,
    )

    def draw() -> triadic.Network:
        return Family(random_edges=1000, triangle_edges=1000).draw(generator(1, "both", 0))

    yield _race(
        "one `both` replicate (generate, statistic, gHypEG), warm",
        lambda: triadic.fit(draw(), xi="regular"),
        lambda: _dense_fit(draw(), None, "ghype", "regular"),
        peer("ghypernet", draw(), None, 21, "regular"),
        300,
    )
    yield _race(
        "Karate ERGM, warm",
        lambda: triadic.fit(club, match="faction", model="ergm"),
        lambda: _dense_fit(club, "faction", "ergm"),
        peer("ergm.count", club, "faction", 3),
        1000,
    )
    yield _race(
        "high school ERGM, warm",
        lambda: triadic.fit(school, match="class", model="ergm"),
        lambda: _dense_fit(school, "class", "ergm"),
        None,
        0,
    )
    exact = warm(lambda: triadic.fit(school, match="class", likelihood="wallenius"))
    yield within("high school Wallenius fit, warm", exact, 2)
    robust = warm(lambda: triadic.fit(school, match="class", robust=True))
    yield within("high school gHypEG with robust errors, warm", robust, 1)
    seconds = warm(lambda: triadic.fit(club, match="faction", test=999, seed=1))
    yield within("Karate swap test, 999 resamples", seconds, 1)


def commands() -> Iterator[Row]:
    edges, nodes = school_files()
    fit = [*TRIADIC, "fit", edges, "--nodes", nodes, "--node-columns", "id,class,gender"]
    seconds = warm(lambda: process([*fit, "--match", "class"]))
    yield within("`triadic fit` on the high-school file, whole process", seconds, 2)
    yield within("`triadic --help`", warm(lambda: process([*TRIADIC, "--help"])), 0.3)


def pipeline() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as mirror:
        for path, name in zip(school_files(), SCHOOL, strict=True):
            shutil.copy(path, Path(mirror, name))
        # An R_HOME with nothing in it hides R.
        environment = {**os.environ, "TRIADIC_MIRROR": mirror, "R_HOME": mirror}
        with tempfile.TemporaryDirectory() as folder:
            seconds = profiled([*TRIADIC, "reproduce", folder, "--cores", "2"], env=environment)[0]
    yield within("`snakemake --cores 2 all` from clean, without R", seconds, 180)
