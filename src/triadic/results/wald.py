"""What follows from an estimate and its plain standard error."""

import math
from statistics import NormalDist


def wald(estimate: float, se: float, level: float = 0.95) -> dict[str, float]:
    """Those two, with z, the two-sided p and the interval at this level."""
    reach = NormalDist().inv_cdf(0.5 + level / 2) * se
    return {
        "estimate": estimate,
        "se": se,
        "z": estimate / se,
        "p": math.erfc(abs(estimate / se) / math.sqrt(2)),
        "ci_low": estimate - reach,
        "ci_high": estimate + reach,
    }
