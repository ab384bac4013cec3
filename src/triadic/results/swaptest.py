"""The outcome of a Monte Carlo test of closure."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

LEVEL = 0.05


@dataclass(frozen=True)
class SwapTest:
    """The upper-tail test of the closure coefficient, and how well its chain moved."""

    p: float
    null_mean: float | None
    null_sd: float | None
    resamples: int
    steps: int
    seed: int
    moved: float
    acceptance: float
    frozen: bool
    failed: int

    @property
    def verdict(self) -> str:
        # A small p is valid however little the chain moved.
        if self.p <= LEVEL:
            return "significant"
        if self.frozen:
            return "no power"
        return "too few resamples" if 1 / (1 + self.resamples) > LEVEL else "not significant"

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"verdict": self.verdict}

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "SwapTest":
        return cls(**{key: value for key, value in record.items() if key != "verdict"})
