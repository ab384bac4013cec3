"""Large networks. Each size runs in a process of its own, so that its memory can be read."""

import json
import logging
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measure import Row, process, profiled, sized, warm

import triadic
from triadic.core.network import Attribute, Network

SIZES = (1_000, 10_000, 100_000, 1_000_000)
TARGETS = {100_000: (1.5, 1.0), 1_000_000: (15.0, 4.0)}
SHAPES = {"even": "even degrees", "heavy": "heavy-tailed degrees"}


def network(n: int, shape: str) -> Network:
    """Ten tied dyads per node, 30% of them in triangles, and 20 groups.

    Ends are drawn from the whole network, which is the worst case for the processor's caches.
    Heavy tails follow a power law with exponent 3.
    """
    rng = np.random.default_rng(1)

    def ends(*size: int) -> np.ndarray:
        uniform = rng.random(size)
        return labels[(n * (uniform**2 if shape == "heavy" else uniform)).astype(np.int64)]

    labels = rng.permutation(n)
    corners = ends(n, 3)
    source = np.r_[ends(7 * n), corners.ravel()]
    target = np.r_[ends(7 * n), corners[:, [1, 2, 0]].ravel()]
    group = Attribute(rng.integers(20, size=n), [f"g{index}" for index in range(20)])
    return Network.from_edges(
        n, source, target, rng.geometric(0.4, 10 * n), attributes={"group": group}
    )


def scaling() -> Iterator[Row]:
    curves = {}
    for shape, label in SHAPES.items():
        points = []
        for n in SIZES:
            _, memory, output = profiled([sys.executable, __file__, "time", n, shape])
            seconds, closure = json.loads(output)
            points.append((n, seconds, memory))
            if n in TARGETS:
                yield sized(
                    f"{n:,} nodes, {n // 100_000} million dyads, {label}, warm",
                    seconds,
                    memory,
                    *TARGETS[n],
                )
        curves[label] = points
        if shape == "even":
            yield _from_csv(closure)
    _plot(curves)


def _from_csv(closure: float) -> Row:
    with tempfile.TemporaryDirectory() as folder:
        process([sys.executable, __file__, "write", SIZES[-1], "even"], cwd=folder)
        command = [sys.executable, "-m", "triadic", "fit", "edges.csv", "--nodes", "nodes.csv"]
        seconds, memory, output = profiled([*command, "--match", "group", "--json"], cwd=folder)
    if abs(json.loads(output)["terms"]["closure"]["estimate"] - closure) > 1e-6:
        raise SystemExit("The fit from the CSV file differs from the one in memory.")
    return sized(f"{SIZES[-1]:,} nodes from a CSV file, whole process", seconds, memory, 60, 4)


def _plot(curves: dict[str, list[tuple[int, float, float]]]) -> None:
    from matplotlib.figure import Figure

    from triadic.views.figures.style import GREY, PAGE, save_figure, styled

    @styled
    def draw() -> Figure:
        figure = Figure(figsize=(PAGE, 2.7))
        for column, axes in enumerate(figure.subplots(1, 2), 1):
            for marker, (label, points) in zip("os", curves.items(), strict=True):
                axes.loglog(SIZES, [point[column] for point in points], f"{marker}-", label=label)
            last = next(iter(curves.values()))[-1][column]
            shown = np.array(SIZES[2 * column - 2 :])
            axes.loglog(shown, last * shown / SIZES[-1], ":", color=GREY, label="proportional")
            unit = "seconds, warm" if column == 1 else "peak memory of the process (GB)"
            axes.set(xlabel="nodes, with ten tied dyads each", ylabel=unit)
        figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
        return figure

    save_figure(draw(), "results/benchmarks/scaling.png")


def _write(net: Network) -> None:
    import pandas as pd

    pd.DataFrame(dict(zip(("source", "target", "count"), net.edges(), strict=True))).to_csv(
        "edges.csv", index=False
    )
    rows = zip(net.nodes, net.attributes["group"].values(), strict=True)
    Path("nodes.csv").write_text(
        "id,group\n" + "".join(f"{node},{group}\n" for node, group in rows)
    )


if __name__ == "__main__":
    logging.getLogger("triadic").setLevel(logging.ERROR)
    built = network(int(sys.argv[2]), sys.argv[3])
    if sys.argv[1] == "write":
        _write(built)
    else:
        taken = warm(lambda: triadic.fit(built, match="group"))
        print(json.dumps([taken, triadic.fit(built, match="group").terms["closure"]["estimate"]]))
