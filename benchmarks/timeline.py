"""`triadic timeline` as a whole command: the high school by day, and two million events."""

import json
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from measure import Row, duration, process, profiled, within
from small import TRIADIC, school_files

import triadic
from triadic.inference.timeline.arrow import arrow_of
from triadic.inference.timeline.windows import cut
from triadic.models.lagged.likelihood import estimate
from triadic.models.lagged.panel import Panel
from triadic.models.lagged.table import LaggedDesign, LaggedTable
from triadic.models.spec import Spec

EVENTS, NODES, MONTHS, TEAMS = 2_000_000, 2_500, 36, 25


def write_events(path: Path) -> None:
    """Unequal nodes, with half of the events inside teams, at any second of three years."""
    rng = np.random.default_rng(1)
    activity = rng.lognormal(0, 0.5, NODES)
    source, target = rng.choice(NODES, (2, EVENTS), p=activity / activity.sum())
    inside = rng.random(EVENTS) < 0.5
    target[inside] = (target // TEAMS * TEAMS + source % TEAMS)[inside]
    target[source == target] = (target[source == target] + TEAMS) % NODES
    start, end = (
        (np.datetime64("2020-01") + np.array([0, MONTHS])).astype("datetime64[s]").astype(int)
    )
    when = rng.integers(start, end, EVENTS).astype("datetime64[s]")
    pd.DataFrame({"source": source, "target": target, "time": when}).to_csv(path, index=False)


def _arrow_beside_the_lagged_fit(path: Path) -> Row:
    net = triadic.read(path)
    events = net.timed()
    windows = cut(events.time, events.kind, "1mo").of_events
    panel = Panel.of(net, events.source, events.target, events.count, windows)
    began = time.perf_counter()
    estimate(LaggedTable(LaggedDesign(panel, Spec()), np.arange(MONTHS)))
    between = time.perf_counter()
    arrow_of(panel, Spec())
    lagged, arrow = between - began, time.perf_counter() - between
    measured = f"{duration(arrow)}; the lagged fit {duration(lagged)} ({arrow / lagged:.2f} ×)"
    return Row(f"the arrow of {EVENTS:,} events", measured, "2 × that fit", arrow <= 2 * lagged)


def timelines() -> Iterator[Row]:
    edges, nodes = school_files()
    school = [*TRIADIC, "timeline", edges, "--nodes", nodes, "--node-columns", "id,class,gender"]
    school += ["--match", "class", "--window", "1d", "--seed", "1", "--test"]
    process([*school, 1])  # compiles the kernels
    yield within("timeline: high school by day, 119 permutations", profiled([*school, 119])[0], 15)

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "events.csv")
        write_events(path)
        seconds, peak, output = profiled([*TRIADIC, "timeline", path, "--window", "1mo", "--json"])
        yield _arrow_beside_the_lagged_fit(path)
    result = json.loads(output)
    if (result["edges"], len(result["windows"])) != (EVENTS, MONTHS):
        raise SystemExit("The timeline lost events or windows. No time is given.")
    yield Row(
        f"timeline: {EVENTS:,} events, {NODES:,} nodes, {MONTHS} windows, no test",
        f"{duration(seconds)}, {peak:.2f} GB",
        "60 s, 2 GB",
        seconds <= 60 and peak <= 2,
    )
