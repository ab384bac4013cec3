"""The arrow of time."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

# With fewer, one odd window at either end, such as a weekend, passes for an arrow.
FEWEST_WINDOWS = 10
SIDES = ("before", "after")


class Side(NamedTuple):
    estimate: float
    se: float


@dataclass(frozen=True)
class Arrow:
    """The coefficient of the shared partners in the window `before`, less that of those `after`."""

    estimate: float
    se: float
    before: Side
    after: Side
    df: int  # of Student's t

    @property
    def p(self) -> float:
        """In the upper tail."""
        from scipy.special import stdtr

        return float(stdtr(self.df, -self.estimate / self.se))

    @property
    def ci_low(self) -> float:
        return self.interval(self)[0]

    @property
    def ci_high(self) -> float:
        return self.interval(self)[1]

    def interval(self, of: "Arrow | Side") -> tuple[float, float]:
        """At 95%, of the arrow or of one of its sides."""
        from scipy.special import stdtrit

        reach = float(stdtrit(self.df, 0.975)) * of.se
        return of.estimate - reach, of.estimate + reach

    def to_dict(self) -> dict[str, Any]:
        sides = {"before": self._saved(self.before), "after": self._saved(self.after)}
        return self._saved(self) | {"p": self.p, "df": self.df} | sides

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Arrow":
        before, after = (Side(record[k]["estimate"], record[k]["se"]) for k in SIDES)
        return cls(record["estimate"], record["se"], before, after, record["df"])

    def _saved(self, of: "Arrow | Side") -> dict[str, Any]:
        low, high = self.interval(of)
        return {"estimate": of.estimate, "se": of.se, "ci_low": low, "ci_high": high}
