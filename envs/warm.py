"""Compile the kernels, and the bytecode of what the pipeline imports, before the first run.

Each part is a process of its own, so that they share the cores.
"""

import logging
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module

EXAMPLE, EVENTS = "docs/example/contacts.csv", "docs/example/history.csv"
LIBRARIES = ("snakemake.cli", "snakemake.workflow", "networkx", "triadic.replication.report")


def fits() -> None:
    import triadic

    for model in ("ghype", "ergm"):
        triadic.fit(EXAMPLE, model=model)


def chain() -> None:
    """Without a fit, whose kernels the other part is compiling."""
    import numpy as np

    from triadic.core.network import Network
    from triadic.inference.chain import Chain
    from triadic.inference.nulls import space
    from triadic.inference.swaps import changed
    from triadic.models.terms.base import Held
    from triadic.statistics.cost import Resources

    ring = np.arange(9)
    net = Network.from_edges(9, ring, np.roll(ring, 1), 1 + ring % 2)
    swaps = Chain.start(net, space.hold(net, Held(), Resources()))
    ends, _ = swaps.run(swaps.observed, 1, np.random.SeedSequence(0))
    changed(net.rows, swaps.network(ends).rows)
    for name in LIBRARIES:
        import_module(name)


def timeline() -> None:
    import triadic
    from triadic.views.figures.style import render

    figure = triadic.timeline(EVENTS, "1d").plot()
    for kind in ("pdf", "png"):
        render(figure, kind)


def explanation() -> None:
    import triadic

    triadic.explain(EXAMPLE, test=1, seed=0)


def quiet() -> None:
    sys.dont_write_bytecode = False
    logging.getLogger("triadic").setLevel(logging.ERROR)


if __name__ == "__main__":
    with ProcessPoolExecutor(2, initializer=quiet) as pool:
        # The second pair needs the kernels of the first.
        for parts in ((fits, chain), (timeline, explanation)):
            for running in [pool.submit(part) for part in parts]:
                running.result()
