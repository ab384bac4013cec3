"""This checkout against the last release. Each is set up afresh, and they are timed in turn."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import large
from measure import Row, call, duration, profiled, require_agreement
from small import SCHOOL, read_school, school_files

RELEASE = "141ad1b"
NAMES = ("old", "new")


def against_release() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        for name, commit in zip(NAMES, (RELEASE, "HEAD"), strict=True):
            subprocess.run(["git", "archive", "-o", folder / f"{name}.tar", commit], check=True)
            shutil.unpack_archive(folder / f"{name}.tar", folder / name)
        # Neither may gain from packages that the other has left in pip's cache.
        uncached = {**os.environ, "PIP_NO_CACHE_DIR": "1"}
        times = [
            profiled(["make", "-C", folder / name, "setup"], env=uncached)[0] for name in NAMES
        ]
        yield _row("`make setup`", times, 1.5)

        times = []
        for name in NAMES:
            uncompiled = {**os.environ, "NUMBA_CACHE_DIR": str(folder / f"{name}-kernels")}
            command = [".venv/bin/triadic", "fit", "docs/example/contacts.csv"]
            times.append(profiled(command, cwd=folder / name, env=uncompiled)[0])
        yield _row("the first `triadic fit` after `pip install`, which compiles", times, 1)

        for path, published in zip(school_files(), SCHOOL, strict=True):
            shutil.copy(path, folder / published)
        mirrored = {**os.environ, "TRIADIC_MIRROR": str(folder)}
        command = [".venv/bin/snakemake", "--cores", "2", "paper"]
        times = [profiled(command, cwd=folder / name, env=mirrored)[0] for name in NAMES]
        yield _row("`snakemake --cores 2 paper` from clean", times, 1.6)

        school, test = read_school(), {"match": "group", "seed": 1}
        untimed = school.with_edges(*school.edges())  # which the release can open
        for work, net, arguments, target in (
            (
                "swap test, high school, 999 resamples",
                untimed,
                test | {"match": "class", "test": 999},
                4,
            ),
            (
                "swap test, 10,000 nodes, 19 resamples",
                large.network(10_000, "even"),
                test | {"test": 19},
                10,
            ),
            (
                "ERGM with `degree`, 5,000 nodes",
                large.network(5_000, "even"),
                {"match": "group", "model": "ergm"},
                20,
            ),
        ):
            old, new = (
                call(net, "fit", arguments, folder / name / ".venv/bin/python") for name in NAMES
            )
            require_agreement(work, new.closure, old.closure)
            yield _row(work, [old.seconds, new.seconds], target)


def _row(work: str, times: list[float], target: float) -> Row:
    old, new = times
    measured = f"{duration(new)}; release {duration(old)} ({old / new:,.1f} ×)"
    return Row(work, measured, f"{target:g} × the release", old / new >= target)
