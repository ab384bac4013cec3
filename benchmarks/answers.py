"""What users are told to report: the swap test and `explain`, and how well the chain mixes."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import large
import numpy as np
import pandas as pd
from measure import Row, call, duration, process, sized, warm, within
from small import TRIADIC, read_school, school_files

import triadic
from triadic.inference.chain import Chain
from triadic.inference.nulls.base import Null
from triadic.models.terms.base import Held
from triadic.replication.networks import karate

LONGER = 10


def small_answers() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "karate.csv")
        pd.DataFrame(
            dict(zip(("source", "target", "count"), karate().edges(), strict=True))
        ).to_csv(path, index=False)
        seconds = warm(lambda: process([*TRIADIC, "explain", path]))
    yield within("`triadic explain`, Karate, whole process", seconds, 3)
    school = [*TRIADIC, "explain", school_files()[0]]
    yield within(
        "`triadic explain`, high school, whole process", warm(lambda: process(school), least=1), 30
    )
    yield from _mixing()
    yield _rewiring()


def large_answers() -> Iterator[Row]:
    found = call(large.network(10**5, "even"), "fit", {"match": "group", "model": "ergm"})
    yield sized("ERGM with `degree`, 100,000 nodes", found.seconds, found.memory, 10, 4)


def _mixing() -> Iterator[Row]:
    for name, net, match in (
        ("Karate", karate(), "faction"),
        ("high school", read_school(), "class"),
        ("10,000 nodes", large.network(10_000, "even"), "group"),
    ):
        usual = triadic.fit(net, match=match, test=49, seed=1).test
        assert usual and usual.null_mean is not None
        steps = usual.steps // net.ties
        long = triadic.fit(net, match=match, test=49, seed=2, steps=LONGER * steps).test
        assert long and long.null_mean is not None and long.null_sd
        gap = abs(usual.null_mean - long.null_mean) / long.null_sd
        work = f"null mean at {steps} steps per tie, against {LONGER} times as many: {name}"
        yield Row(work, f"{gap:.2f} null sd", "1", gap <= 1)


def _rewiring() -> Row:
    source, target, _ = large.network(10_000, "even").edges()
    net = triadic.Network.from_edges(10_000, source, target, np.ones(len(source)))
    chain, steps = Chain.start(net, Null(Held())), 10 * net.ties
    ours = warm(lambda: chain.run(chain.observed, steps, np.random.SeedSequence(1)))
    work = f"{steps:,} swaps on a binary network of 10,000 nodes, one core"
    try:
        import igraph
    except ImportError:
        return Row(work, f"{duration(ours)}; igraph is not installed")
    graph = igraph.Graph(np.column_stack([source, target]).tolist())
    theirs = warm(lambda: graph.rewire(steps))
    peer = f"igraph {igraph.__version__} `rewire` {duration(theirs)}"
    return Row(work, f"{duration(ours)}; {peer} ({theirs / ours:.0f} ×)")
