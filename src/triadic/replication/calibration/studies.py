"""The studies of many networks that are simulated. This is plain data, as the scenarios are."""

from dataclasses import dataclass, replace

from triadic.core.nulls import NULLS


@dataclass(frozen=True)
class Kind:
    """Some networks of a study. Each draws its number of nodes; the rest is as in `Independent`."""

    number: int = 15
    nodes: tuple[int, int] = (12, 29)
    strength: float = 6  # the mean
    shape: float | None = None
    blocks: int = 0
    reach: float | None = None
    introductions: float = 0  # per node; they are real closure
    days: int = 1  # each network is seen so often, and its pairs keep their habits
    kept: float = 0  # if set, each day is this share of the edges of one network, so days overlap
    law: str | None = None  # if set, the counts follow this law of `Nearby`, with no structure


@dataclass(frozen=True)
class SimulatedStudy:
    label: str
    kinds: tuple[Kind, ...]
    nulls: tuple[str, ...] = ("terms",)
    versus: str | None = None  # "kind", or "nodes"
    clustered: bool = False  # whether the days of one network are given as a cluster
    covariates: tuple[str, ...] = ()


EVERY = tuple(NULLS)
BURSTY = Kind(shape=0.3)
TWELVE = Kind(12)
NEARBY = Kind(strength=12, shape=0.5, reach=0.2)
FEW_SMALL, MANY_LARGE = Kind(6, (10, 15), 4), Kind(18, (25, 35), 12)
COLONIES = Kind(8, shape=0.3, days=4)
ALIKE = replace(COLONIES, kept=0.95)
NEARLY_EMPTY = Kind(2, strength=0.7, days=4)
UNLIKE_COLONIES = (Kind(4, (10, 15), 4, 0.3, days=3), Kind(6, (20, 29), 10, 0.3, days=3))


def _closing(introductions: float, *kinds: Kind) -> tuple[Kind, ...]:
    return tuple(replace(kind, introductions=introductions) for kind in kinds)


STUDIES = {
    "poisson": SimulatedStudy("Poisson", (Kind(),), EVERY),
    "bursty": SimulatedStudy("bursty", (BURSTY,), EVERY),
    "bursts": SimulatedStudy(
        "bursts, with a mean strength of 40", (Kind(strength=40, law="bursts"),), EVERY
    ),
    "half_empty": SimulatedStudy("half without a triangle", (Kind(strength=1.5),), EVERY),
    "tiny": SimulatedStudy("60 networks of 5 or 6 nodes", (Kind(60, (5, 6), 2.5),)),
    "hidden_blocks": SimulatedStudy("hidden blocks", (Kind(blocks=3),), EVERY[1:]),
    "hidden_space": SimulatedStudy("a hidden space", (Kind(strength=12, reach=0.2),), EVERY[1:]),
    "distance": SimulatedStudy("a known distance", (NEARBY,), covariates=("distance",)),
    "distance_closure": SimulatedStudy(
        "closure: 1.5 n introductions, and a known distance",
        _closing(1.5, NEARBY),
        covariates=("distance",),
    ),
    "faint": SimulatedStudy("closure: 0.3 n introductions", _closing(0.3, Kind())),
    "faint_bursty": SimulatedStudy("closure: 0.3 n introductions, bursty", _closing(0.3, BURSTY)),
    "closure": SimulatedStudy("closure: 0.6 n introductions", _closing(0.6, Kind()), EVERY),
    "strong": SimulatedStudy("closure: 3 n introductions", _closing(3, Kind()), EVERY),
    "days": SimulatedStudy("8 colonies on 4 days, no cluster given", (COLONIES,)),
    "days_clustered": SimulatedStudy(
        "8 colonies on 4 days, as clusters", (COLONIES,), clustered=True
    ),
    "days_alike": SimulatedStudy("8 colonies on 4 nearly equal days, no cluster given", (ALIKE,)),
    "days_alike_clustered": SimulatedStudy("the same, as clusters", (ALIKE,), clustered=True),
    "days_few_clusters": SimulatedStudy(
        "2 nearly empty colonies on 4 days, as clusters", (NEARLY_EMPTY,), clustered=True
    ),
    "days_closure": SimulatedStudy(
        "closure: 0.6 n introductions, as clusters", _closing(0.6, COLONIES), clustered=True
    ),
    "versus_alike": SimulatedStudy(
        "two kinds with one closure", _closing(0.6, TWELVE, TWELVE), versus="kind"
    ),
    "versus_unlike": SimulatedStudy(
        "6 small and sparse, 18 large and dense", (FEW_SMALL, MANY_LARGE), versus="kind"
    ),
    "versus_colonies": SimulatedStudy(
        "the same, as 4 and 6 clusters", UNLIKE_COLONIES, versus="kind", clustered=True
    ),
    "versus_three": SimulatedStudy(
        "three kinds, of 4, 6 and 12",
        (Kind(4), FEW_SMALL, replace(BURSTY, number=12)),
        versus="kind",
    ),
    "versus_nodes": SimulatedStudy("by the number of nodes", (Kind(20, (10, 35)),), versus="nodes"),
    "versus_confounded": SimulatedStudy(
        "one closure at two densities", _closing(1.5, FEW_SMALL, MANY_LARGE), versus="kind"
    ),
    "versus_closure": SimulatedStudy(
        "closure in one kind: 1.5 n introductions", (TWELVE, *_closing(1.5, TWELVE)), versus="kind"
    ),
}
