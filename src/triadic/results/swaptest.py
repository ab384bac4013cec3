"""The outcome of a Monte Carlo test of closure."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np

from triadic.core.files import FORMAT

LEVEL = 0.05
FROZEN = 0.1  # the share of ties that must move for a large p to mean anything
BLUNT = 0.2  # the share of resamples that may tie with the network, or fail, before p means little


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


class Resample(NamedTuple):
    closure: list[float]  # one per model; infinite where it has no maximum
    moved: float
    accepted: int


@dataclass(frozen=True)
class Resamples:
    """The resamples of one test, or a batch of them."""

    steps: int
    seed: int
    rows: Sequence[Resample]

    def rank(self, observed: float, se: float, model: int = 0) -> SwapTest:
        """Where the observed coefficient stands among the resamples'."""
        values = np.array([row.closure[model] for row in self.rows])
        null, total = values[np.isfinite(values)], len(values)
        # Ties count against closure, which keeps p valid.
        tied = np.abs(values - observed) <= 1e-6 * se
        above = int((tied | (values > observed)).sum())
        blunt = int((tied | (values == math.inf)).sum())
        moved = sum(row.moved for row in self.rows) / total
        return SwapTest(
            p=(1 + above) / (1 + total),
            null_mean=float(null.mean()) if len(null) else None,
            null_sd=float(null.std(ddof=1)) if len(null) > 1 else None,
            resamples=total,
            steps=self.steps,
            seed=self.seed,
            moved=moved,
            acceptance=sum(row.accepted for row in self.rows) / (total * self.steps),
            frozen=bool(moved < FROZEN or blunt > max(1, BLUNT * total)),
            failed=total - len(null),
        )

    def to_dict(self) -> dict[str, Any]:
        # As text, because JSON has no infinity.
        rows = [(list(map(repr, row.closure)), row.moved, row.accepted) for row in self.rows]
        return {"format": FORMAT, "steps": self.steps, "seed": self.seed, "null": rows}

    @classmethod
    def joined(cls, batches: Sequence[Mapping[str, Any]]) -> "Resamples":
        """From the saved batches of one test, in order."""
        rows = [
            Resample(list(map(float, closure)), moved, accepted)
            for batch in batches
            for closure, moved, accepted in batch["null"]
        ]
        return cls(batches[0]["steps"], batches[0]["seed"], rows)
