"""One coefficient, with what follows from its errors."""

import math
from statistics import NormalDist
from typing import Any, NamedTuple

WALD_COLUMNS = ("estimate", "se", "z", "p", "ci_low", "ci_high")
ROBUST_COLUMNS = ("robust_se", "robust_p", "robust_ci_low", "robust_ci_high")


class Coefficient(NamedTuple):
    """Each p is two-sided. The robust part is None without a jackknife."""

    estimate: float
    se: float
    z: float
    p: float
    ci_low: float
    ci_high: float
    robust_se: float | None = None
    robust_p: float | None = None
    robust_ci_low: float | None = None
    robust_ci_high: float | None = None

    def to_dict(self, robust: bool = False) -> dict[str, Any]:
        return {key: getattr(self, key) for key in (self._fields if robust else WALD_COLUMNS)}


def wald(estimate: float, se: float, level: float = 0.95) -> Coefficient:
    reach, z = NormalDist().inv_cdf(0.5 + level / 2) * se, estimate / se
    p = math.erfc(abs(z) / math.sqrt(2))
    return Coefficient(estimate, se, z, p, estimate - reach, estimate + reach)
