"""The arrow of time."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

# With fewer, one odd window at either end, such as a weekend, passes for an arrow.
FEWEST_WINDOWS = 10
SIDES = ("before", "after")


class Estimate(NamedTuple):
    estimate: float
    se: float


@dataclass(frozen=True)
class Arrow:
    """The coefficient of the shared partners in the window `before`, less that of those `after`."""

    estimate: float
    se: float
    before: Estimate
    after: Estimate
    df: int  # of Student's t

    @property
    def p(self) -> float:
        """In the upper tail."""
        from scipy.special import stdtr

        return float(stdtr(self.df, -self.estimate / self.se))

    @property
    def ci_low(self) -> float:
        return self._with_interval(self.estimate, self.se)["ci_low"]

    @property
    def ci_high(self) -> float:
        return self._with_interval(self.estimate, self.se)["ci_high"]

    def to_dict(self) -> dict[str, Any]:
        return self._with_interval(self.estimate, self.se) | {
            "p": self.p,
            "df": self.df,
            "before": self._with_interval(*self.before),
            "after": self._with_interval(*self.after),
        }

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Arrow":
        before, after = (Estimate(record[k]["estimate"], record[k]["se"]) for k in SIDES)
        return cls(record["estimate"], record["se"], before, after, record["df"])

    def _with_interval(self, estimate: float, se: float) -> dict[str, Any]:
        from scipy.special import stdtrit

        reach = float(stdtrit(self.df, 0.975)) * se
        return {
            "estimate": estimate,
            "se": se,
            "ci_low": estimate - reach,
            "ci_high": estimate + reach,
        }
