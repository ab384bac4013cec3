"""What accounts for a network's closure."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal, Self

from triadic.core.files import FORMAT
from triadic.core.network import Network
from triadic.results.fit import FitData
from triadic.results.saved import Keyed, by_null, plain, saved_as, warnings_in
from triadic.results.swaptest import Resamples, SwapTest
from triadic.results.verdicts import FAR_BELOW, LEVEL, Verdict, decide
from triadic.statistics.closed import Closed


@dataclass(frozen=True, eq=False)
class NullResult(SwapTest):
    """The swap test under one null, and how far the network lies beyond that null."""

    expected_closed: float | None = saved_as("closed")
    excess: float | None = None  # of the closed share
    excess_left: float | None = None  # of the coefficient's excess over the first null
    sd_out: float | None = None
    coefficients: list[float] | None = saved_as("values", repr=False)  # of the resamples

    @property
    def is_below(self) -> bool:
        """Whether triangles are clearly rarer than the null expects, by rank and by distance."""
        if self.frozen or self.observed is None or self.sd_out is None:
            return False
        above = sum(value > self.observed for value in self.coefficients or ())
        lower_p = (1 + self.resamples - above) / (1 + self.resamples)
        return lower_p <= LEVEL and self.sd_out <= -FAR_BELOW and (self.excess or 0) < 0


@dataclass(frozen=True, eq=False)
class NullNotRun(Keyed):
    """A null that could not be had. It has a result's main fields, without values."""

    reason: str
    verdict: Literal["not run"] = "not run"
    p: None = None
    null_mean: None = None
    null_sd: None = None
    expected_closed: None = saved_as("closed")
    excess: None = None
    excess_left: None = None
    sd_out: None = None


@dataclass(frozen=True, eq=False, repr=False)
class ExplanationData:
    fit: FitData
    nulls: Mapping[str, NullResult | NullNotRun]
    inferred: Mapping[str, Sequence[Any]]  # columns, with a row for each node
    closed: float | None = None
    saved_warnings: Sequence[str] = ()

    @classmethod
    def of(
        cls,
        fit: FitData,
        net: Network,
        outcomes: Mapping[str, Resamples | str],
        shares: Closed | None = None,
    ) -> Self:
        """From each null's resamples, or the reason why it has none."""
        nulls: dict[str, NullResult | NullNotRun] = {}
        inferred: dict[str, Sequence[Any]] = {"node": list(net.nodes)}
        for name, outcome in outcomes.items():
            if isinstance(outcome, str):
                nulls[name] = NullNotRun(outcome)
                continue
            nulls[name] = _null_result(outcome, fit.coefficients["closure"].se, nulls.get("terms"))
            if outcome.groups:
                inferred["group"] = [group + 1 if group >= 0 else None for group in outcome.groups]
            for axis, column in enumerate(zip(*outcome.positions or (), strict=True), 1):
                inferred[f"x{axis}"] = list(column)
        shares = shares or Closed.of(net, str(fit.spec.closure), not fit.spec.unweighted)
        return cls(fit, nulls, inferred | {"closed": shares.by_node}, shares.share)

    @property
    def decision(self) -> Verdict:
        outcomes = {name: null.verdict for name, null in self.nulls.items()}
        return decide(list(outcomes), outcomes, dict.fromkeys(outcomes, 1), tested=1)

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "verdict": self.decision.name,
            "explained_by": self.decision.explained_by,
            "untested": self.decision.untested,
            "closed": self.closed,
            "fit": FitData.to_dict(self.fit),
            "nulls": plain(self.nulls),
            "nodes": dict(self.inferred),
        }

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> Self:
        nulls = by_null(record, _saved_null)
        fit = FitData.from_dict(record["fit"])
        return cls(fit, nulls, record["nodes"], record.get("closed"), warnings_in(record))


def _saved_null(saved: Mapping[str, Any]) -> NullResult | NullNotRun:
    return NullNotRun.from_dict(saved) if "reason" in saved else NullResult.from_dict(saved)


def _null_result(
    resamples: Resamples, se: float, first: SwapTest | NullNotRun | None
) -> NullResult:
    """`first` is the result under the first null, unless this is the first."""
    test, hardest = resamples.rank(se), resamples.hardest(se)
    beyond = _beyond(test)
    first = first or test
    whole = _beyond(first) if first.verdict == "significant" else None
    return NullResult(
        **asdict(test),
        expected_closed=hardest.expected_closed,
        excess=hardest.excess,
        excess_left=beyond / whole if beyond is not None and whole and whole > 0 else None,
        sd_out=beyond / test.null_sd if beyond is not None and test.null_sd else None,
        coefficients=[row.closure[0] for row in hardest.rows if math.isfinite(row.closure[0])],
    )


def _beyond(test: SwapTest) -> float | None:
    if test.observed is None or test.null_mean is None:
        return None
    return test.observed - test.null_mean
