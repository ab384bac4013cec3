"""Comparing fits: side by side, by likelihood ratio, and by forward selection."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from triadic.core.messages import log
from triadic.errors import FitError, TriadicError
from triadic.models.spec import Spec
from triadic.results.fit import Fit
from triadic.views.tables import RECIPROCITY, WALD, side_by_side
from triadic.views.tabular import Table, number, p_value

LISTS = ("match", "absdiff", "covariates")


def compare(fits: Mapping[str, Fit] | Sequence[Fit], title: str = "Fits side by side") -> Table:
    """One table with a column per fit, headed by the mapping's keys or by (1), (2), ..."""
    if isinstance(fits, Fit):
        raise TriadicError("Give the fits as a list or a dict, as in compare([first, second]).")
    if not isinstance(fits, Mapping):
        fits = {f"({index})": fit for index, fit in enumerate(fits, 1)}
    return side_by_side({str(name): fit.to_dict() for name, fit in fits.items()}, title)


@dataclass(frozen=True, repr=False)
class LikelihoodRatio:
    statistic: float
    df: int
    p: float
    added: tuple[str, ...]

    @property
    def figures(self) -> str:
        p = p_value(self.p)
        return (
            f"Likelihood ratio for {', '.join(self.added)}: {number(self.statistic, 2)} on "
            f"{self.df} df, p {p.replace('<', '< ') if '<' in p else f'= {p}'}."
        )

    def __repr__(self) -> str:
        caveats = {"closure": WALD, "reciprocity": RECIPROCITY}
        return " ".join([self.figures, *(caveats[term] for term in self.added if term in caveats)])


def lr_test(first: Fit, second: Fit) -> LikelihoodRatio:
    """The chi-squared test of two nested fits, given in either order."""
    from scipy.special import chdtrc

    small, large = sorted((first, second), key=lambda fit: len(fit.estimate))
    if small.checksum != large.checksum:
        raise TriadicError("These fits explain different networks. Fit both to the same one.")
    shared = ["model"] + ["xi", "likelihood"] * (small.spec.model == "ghype")
    for name in shared + ["closure", "unweighted"] * bool(
        small.spec.closure and large.spec.closure
    ):
        if (one := getattr(small.spec, name)) != (other := getattr(large.spec, name)):
            raise TriadicError(
                f"These fits are not nested: {name} is {one!r} in one and {other!r} in the other. "
                "Fit both with the same."
            )
    inner, outer = ({term.casefold() for term in fit.terms} for fit in (small, large))
    added = tuple(term for term in large.terms if term.casefold() not in inner)
    statistic = 2 * (large.loglik - small.loglik)
    worse = statistic < -1e-9 * (1 + abs(large.loglik))
    if not added or worse or not inner <= outer:
        raise TriadicError("These fits are not nested: one needs all terms of the other, and more.")
    statistic = max(statistic, 0.0)
    return LikelihoodRatio(statistic, len(added), float(chdtrc(len(added), statistic)), added)


def forward(full: Spec, fit: Callable[[Spec], Fit]) -> list[Fit]:
    """From the model with no optional term, add the term that lowers AIC most, while one does."""
    path = [
        fit(replace(full, closure=None, reciprocity=False, match=(), absdiff=(), covariates=()))
    ]
    offers: list[tuple[str, Any]] = [(k, getattr(full, k)) for k in ("closure", "reciprocity")]
    offers = [offer for offer in offers if offer[1]]
    offers += [(kind, name) for kind in LISTS for name in getattr(full, kind)]
    while offers:
        tried, spec = {}, path[-1].spec
        for kind, value in offers:
            change: dict[str, Any] = {
                kind: (*getattr(spec, kind), value) if kind in LISTS else value
            }
            try:
                tried[kind, value] = fit(replace(spec, **change))
            except FitError as error:
                log.warning(f"Selection leaves out a term. {error}")
        best = min(tried, key=lambda offer: tried[offer].aic, default=None)
        if best is None or tried[best].aic >= path[-1].aic:
            break
        path.append(tried[best])
        offers = [offer for offer in tried if offer != best]
    return path
