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

RELEASE = "e7c5a2e"  # version 0.5.0
LEAST_SPEED = 1 / 1.1  # a job may take a tenth longer than it did there
ROUNDS = 3  # a shared machine's speed drifts from one minute to the next


def against_release() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        checkouts = [folder / "old", folder / "new"]
        for checkout, commit in zip(checkouts, (RELEASE, "HEAD"), strict=True):
            export(commit, checkout)
        for path, published in zip(school_files(), SCHOOL, strict=True):
            shutil.copy(path, folder / published)

        yield ratio_row("`make setup`", [[_set_up(checkout) for checkout in checkouts]])
        first = [[_first_fit(checkout) for checkout in checkouts] for _ in range(ROUNDS)]
        yield ratio_row("the first `triadic fit` after `pip install`, which compiles", first)
        paper = [[_paper(checkout, folder) for checkout in checkouts] for _ in range(ROUNDS)]
        yield ratio_row("`snakemake --cores 2 paper` from clean", paper, LEAST_SPEED)
        yield from _calls([checkout / ".venv/bin/python" for checkout in checkouts])


def export(commit: str, folder: Path) -> None:
    subprocess.run(["git", "archive", "-o", folder.with_suffix(".tar"), commit], check=True)
    shutil.unpack_archive(folder.with_suffix(".tar"), folder)


def _set_up(checkout: Path) -> float:
    # Neither may gain from packages that the other has left in pip's cache.
    return profiled(["make", "setup"], cwd=checkout, env=os.environ | {"PIP_NO_CACHE_DIR": "1"})[0]


def _first_fit(checkout: Path) -> float:
    command = [".venv/bin/triadic", "fit", "docs/example/contacts.csv"]
    with tempfile.TemporaryDirectory() as empty:
        return profiled(command, cwd=checkout, env=os.environ | {"NUMBA_CACHE_DIR": empty})[0]


def _paper(checkout: Path, mirror: Path) -> float:
    for made in ("results", ".snakemake"):
        shutil.rmtree(checkout / made, ignore_errors=True)
    command = [".venv/bin/snakemake", "--cores", "2", "paper"]
    return profiled(command, cwd=checkout, env=os.environ | {"TRIADIC_MIRROR": str(mirror)})[0]


def _calls(pythons: list[Path]) -> Iterator[Row]:
    school = read_school()
    tested, fitted = large.network(10_000, "even"), large.network(5_000, "even")
    by_class, by_group = {"match": "class", "seed": 1}, {"match": "group", "seed": 1}
    for work, net, arguments in (
        ("swap test, high school, 999 resamples", school, by_class | {"test": 999}),
        ("swap test, 10,000 nodes, 19 resamples", tested, by_group | {"test": 19}),
        ("ERGM with `degree`, 5,000 nodes", fitted, by_group | {"model": "ergm"}),
    ):
        times = []
        for _ in range(ROUNDS):
            old, new = (call(net, "fit", arguments, python) for python in pythons)
            require_agreement(work, new.closure, old.closure)
            times.append([old.seconds, new.seconds])
        yield ratio_row(work, times)


def ratio_row(work: str, rounds: list[list[float]], target: float | None = None) -> Row:
    """Each round has the release's time and then ours. The round of the middle ratio counts."""
    rounds = sorted(rounds, key=lambda times: times[0] / times[1])
    old, new = rounds[len(rounds) // 2]
    ratios = ", ".join(f"{before / now:,.2f}" for before, now in rounds)
    measured = f"{duration(new)}; release {duration(old)} ({ratios} ×)"
    if target is None:
        return Row(work, measured)
    return Row(work, measured, f"{target:.2g} × the release", old / new >= target)
