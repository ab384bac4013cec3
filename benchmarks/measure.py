"""Clocks, the R peers, and the rows of the result table."""

import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import triadic
from triadic.core.network import Network
from triadic.replication.crosscheck import runner

GO_BETWEEN = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Row(NamedTuple):
    work: str
    measured: str
    target: str = ""
    met: bool | None = None


class Peer(NamedTuple):
    name: str
    seconds: float
    estimate: Any
    error: Any


class Call(NamedTuple):
    seconds: float
    closure: float
    memory: float


def warm(work: Callable[[], Any], budget: float = 2.0, least: int = 3) -> float:
    """The median of at `least` so many calls, after one that is not timed."""
    work()
    times: list[float] = []
    while len(times) < least or sum(times) < budget:
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def process(command: Sequence[Any], **options: Any) -> str:
    """The standard output of a command that must succeed."""
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    if done.returncode:
        raise SystemExit(f"{command} failed:\n{done.stderr}")
    return done.stdout


def profiled(command: Sequence[Any], **options: Any) -> tuple[float, float, str]:
    """Seconds, peak memory in GB, and standard output.

    A child's peak starts at its parent's size, so a small go-between runs the command.
    """
    began = time.perf_counter()
    *output, peak = process([sys.executable, "-c", GO_BETWEEN, *command], **options).splitlines()
    unit = 1 if sys.platform == "darwin" else 1024
    return time.perf_counter() - began, int(peak) * unit / 1e9, "\n".join(output)


def call(
    net: Network,
    function: str,
    arguments: Mapping[str, Any],
    python: Any = sys.executable,
    **options: Any,
) -> Call:
    """One warm call of a public function, in a process of its own."""
    with tempfile.TemporaryDirectory() as folder:
        triadic.save(net, path := Path(folder, "network.npz"))
        command = [
            python,
            Path(__file__).with_name("timed.py"),
            path,
            function,
            json.dumps(arguments),
        ]
        _, memory, output = profiled(command, **options)
    return Call(**json.loads(output), memory=memory)


def peer(
    package: str, net: Network, match: str | None, repeats: int, xi: str = "degree"
) -> Peer | None:
    """The package's time and answer, or None if it is not installed."""
    if not shutil.which("Rscript"):
        return None
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(f"{folder}/counts", net.adjacency.toarray(), "%d")
        np.savetxt(f"{folder}/groups", net.attribute(match).codes if match else [], "%d")
        script = Path(__file__).with_name("peers.R")
        command = ["Rscript", str(script), package, "counts", "groups", str(repeats), xi]
        model = {"TRIADIC_MODEL": str(Path(runner.__file__).with_name("model.R"))}
        done = subprocess.run(
            command, cwd=folder, env=runner.R().variables() | model, capture_output=True, text=True
        )
    if done.returncode == 3:
        return None
    if done.returncode:
        raise SystemExit(f"{package} failed:\n{done.stderr}")
    version, seconds, *values = done.stdout.splitlines()[-1].split()
    estimate, error = np.array(values, float).reshape(2, -1)
    return Peer(f"{package} {version}", float(seconds), estimate, error)


def require_agreement(work: str, ours: Any, theirs: Any, error: Any = 0.0) -> None:
    """A ratio of times means nothing unless both sides got the same answer."""
    if not (np.abs(ours - theirs) <= 1e-6 + 4 * error).all():
        raise SystemExit(f"{work}: the answers differ, {ours} against {theirs}. No ratio is given.")


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.1 else f"{seconds:.3g} s"


def within(work: str, seconds: float, limit: float) -> Row:
    return Row(work, duration(seconds), f"{limit:g} s", seconds <= limit)


def sized(work: str, seconds: float, memory: float, limit: float, room: float) -> Row:
    met = seconds <= limit and memory <= room
    return Row(work, f"{duration(seconds)}; {memory:.2f} GB", f"{limit:g} s; {room:g} GB", met)
