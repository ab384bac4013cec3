"""The outcome of a Monte Carlo test of closure."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from triadic.core.files import FORMAT
from triadic.results.saved import Keyed, sparse
from triadic.results.verdicts import LEVEL, Outcome
from triadic.statistics.closed import excess_of

FAR_OUT = 6  # standard deviations; a normal null puts one of 25 values there once in 15,000
FROZEN = 0.1  # the share of the edges that must move for a large p to mean anything
MOST_UNDECIDED = (
    0.2  # the share of resamples that may tie with the network, or fail, before p means little
)


@dataclass(frozen=True, eq=False)
class SwapTest(Keyed):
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
    # A saved test may have none of the rest.
    null: str | None = sparse()
    observed: float | None = sparse()  # the coefficient that was ranked, with large counts rounded
    moved_edges: float | None = sparse()
    groups: int | None = sparse()  # how many the null inferred
    dimensions: int | None = sparse()
    other_dimensions: list[int] | None = sparse()  # they fit about as well, and were tested too

    def __post_init__(self) -> None:
        super().__post_init__()
        dict.__setitem__(self, "verdict", self.verdict)

    def __hash__(self) -> int:  # type: ignore[override]  # unlike other dicts, it cannot change
        return hash((self.p, self.resamples, self.seed))

    @property
    def verdict(self) -> Outcome:
        # A small p is valid however little the chain moved.
        if self.p <= LEVEL:
            return "significant"
        if self.frozen:
            return "no power"
        return "too few resamples" if 1 / (1 + self.resamples) > LEVEL else "not significant"


class Resample(NamedTuple):
    closure: list[float]  # one per model, infinite where it has no maximum; then any statistics
    moved: float  # the share of the ties
    accepted: int
    moved_edges: float
    closed: float | None = None  # the first model's closed share


@dataclass(frozen=True)
class Resamples:
    """The resamples of one test, or a batch of them."""

    steps: int
    seed: int
    null: str
    observed: list[float]  # one per model
    rows: Sequence[Resample]
    groups: list[int] | None = None  # per node, where the null infers them
    positions: list[list[float]] | None = None
    rivals: Sequence["Resamples"] = ()  # under spaces that fit about as well
    closed: float | None = None  # the observed closed share, with large counts rounded

    @property
    def expected_closed(self) -> float | None:
        """The closed share that the null expects."""
        shares = [row.closed for row in self.rows if row.closed is not None]
        return fmean(shares) if shares and self.closed is not None else None

    @property
    def excess(self) -> float | None:
        """Of the closed share, over what the null expects."""
        expected = self.expected_closed
        return None if self.closed is None or expected is None else excess_of(self.closed, expected)

    def rank(self, se: float, model: int = 0) -> SwapTest:
        """Where the observed coefficient stands, under the hardest of the rivals to reject."""
        return replace(
            self.hardest(se, model)._rank(se, model),
            groups=max(self.groups) + 1 if self.groups else None,
            dimensions=len(self.positions[0]) if self.positions else None,
            other_dimensions=[len(r.positions[0]) for r in self.rivals if r.positions] or None,
        )

    def scale(self, index: int) -> float:
        """For a statistic, in the place of a coefficient's error. Far closer values are tied."""
        values = np.array([self.observed[index], *(row.closure[index] for row in self.rows)])
        finite = values[np.isfinite(values)]
        return float(max(finite.std(), 1e-3 * np.abs(finite).max())) if len(finite) else 0

    def hardest(self, se: float, model: int = 0) -> "Resamples":
        def hardness(resamples: "Resamples") -> tuple[float, float]:
            test = resamples._rank(se, model)
            return test.p, -math.inf if test.null_mean is None else test.null_mean

        return max([self, *self.rivals], key=hardness)

    def _rank(self, se: float, model: int) -> SwapTest:
        values = np.array([row.closure[model] for row in self.rows])
        null, total = values[np.isfinite(values)], len(values)
        observed = self.observed[model]
        # Ties count against closure, which keeps p valid. So does a network that has no maximum.
        tied = np.full(total, True)
        if math.isfinite(observed):
            tied = np.abs(values - observed) <= 1e-6 * se
        above = int((tied | (values > observed)).sum())
        undecided = int((tied | (values == math.inf)).sum())
        moved_edges = sum(row.moved_edges for row in self.rows) / total
        return SwapTest(
            p=(1 + above) / (1 + total),
            null_mean=float(null.mean()) if len(null) else None,
            null_sd=float(null.std(ddof=1)) if len(null) > 1 else None,
            resamples=total,
            steps=self.steps,
            seed=self.seed,
            moved=sum(row.moved for row in self.rows) / total,
            acceptance=sum(row.accepted for row in self.rows) / (total * self.steps),
            frozen=bool(moved_edges < FROZEN or undecided > max(1, MOST_UNDECIDED * total)),
            failed=total - len(null),
            null=self.null,
            observed=observed if math.isfinite(observed) else None,
            moved_edges=moved_edges,
        )

    def to_dict(self) -> dict[str, Any]:
        # The coefficients are text, because JSON has no infinity.
        rows = [(list(map(repr, row.closure)), *row[1:]) for row in self.rows]
        saved = asdict(replace(self, rows=(), rivals=()))
        saved["rivals"] = [rival.to_dict() for rival in self.rivals]
        return {"format": FORMAT, **saved, "observed": list(map(repr, self.observed)), "rows": rows}

    @classmethod
    def joined(cls, batches: Sequence[Mapping[str, Any]]) -> "Resamples":
        """From the saved batches of one test, in order."""
        saved = {key: value for key, value in batches[0].items() if key != "format"}
        saved["observed"] = list(map(float, saved["observed"]))
        saved["rows"] = [
            Resample(list(map(float, closure)), *rest)
            for batch in batches
            for closure, *rest in batch["rows"]
        ]
        rivals = zip(*(batch.get("rivals", ()) for batch in batches), strict=True)
        saved["rivals"] = list(map(cls.joined, rivals))
        return cls(**saved)
