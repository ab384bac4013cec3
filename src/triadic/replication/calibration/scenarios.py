"""What is simulated. This is plain data, so that the workflow can list it quickly."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Null:
    """Independent counts with mean ∝ s_i s_j, and 8 times that within a block."""

    nodes: int = 34
    mean: float = 1.8
    shape: float | None = None  # of the negative binomial; None is Poisson
    sigma: float = 0  # of log s
    blocks: tuple[int, ...] = ()  # how many, in each attribute
    directed: bool = False
    mutual: bool = False  # whether a pair's two directions share their burstiness

    @property
    def exact(self) -> bool:
        """Whether the counts have the form Π f(A_ij) Π s_i^k_i φ^within."""
        return self.shape is None or not (self.sigma or self.blocks)

    def __str__(self) -> str:
        parts = [f"n {self.nodes}", f"mean {self.mean:g}"]
        parts.append("Poisson" if self.shape is None else f"shape {self.shape:g}")
        parts += [f"σ {self.sigma:g}"] * bool(self.sigma)
        parts += [f"{'×'.join(map(str, self.blocks))} blocks"] * bool(self.blocks)
        return ", ".join(parts + ["mutual" if self.mutual else "directed"] * self.directed)


@dataclass(frozen=True)
class Scenario:
    """`kind` is null, limit (the model omits something), family or power."""

    kind: str
    label: str
    source: Null | dict[str, int]  # the latter are a synthetic family's settings
    model: dict[str, Any] = field(default_factory=dict)
    share: float | None = None


def _null(null: Null, note: str = "", kind: str = "null", **model: Any) -> Scenario:
    match = [f"block{index}" for index in range(len(null.blocks))]
    return Scenario(kind, f"{null}{note}", null, {"match": match} | model)


def _power(share: float) -> Scenario:
    edges = round(POWER_EDGES * share)
    source = {"random_edges": POWER_EDGES - edges, "triangle_edges": edges}
    return Scenario("power", f"{share:.0%} in triangles", source, share=share)


POWER_EDGES = 2000
MUTUAL = Null(shape=0.5, directed=True, mutual=True)
BLOCKS = Null(60, 1, sigma=0.5, blocks=(4,))
SCENARIOS = {
    "poisson": _null(Null()),
    "poisson_unequal": _null(Null(sigma=0.8)),
    "poisson_blocks": _null(BLOCKS),
    "geometric": _null(Null(shape=1)),
    "bursty": _null(Null(shape=0.2)),
    "bursty_unequal": _null(Null(shape=0.2, sigma=0.8)),
    "bursty_blocks": _null(Null(60, 3, 0.05, 0.4, (4,))),
    "bursty_sparse": _null(Null(80, 0.2, 0.03, 0.4)),
    "directed": _null(Null(sigma=0.5, directed=True)),
    "very_unequal": _null(Null(sigma=1.5)),
    "bursty_very_unequal": _null(Null(shape=0.2, sigma=1.5)),
    "two_attributes": _null(Null(40, 1, sigma=0.5, blocks=(2, 3))),
    "ergm": _null(Null(sigma=0.5), "; ERGM", model="ergm"),
    "reciprocity": _null(MUTUAL, "; reciprocity in the model", reciprocity=True),
    "omitted_reciprocity": _null(MUTUAL, "; reciprocity left out", "limit"),
    "omitted_blocks": _null(BLOCKS, "; blocks left out", "limit", match=[]),
    "triangles": Scenario("family", "triangles", {"triangle_edges": 1000}),
    "both": Scenario("family", "both", {"random_edges": 1000, "triangle_edges": 1000}),
} | {
    f"share{percent}": _power(percent / 100) for percent in (0, 10, 15, 20, 25, 30, 50, 75, 90, 100)
}
