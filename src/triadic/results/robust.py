"""Errors that do not assume independent edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from triadic.core.network import Array
from triadic.results.coefficient import Coefficient


@dataclass(frozen=True)
class Robust:
    """The jackknife's standard errors, from `refits` fits that each left out `left_out` nodes."""

    errors: Mapping[str, float | None]  # None for a coefficient that some refit lacks
    refits: int
    left_out: int

    @classmethod
    def of(
        cls, names: Sequence[str], spread: Array, of_dyads: Array, refits: int, left_out: int
    ) -> "Robust":
        """From the refits' variance, and the variance if the dyads were independent.

        Both of its ends drop a dyad, so its own noise is in the first of those twice.
        """
        errors = np.sqrt(np.maximum(spread - of_dyads, spread / 2)).tolist()
        known = [se if se > 0 else None for se in errors]
        return cls(dict(zip(names, known, strict=True)), refits, left_out)

    def added_to(self, plain: Coefficient, name: str, level: float) -> Coefficient:
        """By Student's t, because the error is itself estimated from the refits."""
        from scipy.special import stdtr, stdtrit

        if not (se := self.errors[name]):
            return plain
        reach = float(stdtrit(self.refits - 1, 0.5 + level / 2)) * se
        return plain._replace(
            robust_se=se,
            robust_p=2 * float(stdtr(self.refits - 1, -abs(plain.estimate) / se)),
            robust_ci_low=plain.estimate - reach,
            robust_ci_high=plain.estimate + reach,
        )

    @classmethod
    def from_fit(cls, record: Mapping[str, Any]) -> "Robust | None":
        """From a saved fit."""
        if not record.get("robust"):
            return None
        errors = {name: values["robust_se"] for name, values in record["terms"].items()}
        return cls(errors, **record["robust"])
