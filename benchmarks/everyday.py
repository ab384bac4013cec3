"""Everyday jobs, timed in turn with the last release.

That release runs from its sources under this environment's libraries, so only our code differs.
"""

import json
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import large
import numpy as np
from measure import Row, call, process, profiled, require_agreement
from pooling import write_classrooms
from release import LEAST_SPEED, RELEASE, ROUNDS, export, ratio_row
from small import TRIADIC, read_school, school_files
from verdicts import mails, messages

import triadic
from triadic.core.network import Network
from triadic.replication.calibration.families import draw
from triadic.replication.calibration.scenarios import Nearby
from triadic.replication.networks import karate

VERDICT_SPEED = 1  # the target for the high school's printed verdict
TILTED_SPEED = 1 / 1.5  # each resample of a tilted chain first runs to a start of its own
SCHOOL_ROUNDS = 7  # its target leaves no room for noise

# From a checkout to the seconds that it takes, and a number that shows what it found.
Job = Callable[[Path], tuple[float, float]]


def side_by_side() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as temporary:
        export(RELEASE, released := Path(temporary, RELEASE))
        process([sys.executable, "envs/warm.py"], **inside(released))
        process([sys.executable, "envs/warm.py"])
        work = "`triadic explain`, high school"
        yield race(work, _printed_verdict, released, VERDICT_SPEED, SCHOOL_ROUNDS)
        net = draw(Nearby(250, "bursts"), np.random.default_rng(1))
        tilted = fit_job(net, covariates=["given"], test=199)
        yield race("swap test with a covariate, 250 nodes", tilted, released, TILTED_SPEED, ROUNDS)
        for work, job in _other_jobs(Path(temporary)).items():
            yield race(work, job, released, LEAST_SPEED, ROUNDS)


def _printed_verdict(checkout: Path) -> tuple[float, float]:
    command = [*TRIADIC, "explain", school_files()[0].resolve(), "--seed", 1]
    seconds, _, output = profiled(command, **inside(checkout))
    return seconds, float(re.findall(r"\(not shuffled\) +(\S+)", output)[0])


def _other_jobs(folder: Path) -> dict[str, Job]:
    def verdict(net: Network) -> Job:
        triadic.save(net, path := folder / f"{net.checksum}.npz")
        return partial(_command, ["explain", path, "--seed", 1])

    (classrooms := folder / "classrooms").mkdir()
    write_classrooms(classrooms, 100, np.random.default_rng(1))
    pool = ["pool", classrooms, "--null", "terms", "--seed", 1]
    edges = school_files()[0].resolve()
    timeline = ["timeline", edges, "--window", "1d", "--seed", 1, "--test", 119]
    medium, big = large.network(10_000, "even"), large.network(100_000, "heavy")
    return {
        "the same with `--json`": partial(_command, ["explain", edges, "--seed", 1]),
        "swap test, high school, 999 resamples": fit_job(read_school(), match="class", test=999),
        "`triadic fit`, high school": partial(_command, ["fit", edges]),
        "`triadic timeline`, high school by day": partial(_command, timeline),
        "`triadic pool`, 100 networks of 30 nodes": partial(_command, pool),
        "`triadic explain`, Karate": verdict(karate()),
        "`triadic explain`, mail among 986 people": verdict(
            messages(986, 27_000, 332_000, 2.6, 29)
        ),
        "`triadic explain`, 20,000 mails as meetings": verdict(mails(986, 20_000)),
        "swap test, 10,000 nodes, 19 resamples": fit_job(medium, match="group", test=19),
        "gHypEG, 100,000 nodes, heavy tails": fit_job(big, match="group"),
        "ERGM with `degree`, 100,000 nodes": fit_job(
            large.network(100_000, "even"), match="group", model="ergm"
        ),
    }


def race(work: str, job: Job, released: Path, target: float, rounds: int) -> Row:
    """`target` is how many times as fast as the released checkout this one must be."""
    times = []
    for _ in range(rounds):
        (seconds, found), (before, found_before) = job(Path.cwd()), job(released)
        require_agreement(work, found, found_before)
        times.append([before, seconds])
    return ratio_row(work, times, target)


def inside(checkout: Path) -> dict[str, Any]:
    return {"cwd": checkout, "env": os.environ | {"PYTHONPATH": str(checkout / "src")}}


def _command(arguments: list[Any], checkout: Path) -> tuple[float, float]:
    seconds, _, output = profiled([*TRIADIC, *arguments, "--json"], **inside(checkout))
    found = json.loads(output)
    if arguments[0] == "pool":
        return seconds, found["nulls"]["terms"]["excess"]
    return seconds, found.get("fit", found)["terms"]["closure"]["estimate"]


def fit_job(net: Network, **arguments: Any) -> Job:
    def job(checkout: Path) -> tuple[float, float]:
        found = call(net, "fit", arguments | {"seed": 1}, **inside(checkout))
        return found.seconds, found.closure

    return job
