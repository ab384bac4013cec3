"""The paper's example, Karate, and the synthetic families."""

import zlib
from dataclasses import dataclass
from functools import cache

import numpy as np

from triadic.core.network import Array, Attribute, Network


def example() -> Network:
    """The four nodes of the paper's Figure 2."""
    return Network.from_edges(list("abcd"), [0, 0, 0, 1, 1], [1, 2, 3, 2, 3], [10, 6, 5, 4, 8])


def karate() -> Network:
    """Zachary's club, with members numbered from 1 and member 9 in the Officer's faction."""
    import networkx as nx

    graph = nx.karate_club_graph()
    graph.nodes[8]["club"] = "Officer"
    faction = Attribute.of(club for _, club in graph.nodes("club"))
    source, target, count = zip(*graph.edges(data="weight"), strict=True)
    members = [str(node + 1) for node in graph]
    return Network.from_edges(members, source, target, count, attributes={"faction": faction})


def generator(seed: int, name: str, index: int) -> np.random.Generator:
    """The stream of one replicate, whichever batch or process makes it."""
    key = [zlib.crc32(name.encode()), index]
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=key))


@dataclass(frozen=True)
class Family:
    """Edges spread evenly over all dyads, plus edges on the sides of random triangles."""

    nodes: int = 34
    random_edges: int = 0
    triangle_edges: int = 0
    triangles: int = 26

    def draw(self, rng: np.random.Generator) -> Network:
        parts = []
        if self.random_edges:
            parts.append(_scatter(rng, self.random_edges, *all_dyads(self.nodes)))
        if self.triangle_edges:
            corners = rng.random((self.triangles, self.nodes)).argsort(axis=1)[:, :3]
            sides = corners.ravel(), corners[:, [1, 2, 0]].ravel()
            parts.append(_scatter(rng, self.triangle_edges, *sides))
        source, target, count = map(np.concatenate, zip(*parts, strict=True))
        return Network.from_edges(self.nodes, source, target, count)


@cache
def all_dyads(n: int) -> tuple[Array, Array]:
    source, target = np.triu_indices(n, 1)
    return source, target


def _scatter(
    rng: np.random.Generator, edges: int, source: Array, target: Array
) -> tuple[Array, Array, Array]:
    return source, target, rng.multinomial(edges, np.full(len(source), 1 / len(source)))
