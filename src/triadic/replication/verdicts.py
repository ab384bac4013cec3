"""Judging each published number against ours. docs/replication.md gives the rules."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from triadic.errors import NotRunError
from triadic.replication.printed import rounding_of
from triadic.replication.samples import Sample
from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.views.sentences.notes import WALD

AIC_ERROR = 2.4  # ergm's Monte Carlo error on Karate's AIC
BOOTSTRAPS = 2000
PAPER_REPLICATES = 1000
SUMMARIES: dict[str, Any] = {
    "mean": np.mean,
    "sd": lambda values: np.std(values, ddof=1),
    "min": np.min,
    "max": np.max,
}


@dataclass(frozen=True)
class Ours:
    """Everything that the pipeline computed. Nothing here depends on a published value."""

    example: Mapping[str, float]
    samples: Mapping[str, Sample]
    fits: Mapping[str, Mapping[str, FitData | NotRun]]
    seed: int
    unjudged: Mapping[str, str] = field(default_factory=dict)  # the reason, by subject

    def value(self, subject: str, key: str) -> tuple[float, float | None]:
        """A case study's number, with its standard error if it is an estimate."""
        model, _, rest = key.partition(".") if "." in key else ("ghype", "", key)
        fit = self.fits[subject][model]
        if isinstance(fit, NotRun):
            raise NotRunError(fit.reason)
        if rest in ("nodes", "edges", "aic", "null_aic") and getattr(fit, rest) is not None:
            return getattr(fit, rest), None
        name, _, part = rest.partition(".")
        for term, values in fit.coefficients.items():
            if term.partition(":")[0] == name:
                return (values.se, None) if part else (values.estimate, values.se)
        raise NotRunError(f"The configured model has no {name}.")

    def column(self, family: str, key: str) -> Any:
        if len(values := self.samples[family][key]) < 2:
            raise NotRunError(f"Fewer than two replicates of {family} have this fit.")
        return values


def judge(row: Mapping[str, str], ours: Ours) -> dict[str, Any]:
    """One row of replication.csv."""
    result = {"id": row["id"], "published": row["published"]}
    published = float(row["published"])
    rounding = rounding_of(row["published"])
    subject, _, key = row["id"].partition(".")
    tolerance: float | str
    try:
        if row["kind"] == "draw":
            values = ours.column(subject, key)
            value, (low, high) = values.mean().item(), central_range(values)
            tolerance, close = (
                f"[{low!r}, {high!r}]",
                low - rounding <= published <= high + rounding,
            )
            rule = f"The central 99% of {len(values):,} replicates, allowing for rounding."
            rule += f" {WALD}" if key.endswith(".p") else ""
        else:
            value, slack, rule = _compare(row["kind"], subject, key, ours)
            tolerance = rounding + slack
            close = abs(value - published) <= tolerance
    except NotRunError as error:
        return result | {"ours": None, "tolerance": None, "verdict": "not run", "note": str(error)}
    if reason := ours.unjudged.get(subject):
        return result | {"ours": value, "tolerance": None, "verdict": "not judged", "note": reason}
    verdict = "differs" if not close else "reproduced" if row["kind"] == "exact" else "consistent"
    return result | {"ours": value, "tolerance": tolerance, "verdict": verdict, "note": rule}


def central_range(values: Any) -> list[float]:
    """The ends of the central 99% of some replicates."""
    return list(np.quantile(values, [0.005, 0.995]).tolist())


def _compare(kind: str, subject: str, key: str, ours: Ours) -> tuple[float, float, str]:
    """Our value, the allowance beyond rounding, and the rule in words."""
    if kind == "summary":
        values, statistic = ours.column(subject, "ghype.closure"), SUMMARIES[key.split(".")[1]]
        values = values[:PAPER_REPLICATES]  # extremes and errors grow and shrink with the number
        value = float(statistic(values))
        if key.endswith(("min", "max")):
            return value, 2 * float(values.std(ddof=1)), "Rounding plus two of our sd."
        rng = np.random.default_rng(ours.seed)
        again = [statistic(rng.choice(values, len(values))) for _ in range(BOOTSTRAPS)]
        error = math.sqrt(2) * float(np.std(again, ddof=1))
        return value, 3 * error, "Rounding plus three Monte Carlo errors of the difference."
    if subject == "example":
        return ours.example[f"example.{key}"], 0.0, "Rounding."
    value, se = ours.value(subject, key)
    if kind == "exact":
        return value, 0.0, "Rounding."
    if se is not None:
        return value, se / 4, "Rounding plus a quarter of our SE."
    if key.endswith(".se"):
        return value, 0.05 * value, "Rounding plus 5%."
    return value, 3 * AIC_ERROR, "Rounding plus three of ergm's Monte Carlo errors."
