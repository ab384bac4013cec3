"""Closure over time, as `triadic.timeline` returns it."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal, Self

from triadic.core.files import FORMAT
from triadic.models.spec import Spec
from triadic.results.arrow import Arrow
from triadic.results.coefficient import wald
from triadic.results.swaptest import MOST_UNDECIDED
from triadic.results.verdicts import LEVEL, Outcome

SAVED_WITHOUT = "This timeline was saved without the arrow of time. Run it again to get one."
SAVED_AS_THEY_ARE = (
    "nodes",
    "directed",
    "meetings",
    "times",
    "window",
    "window_seconds",
    "origin",
    "redundant",
    "unlabelled",
)


@dataclass(frozen=True)
class Window:
    """One window's size, its closure coefficient, and the swap test of that coefficient."""

    start: str
    position: int  # counted from the first window, with the empty ones
    nodes: int
    edges: int
    ties: int
    closure: float | None = None
    observed: float | None = None  # the coefficient that was tested, with large counts rounded
    null_mean: float | None = None
    null_sd: float | None = None
    p: float | None = None
    verdict: Outcome | None = None
    resamples: int | None = None
    note: str | None = None  # why the coefficient or its test is missing
    closed: float | None = None  # the share of the weighted two-paths that are closed
    null_closed: float | None = None  # as the swap test expects it


@dataclass(frozen=True)
class OrderTest:
    """The upper-tail test of the lagged closure coefficient, against other orders of windows."""

    p: float
    null_mean: float | None
    null_sd: float | None
    resamples: int
    every_order: bool
    seed: int
    failed: int  # orders without a finite coefficient
    undecided: int  # orders that count against closure only because they tie or failed

    @property
    def verdict(self) -> Outcome:
        if self.p <= LEVEL:
            return "significant"
        if 1 / (1 + self.resamples) > LEVEL:
            return "too few windows" if self.every_order else "too few resamples"
        return "no power" if self.undecided > MOST_UNDECIDED * self.resamples else "not significant"

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"verdict": self.verdict}


@dataclass(frozen=True, eq=False, repr=False)
class TimelineData:
    spec: Spec
    nodes: int
    directed: bool
    meetings: bool
    times: str  # "clock" or "number"
    window: str | None  # None if each wave is a window
    window_seconds: float | None
    origin: str | None
    windows: Sequence[Window]
    estimate: Mapping[str, float]
    se: Mapping[str, float]
    redundant: Sequence[str]  # the terms that were left out, as they add nothing to the others
    fixed: Mapping[str, str]
    unlabelled: Mapping[str, int]  # per matched attribute, the nodes without a value
    test: OrderTest | None
    arrow: Arrow | None = None
    why_no_arrow: str | None = None

    @property
    def verdict(self) -> Literal["comes first", "goes together", "no evidence", "no power"]:
        if self.arrow is None:
            return "no power"
        if self.arrow.p <= LEVEL:
            return "comes first"
        return "goes together" if self.test and self.test.p <= LEVEL else "no evidence"

    @property
    def terms(self) -> dict[str, dict[str, float]]:
        """Each term's estimate, standard error, Wald z and two-sided p, and 95% interval."""
        return {name: wald(value, self.se[name]).to_dict() for name, value in self.estimate.items()}

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> Self:
        terms, test = record["terms"], record["test"]
        return cls(
            spec=Spec(**record["settings"]),
            windows=[Window(**window) for window in record["windows"]],
            estimate={name: term["estimate"] for name, term in terms.items()},
            se={name: term["se"] for name, term in terms.items()},
            fixed=record["fixed_terms"],
            test=test and OrderTest(**{key: test[key] for key in test.keys() - {"verdict"}}),
            arrow=Arrow.from_dict(record["arrow"]) if record.get("arrow") else None,
            why_no_arrow=record.get("why_no_arrow", SAVED_WITHOUT),
            **{name: record[name] for name in SAVED_AS_THEY_ARE},
        )

    @property
    def edges(self) -> int:
        return sum(window.edges for window in self.windows)

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "analysis": "timeline",
            "verdict": self.verdict,
            "arrow": self.arrow and self.arrow.to_dict(),
            "why_no_arrow": self.why_no_arrow,
            "edges": self.edges,
            **{name: getattr(self, name) for name in SAVED_AS_THEY_ARE},
            "windows": list(map(asdict, self.windows)),
            "terms": self.terms,
            "fixed_terms": dict(self.fixed),
            "test": self.test and self.test.to_dict(),
            "settings": self.spec.to_dict(),
        }
