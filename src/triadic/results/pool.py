"""One answer from many networks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from triadic.core.files import FORMAT
from triadic.core.nulls import NULLS
from triadic.models.spec import Spec
from triadic.results.base import Result, printing
from triadic.results.verdicts import Judged

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DRAWS = 999  # of the pooled score
FACTS = ("resamples", "seed", "cluster", "sharing_nodes", "versus", "networks")


@dataclass(frozen=True, eq=False, repr=False)
class Pool(Judged, Result):
    """Closure over many networks, as `triadic.pool` returns it. It prints as a table.

    Attributes
    ----------
    verdict, explained_by, untested
        As in an explanation.
    nulls
        For each null that was asked for: the pooled `p`, and the mean `excess` with `ci_low` and
        `ci_high`. `excess_sd` is its spread over the networks, and `chance_sd` the null's.
    networks
        Each with its `name`, `nodes`, `edges`, `closed` share and `nulls`. One that is not pooled
        has the reason in `left_out`, or in a null's `reason`.
    versus
        If a trait was compared: for each of the `nulls`, its `p` and `contrasts`.

    Examples
    --------
    >>> found = triadic.pool("classrooms", seed=1)  # doctest: +SKIP
    >>> found.verdict, found.nulls["terms"]["excess"]  # doctest: +SKIP
    """

    kind = "pool"

    spec: Spec
    resamples: int
    seed: int
    networks: Sequence[Mapping[str, Any]]
    nulls: Mapping[str, Mapping[str, Any]]
    cluster: str | None
    versus: Mapping[str, Any]
    sharing_nodes: int  # networks that have most of their nodes' names in common with others

    def plot(self) -> "Figure":
        """A forest plot: each network's excess, sorted, with the pooled interval beneath."""
        return printing().plot(self.kind, self.to_dict())

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints and `save` writes."""
        record = {
            "format": FORMAT,
            "analysis": "pool",
            "verdict": self.verdict,
            "explained_by": self.explained_by,
            "untested": self.untested,
            "nulls": dict(self.nulls),
            "settings": self.spec.to_dict(),
            **{name: getattr(self, name) for name in FACTS},
        }
        return record | printing().sentences(self.kind, record)

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Pool":
        nulls = {name: record["nulls"][name] for name in NULLS if name in record["nulls"]}
        return cls(Spec(**record["settings"]), nulls=nulls, **{key: record[key] for key in FACTS})
