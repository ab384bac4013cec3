"""Networks that unfold over windows of time, with and without closure. This is plain data."""

from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class History:
    """A dyad's rate is s_i s_j times a lasting gamma factor, times what the fields add.

    Each window's rates are scaled to the same total, and its counts are Poisson.
    """

    label: str
    kind: str = "null"  # "limit" if the test is known to fail on it, and "power" with closure
    nodes: int = 40
    windows: int = 10
    edges: float = 195  # per window; twice as many if directed
    directed: bool = False
    match: bool = False  # whether the model is given each node's first block
    pair_shape: float = 1  # of the lasting factor
    reach: float = 0  # the rate is times exp(−distance / reach) in the unit square
    stride: float = 0  # the sd of each node's step in that square, per window
    shape: float = 0  # of a gamma factor that is drawn anew in each window
    blocks: int = 0
    moving: float = 0  # the share of nodes that draw a new block in each window
    weekends: bool = False  # whether other blocks hold in two windows of seven
    tightening: int = 0  # 1 if the blocks' factor grows from a quarter to twice its size; -1 back
    circles: int = 0  # lasting, and overlapping
    team: tuple[float, ...] = ()  # a new one starts in each window; its factor at each age
    meetings: int = 0  # per window, each within a block; each adds an edge to all its pairs
    stay: int = 0  # windows, for each node
    growing: bool = False  # whether nodes arrive over time and stay, which adds edges
    thinning: bool = False  # whether the edges stay as many, all the same
    node_sd: float = 0  # of a persistent log-normal factor for each node
    pair_sd: float = 0  # the same, for each dyad
    inertia: float = 0  # the exponent of 1 + the count in the window before
    reciprocity: float = 0  # of 1 + the count in the other direction
    closure: float = 0  # of 1 + the weighted shared partners
    memory: float = 0  # makes those a mean over all earlier windows, weighted by this ** age


# For the permutation test.
HISTORIES = {
    "space": History("a fixed space, bursty", reach=0.15, shape=0.2),
    "meetings": History("fixed blocks, with meetings of four", blocks=4, meetings=10),
    "inertia": History("inertia", inertia=0.5),
    "nodes": History("nodes' activity persists", node_sd=0.7),
    "pairs": History("pairs' activity persists", pair_sd=1.2),
    "nodes_pairs": History("pairs' and nodes' activity persists", node_sd=0.7, pair_sd=1.2),
    "replies": History(
        "directed, with inertia and replies", directed=True, inertia=0.5, reciprocity=0.5
    ),
    "moving": History("groups whose members change", "limit", blocks=4, moving=0.2),
    "turnover": History("nodes come and go", "limit", nodes=80, blocks=4, stay=8),
    "weak": History("closure 0.15", "power", closure=0.15),
    "closure": History("closure 0.3", "power", closure=0.3),
    "closure_pairs": History(
        "closure 0.3; pairs' activity persists", "power", closure=0.3, pair_sd=1.2
    ),
    "closure_directed": History("closure 0.3, directed", "power", closure=0.3, directed=True),
}


def _grouped(label: str, **features: Any) -> History:
    kind = "power" if features.get("closure") else "null"
    return replace(History(label, kind, nodes=50, blocks=5, pair_shape=0.7), **features)


TURNOVER: dict[str, Any] = {"nodes": 110, "stay": 16}
DRIFT: dict[str, Any] = {"moving": 0.15}
PERSISTENCE: dict[str, Any] = {"node_sd": 0.7, "pair_sd": 1.2}
# For the arrow of time. Each is drawn at both SIZES.
CHANGES = {
    "fixed": _grouped("fixed groups"),
    "bursty": _grouped("bursty", shape=0.2),
    "circles": _grouped("small overlapping circles", blocks=0, circles=30),
    "meetings": _grouped("meetings of four", meetings=20),
    "inertia": _grouped("inertia", inertia=0.5),
    "persistence": _grouped("pairs and nodes persist", **PERSISTENCE),
    "turnover": _grouped("turnover", **TURNOVER),
    "growth": _grouped("growth", nodes=70, growing=True),
    "slow_drift": _grouped("drift, 1%", moving=0.01),
    "drift": _grouped("drift, 15%", **DRIFT),
    "plane": _grouped("moving in a plane", blocks=0, reach=0.15, stride=0.05),
    "weekends": _grouped("weekend clubs", weekends=True),
    "tightening": _grouped("groups that grow tighter", tightening=1),
    "teams_last": _grouped("new teams that last", team=(1, 1, 1, 1)),
    "teams_fade": _grouped("new teams that fade", team=(1, 0.75, 0.5, 0.25)),
    "teams_build": _grouped("new teams that build to a deadline", team=(0.25, 0.5, 0.75, 1)),
    "drift_inertia": _grouped("drift and inertia", **DRIFT, inertia=0.5),
    "everything": _grouped(
        "turnover, drift, persistence, bursts, meetings and inertia",
        **TURNOVER | DRIFT | PERSISTENCE,
        shape=0.2,
        meetings=20,
        inertia=0.5,
    ),
    "only_meetings": _grouped(
        "only meetings, with turnover and drift", **TURNOVER | DRIFT, meetings=50, edges=0
    ),
    "matched": _grouped("drift, with the first groups as a term", **DRIFT, match=True),
    "directed_turnover": _grouped("directed: turnover", **TURNOVER, directed=True),
    "directed_drift": _grouped("directed: drift", **DRIFT, directed=True),
    "directed_replies": _grouped(
        "directed: drift, inertia and replies", **DRIFT, directed=True, inertia=0.5, reciprocity=0.5
    ),
    "thinning": _grouped(
        "growth with no more edges", kind="limit", nodes=70, growing=True, thinning=True
    ),
    "loosening": _grouped("groups that grow looser", kind="limit", tightening=-1),
    "weak": _grouped("closure 0.15", closure=0.15),
    "closure": _grouped("closure 0.3", closure=0.3),
    "closure_turnover": _grouped("closure 0.3, turnover", closure=0.3, **TURNOVER),
    "closure_drift": _grouped("closure 0.3, drift", closure=0.3, **DRIFT),
    "closure_bursty": _grouped("closure 0.3, bursty", closure=0.3, shape=0.2),
    "closure_inertia": _grouped("closure 0.3, inertia", closure=0.3, inertia=0.5),
    "closure_meetings": _grouped("closure 0.3, meetings of four", closure=0.3, meetings=20),
    "closure_matched": _grouped("closure 0.3, with the groups as a term", closure=0.3, match=True),
    "closure_directed": _grouped("closure 0.3, directed", closure=0.3, directed=True),
    "closure_slow": _grouped("closure 0.5 of a long memory", closure=0.5, memory=0.7),
}
SIZES = {32: 250, 12: 500}  # the edges per window, at each number of windows


def sized(history: History, windows: int) -> History:
    return replace(history, windows=windows, edges=SIZES[windows] if history.edges else 0)
