"""One answer from many networks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from triadic.core.files import FORMAT
from triadic.core.notes import Note
from triadic.core.nulls import NULLS
from triadic.models.spec import Spec
from triadic.results.saved import Keyed, by_null, in_order, plain, saved_as, sparse, warnings_in
from triadic.results.verdicts import FAR_BELOW, LEVEL, Outcome, Verdict, decide

DRAWS = 999  # of the pooled score
SAVED_AS_THEY_ARE = ("resamples", "seed", "cluster", "sharing_nodes")


@dataclass(frozen=True, eq=False)
class NetworkNull(Keyed):
    """What one network says of one null, or the `reason` why it says nothing."""

    expected_closed: float | None = saved_as("closed")
    excess: float | None = None
    excess_sd: float | None = None  # under the null
    p: float | None = None
    reason: str | None = sparse()

    @property
    def is_below(self) -> bool:
        """Whether it closes clearly less than the null, by rank and by distance."""
        if self.p is None or self.excess is None or not self.excess_sd:
            return False
        return self.p > 1 - LEVEL and self.excess <= -FAR_BELOW * self.excess_sd


@dataclass(frozen=True, eq=False, kw_only=True)
class PooledNetwork(Keyed):
    name: str
    nodes: int | None
    edges: int | None
    density: float | None
    directed: bool | None
    closed: float | None
    left_out: str | None  # the reason
    warnings: list[str]  # from reading it
    caveats: list[Mapping[str, Any]] | None = sparse()  # notes, in their saved form
    cluster: str | None = sparse()
    trait: str | float | None = None
    nulls: Mapping[str, NetworkNull]

    @property
    def notes(self) -> list[Note]:
        return list(map(Note.from_dict, self.caveats or ()))


@dataclass(frozen=True, eq=False, kw_only=True)
class PooledNull(Keyed):
    """The pooled test under one null. Shares and excesses are means over the clusters."""

    networks: int
    clusters: int
    p: float | None = None
    excess: float | None = None
    ci_low: float | None = None
    ci_high: float | None = None
    expected_closed: float | None = saved_as("closed")
    observed: float | None = None  # the closed share
    excess_sd: float | None = None  # over the networks
    chance_sd: float | None = None  # what the null alone would give for that
    rejected_alone: int | None = None
    verdict: Outcome


@dataclass(frozen=True, eq=False)
class Contrast(Keyed):
    """How much the excess of one kind differs; without a kind, its change per unit of a number."""

    kind: str | None = None
    estimate: float | None = None
    se: float | None = None
    ci_low: float | None = None
    ci_high: float | None = None
    p: float | None = None


@dataclass(frozen=True, eq=False)
class Contrasts(Keyed):
    p: float | None  # it allows for their number
    networks: int
    contrasts: list[Contrast]


@dataclass(frozen=True, eq=False)
class Comparison(Keyed):
    trait: str
    kinds: list[str]
    nulls: Mapping[str, Contrasts]
    confounded: bool  # with density


@dataclass(frozen=True, eq=False, repr=False)
class PoolData:
    spec: Spec
    resamples: int
    seed: int
    networks: list[PooledNetwork]
    nulls: Mapping[str, PooledNull]
    cluster: str | None
    comparison: Comparison | None
    sharing_nodes: int  # networks that have most of their nodes' names in common with others
    known_nulls: Sequence[str] = NULLS  # when it was made; it may have been asked for only one
    saved_warnings: Sequence[str] = ()

    @cached_property
    def tested(self) -> int:
        """How many of the networks were tested against any null."""
        return sum(any(null.p is not None for null in n.nulls.values()) for n in self.networks)

    @property
    def decision(self) -> Verdict:
        outcomes = {name: null.verdict for name, null in self.nulls.items()}
        networks = {name: null.networks for name, null in self.nulls.items()}
        return decide(self.known_nulls, outcomes, networks, self.tested)

    @property
    def is_below(self) -> bool:
        """Whether triangles are clearly rarer than the given terms alone would make them."""
        null = self.nulls.get("terms")
        if null is None or null.excess is None:
            return False
        if null.ci_high is not None:
            return null.ci_high < 0
        # One network or cluster has no interval, and is judged as an explanation is.
        tested = [network.nulls["terms"] for network in self.networks if not network.left_out]
        return all(alone.is_below for alone in tested if alone.p is not None)

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "analysis": "pool",
            "verdict": self.decision.name,
            "explained_by": self.decision.explained_by,
            "untested": self.decision.untested,
            "rests_on": self.decision.rests_on,
            "nulls": plain(self.nulls),
            "settings": self.spec.to_dict(),
            **{name: getattr(self, name) for name in SAVED_AS_THEY_ARE},
            "versus": plain(self.comparison or {}),
            "networks": plain(self.networks),
        }

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> Self:
        networks = [
            PooledNetwork.from_dict(saved, nulls=by_null(saved, NetworkNull.from_dict))
            for saved in record["networks"]
        ]
        comparison = None
        if versus := record["versus"]:
            comparison = Comparison.from_dict(versus, nulls=by_null(versus, _contrasts))
        return cls(
            spec=Spec(**record["settings"]),
            networks=networks,
            nulls=by_null(record, PooledNull.from_dict),
            comparison=comparison,
            known_nulls=in_order({*record["nulls"], *record["untested"]}),
            saved_warnings=warnings_in(record),
            **{name: record[name] for name in SAVED_AS_THEY_ARE},
        )


def _contrasts(saved: Mapping[str, Any]) -> Contrasts:
    return Contrasts.from_dict(saved, contrasts=list(map(Contrast.from_dict, saved["contrasts"])))
