"""What accounts for a network's closure."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from triadic.core.files import FORMAT
from triadic.core.network import Network
from triadic.core.nulls import NULLS
from triadic.results.base import Result, printing
from triadic.results.fit import Fit
from triadic.results.swaptest import Resamples
from triadic.results.verdicts import REJECTED, Judged
from triadic.statistics.closed import Closed

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Explanation(Judged, Result):
    """Closure against each null, as `triadic.explain` returns it. It prints as a table.

    Attributes
    ----------
    fit
        The `Fit` whose closure was tested.
    closed
        The share of the weighted two-paths that are closed; None if it was saved without.
    nulls
        For "terms", "groups" and "space": a dict with `p`, `null_mean`, `null_sd`, `excess_left`
        and `verdict`; and with the `closed` share that the null expects, and the `excess` over
        that. One that could not be run has the verdict "not run", and a `reason`.
    verdict
        "stands" if every null is rejected, "explained" if one is not, and "no power" if some
        were left untested and the others are rejected. No null rules out overlapping circles.
    explained_by
        The first null that is not rejected, or None.
    untested
        The nulls that were frozen, or could not be run.

    Examples
    --------
    >>> import networkx as nx, triadic
    >>> found = triadic.explain(nx.karate_club_graph(), test=19, seed=1)
    >>> found.nulls["terms"]["p"]
    0.05
    >>> list(found.nodes().columns[:2])
    ['node', 'group']
    """

    kind = "explanation"

    fit: Fit
    nulls: Mapping[str, Mapping[str, Any]]
    inferred: Mapping[str, Sequence[Any]]  # the columns of `nodes`
    closed: float | None = None

    @classmethod
    def of(
        cls,
        fit: Fit,
        net: Network,
        outcomes: Mapping[str, Resamples | str],
        shares: Closed | None = None,
    ) -> "Explanation":
        """From each null's resamples, or the reason why it has none."""
        nulls: dict[str, dict[str, Any]] = {}
        inferred: dict[str, Sequence[Any]] = {"node": list(net.nodes)}
        for name, outcome in outcomes.items():
            if isinstance(outcome, str):
                missing = dict.fromkeys(
                    ("p", "null_mean", "null_sd", "excess_left", "closed", "excess", "sd_out")
                )
                nulls[name] = missing | {"verdict": "not run", "reason": outcome}
                continue
            se = fit.terms["closure"]["se"]
            nulls[name] = outcome.rank(se).to_dict() | outcome.hardest(se).shares()
            nulls[name]["excess_left"] = _excess_left(nulls[name], nulls["terms"])
            nulls[name]["sd_out"] = _sd_out(nulls[name])
            values = (row.closure[0] for row in outcome.hardest(se).rows)
            nulls[name]["values"] = [value for value in values if math.isfinite(value)]
            if outcome.groups:
                inferred["group"] = [group + 1 if group >= 0 else None for group in outcome.groups]
            for axis, column in enumerate(zip(*outcome.positions or (), strict=True), 1):
                inferred[f"x{axis}"] = list(column)
        shares = shares or Closed.of(net, str(fit.spec.closure), not fit.spec.unweighted)
        return cls(fit, nulls, inferred | {"closed": shares.by_node}, shares.share)

    def nodes(self) -> "pd.DataFrame":
        """Each node's inferred `group`, from 1, position `x1`, `x2`, ..., and `closed` share."""
        import pandas as pd

        frame = pd.DataFrame(self.inferred)
        return frame.astype({"group": "Int64"}) if "group" in frame else frame

    def plot(self) -> "Figure":
        """Each null's distribution against the observed closure, beside the groups found."""
        return printing().plot(self.kind, self.to_dict(), self.fit.network)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints and `save` writes."""
        record = {
            "format": FORMAT,
            "verdict": self.verdict,
            "explained_by": self.explained_by,
            "untested": self.untested,
            "closed": self.closed,
            "fit": self.fit.to_dict(),
            "nulls": {name: dict(null) for name, null in self.nulls.items()},
        }
        return record | printing().sentences(self.kind, record) | {"nodes": dict(self.inferred)}

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Explanation":
        # In this order, even if a tool has sorted the keys.
        nulls = {name: record["nulls"][name] for name in NULLS if name in record["nulls"]}
        return cls(Fit.from_dict(record["fit"]), nulls, record["nodes"], record.get("closed"))


def _sd_out(null: Mapping[str, Any]) -> float | None:
    if not null["null_sd"] or null.get("observed") is None:
        return None
    return (null["observed"] - null["null_mean"]) / null["null_sd"]


def _excess_left(null: Mapping[str, Any], first: Mapping[str, Any]) -> float | None:
    """As a share of the excess over the first null; None if there is none to share out."""
    if first["verdict"] != REJECTED or None in (first["null_mean"], null["null_mean"]):
        return None
    excess = first["observed"] - first["null_mean"]
    return (null["observed"] - null["null_mean"]) / excess if excess > 0 else None
