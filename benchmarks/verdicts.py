"""`triadic explain` with no flags, as a whole process, on networks of real sizes and shapes."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import large
import numpy as np
from measure import Row, duration, process, profiled, require_agreement
from release import RELEASE, export
from small import TRIADIC

import triadic
from triadic.core.network import Array, Meetings, Network


def _people(n: int, tail: float, groups: int, rng: np.random.Generator, *size: int) -> Array:
    """People by a heavy-tailed activity. Most of a row are from the group of its first."""
    ranks = (n // groups * rng.random(size) ** tail).astype(np.int64)
    group = rng.integers(groups, size=size)
    return ranks * groups + np.where(rng.random(size) < 0.6, group[:, :1], group)


def messages(n: int, ties: int, edges: int, tail: float, groups: int) -> Network:
    """Bursty counts. A fifth of the ties are drawn as triangles."""
    rng = np.random.default_rng(1)
    pairs, corners = (
        _people(n, tail, groups, rng, *s) for s in ((ties * 4 // 5, 2), (ties // 15, 3))
    )
    source = np.r_[pairs[:, 0], corners.ravel()]
    target = np.r_[pairs[:, 1], corners[:, [1, 2, 0]].ravel()]
    counts = 1 + rng.poisson((edges / ties - 1) * rng.gamma(0.2, 5, len(source)))
    return Network.from_edges(n, source, target, counts)


def mails(n: int, number: int) -> Network:
    """Each is sent to some of one standing circle: most to one person, and a few to twenty."""
    rng = np.random.default_rng(1)
    circles = _people(n, 2, 29, rng, 400, 20)
    members = rng.permuted(circles[rng.integers(len(circles), size=number)], axis=1)
    mail, place = np.nonzero(np.arange(20) <= rng.zipf(2.6, (number, 1)))
    meetings = Meetings.of(list(map(str, range(number))), mail, members[mail, place])
    return Network.from_edges(n, [], [], []).with_meetings(meetings)


def verdicts() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        export(RELEASE, old := Path(folder, "release"))
        process(["make", "setup"], cwd=old)
        release = [old / ".venv/bin/triadic"]
        for work, net, ratio in (
            ("mail among 986 people", messages(986, 27_000, 332_000, 2.6, 29), 3),
            ("a forum of 25,000 people", messages(25_000, 235_000, 390_000, 4.3, 25), 6),
            ("235,000 mails as meetings", mails(986, 235_000), 6),
        ):
            (before, _, theirs), (seconds, memory, ours) = (
                _explain(c, net) for c in (release, TRIADIC)
            )
            require_agreement(
                work, *(np.array(r["fit"]["terms"]["closure"]["estimate"]) for r in (ours, theirs))
            )
            peer = f"release {duration(before)} ({before / seconds:.1f} ×)"
            measured = f"{_measured(seconds, memory, ours)}; {peer}"
            yield Row(work, measured, f"{ratio} × the release", before / seconds >= ratio)
    yield _alone(
        "messages among 1,899 students", messages(1899, 17_000, 60_000, 3, 9), 3, np.inf, np.inf
    )
    yield _alone("5,000 nodes", large.network(5_000, "even"), 3, 120, 2)
    yield _alone("100,000 nodes", large.network(10**5, "even"), 2, 60, np.inf)
    yield _alone("1,000,000 nodes", large.network(10**6, "even"), 2, 900, 4)


def _alone(work: str, net: Network, nulls: int, limit: float, room: float) -> Row:
    seconds, memory, found = _explain(TRIADIC, net)
    met = (
        len(found["nulls"]) - len(found["untested"]) >= nulls
        and seconds <= limit
        and memory <= room
    )
    bounds = [f"{bound} {unit}" for bound, unit in ((limit, "s"), (room, "GB")) if bound < np.inf]
    return Row(work, _measured(seconds, memory, found), "; ".join([f"{nulls} nulls", *bounds]), met)


def _explain(command: list[Any], net: Network) -> tuple[float, float, Any]:
    """After a small run that compiles whatever this kind of network needs."""
    with tempfile.TemporaryDirectory() as folder:
        small = mails(58, 100) if net.meetings else messages(60, 300, 900, 1, 2)
        triadic.save(small, path := Path(folder, "network.npz"))
        process([*command, "explain", path, "--test", 1])
        triadic.save(net, path)
        saved = Path(folder, "found.json")
        seconds, memory, _ = profiled([*command, "explain", path, "--seed", 1, "--output", saved])
        return seconds, memory, json.loads(saved.read_text())


def _measured(seconds: float, memory: float, found: Any) -> str:
    drawn = ", ".join(str(null.get("resamples", "no")) for null in found["nulls"].values())
    return f"{duration(seconds)}; {memory:.2f} GB; {drawn} resamples"
