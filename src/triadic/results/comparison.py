"""Comparing two nested fits by their likelihood ratio."""

import re
from dataclasses import dataclass

from triadic.errors import TriadicError
from triadic.models.terms import SCOPE
from triadic.results.fit import FitData


@dataclass(frozen=True, repr=False)
class LikelihoodRatioData:
    statistic: float
    df: int
    p: float
    added: tuple[str, ...]
    dispersion: float | None = None  # of the larger fit


def likelihood_ratio(first: FitData, second: FitData) -> LikelihoodRatioData:
    from scipy.special import chdtrc

    small, large = sorted((first, second), key=lambda fit: fit.parameters)
    if small.checksum != large.checksum:
        raise TriadicError("These fits explain different networks. Fit both to the same one.")
    if small.term_checksums.get(SCOPE) != large.term_checksums.get(SCOPE):
        raise TriadicError(
            "These fits differ in their exposure, or leave out different pairs, so their "
            "likelihoods cannot be compared. Give both the same exposure. For a covariate with "
            "unknown values, use select, which fits every model to the same pairs."
        )
    theirs = {_widest(label): checksum for label, checksum in large.term_checksums.items()}
    for label, checksum in small.term_checksums.items():
        if theirs.get(_widest(label), checksum) != checksum:
            raise TriadicError(
                f"These fits have the same edges but other values for {label}. Fit both to one "
                "network, with the same attributes and covariates."
            )
    shared = ["model"] + ["xi", "likelihood"] * small.spec.kind.has_urn
    for name in shared + ["closure", "unweighted"] * bool(
        small.spec.closure and large.spec.closure
    ):
        if (one := getattr(small.spec, name)) != (other := getattr(large.spec, name)):
            raise TriadicError(
                f"These fits are not nested: {name} is {one!r} in one and {other!r} in the other. "
                "Fit both with the same."
            )
    inner, outer = ({label.casefold() for label in fit.labels} for fit in (small, large))
    added = tuple(label for label in large.labels if label.casefold() not in inner)
    nested = all(label in outer or _widest(label) in outer for label in inner)
    statistic, df = 2 * (large.loglik - small.loglik), large.parameters - small.parameters
    worse = statistic < -1e-9 * (1 + abs(large.loglik))
    if not added or not df or worse or not nested:
        raise TriadicError("These fits are not nested: one needs all terms of the other, and more.")
    statistic = max(statistic, 0.0)
    return LikelihoodRatioData(statistic, df, float(chdtrc(df, statistic)), added, large.dispersion)


def _widest(label: str) -> str:
    """A free propensity for each pair of groups includes homophily on that attribute."""
    return re.sub("^match:", "mix:", label.casefold())
