"""One network of a study: its closed share, and that of its resamples under each null."""

import hashlib
import heapq
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any

from triadic.core.network import Network
from triadic.errors import LimitError, NotRunError
from triadic.inference.chain import Chain, movable_ties
from triadic.inference.montecarlo import Resampling, rounded
from triadic.inference.nulls import hold
from triadic.inference.nulls.base import Null
from triadic.inference.ordering import in_own_order
from triadic.inference.pooling.guards import network_caveats
from triadic.inference.swaps import changed
from triadic.models.scope import Scope
from triadic.models.spec import Spec
from triadic.models.terms import held_by, terms_of
from triadic.results.swaptest import FROZEN
from triadic.statistics import cost
from triadic.statistics.closed import Closed
from triadic.statistics.partners import HUB_REMEDY, legs
from triadic.statistics.twopaths import count_two_paths

NO_TWO_PATH = "It has no two-path."
ALL_LEFT_OUT = "A covariate is unknown for all its ties."
IS_FROZEN = "It is frozen: its ties can hardly be rearranged."
WATCHED = 10  # resamples that show whether the chain moves
SKETCH = 32  # hashes of names, which show whether two networks share their nodes


@dataclass(frozen=True)
class Resampled:
    """All that is kept of a network. It is plain data, so that the pipeline can save it."""

    name: str
    left_out: str | None = None  # the reason
    nodes: int | None = None
    edges: int | None = None
    density: float | None = None
    directed: bool | None = None
    closed: float | None = None
    # Per null: the observed share with large counts rounded, then the resamples'; or why not.
    shares: dict[str, list[float] | str] = field(default_factory=dict)
    sketch: Sequence[str] = ()
    warnings: Sequence[str] = ()  # from reading it
    is_unreadable: bool = False  # `left_out` is then the error
    caveats: Sequence[Mapping[str, Any]] = ()  # notes, in their saved form


def resampled(
    name: str,
    net: Network,
    spec: Spec,
    nulls: Sequence[str],
    resampling: Resampling,
    max_work: float,
) -> Resampled:
    """The draws depend on the seed and the name. Networks of one shape must not share them."""
    kind, weighted = str(spec.closure), not spec.unweighted
    size = net.n, net.m, net.ties / max(net.dyads, 1), net.directed
    paths = float(count_two_paths(*legs(net, kind), not net.directed).sum())
    cost.require(paths, max_work, f"{paths:,.0f} two-paths", HUB_REMEDY)
    if (closed := Closed.of(net, kind, weighted).share) is None:
        return Resampled(name, NO_TWO_PATH, *size)
    tested, _ = in_own_order(rounded(net), spec)
    scope = Scope.of(tested, spec)
    if not scope.counted(tested).m:
        return Resampled(name, ALL_LEFT_OUT, *size)
    held = held_by(terms_of(tested, spec), scope)
    seed = resampling.seed << 64 | int(_hash(name), 16)

    def share_of(network: Network) -> float:
        # A resample of meetings or of mutual ties can lose its last two-path.
        return Closed.of(network, kind, weighted).share or 0.0

    def under(null: Null) -> list[float] | str:
        chain = Chain.start(tested, null)
        steps = (resampling.steps or chain.advised) * movable_ties(tested)
        size = f"{resampling.resamples:,} resamples of {steps:,} swaps"
        cost.require(
            resampling.resamples * (steps + paths), max_work, size, "Ask for fewer resamples"
        )
        hub = chain.hub(steps, seed)
        # Moves are counted from the hub, so that no network is left out for what it shows. A tilt
        # is fitted to the network anyway, and there they are counted from the network itself.
        start, shares, moved = chain.network(hub).rows, [share_of(tested)], []
        for index in range(resampling.resamples):
            swapped, _ = chain.resample(hub, steps, seed, index)
            shares.append(share_of(swapped))
            if index < WATCHED:
                moved.append(changed(start, swapped.rows)[1] / start.value.sum())
        return IS_FROZEN if fmean(moved) < FROZEN or min(shares) == 1 else shares

    def hardest(name: str) -> list[float] | str:
        try:
            null = hold(name, tested, held, cost.Resources(max_work, 1, quiet=True))
            found = list(map(under, [null, *null.rivals]))
        except (LimitError, NotRunError) as reason:
            return str(reason)
        moving = [shares for shares in found if not isinstance(shares, str)]
        return max(moving, key=fmean) if moving else IS_FROZEN

    shares = {null: hardest(null) for null in nulls}
    sketch = heapq.nsmallest(SKETCH, map(_hash, net.nodes))
    caveats = [note.to_dict() for note in network_caveats(net, spec)]
    return Resampled(name, None, *size, closed, shares, sketch, caveats=caveats)


def _hash(name: str) -> str:
    return hashlib.sha256(name.encode(errors="replace")).hexdigest()[:12]
