"""The fit that every model returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from triadic.core.files import FORMAT, PathLike, read_json
from triadic.core.network import Array, Network
from triadic.core.notes import Note
from triadic.errors import TriadicError
from triadic.models.spec import Spec
from triadic.models.terms import checksums
from triadic.results.coefficient import Coefficient, wald
from triadic.results.ratio import Ratio
from triadic.results.robust import Robust
from triadic.results.saved import NotRun, opened
from triadic.results.saved_notes import notes_of_fit
from triadic.results.swaptest import SwapTest
from triadic.statistics.cost import MAX_WORK

if TYPE_CHECKING:
    from triadic.models.predict import Prediction


@dataclass(frozen=True, eq=False, repr=False)
class FitData:
    spec: Spec
    names: list[str]
    nodes: int
    edges: int
    directed: bool
    estimate: Array
    covariance: Array
    loglik: float
    null_aic: float | None
    mcfadden_r2: float | None
    caveats: list[Note]
    parameters: int
    dispersion: float | None
    fixed: Mapping[str, str]
    labels: Mapping[str, list[str]]  # the coefficients of each term
    test: SwapTest | None = None
    network: Network | None = None
    saved_checksum: str = field(default="", kw_only=True)
    saved_term_checksums: Mapping[str, str] = field(default_factory=dict, kw_only=True)
    robust: Robust | None = field(default=None, kw_only=True)
    known_ratios: list[Ratio] | None = field(default=None, kw_only=True)  # None until computed

    @property
    def aic(self) -> float:
        return 2 * self.parameters - 2 * self.loglik

    @property
    def checksum(self) -> str:
        """Of the network that was fitted."""
        return self.network.checksum if self.network else self.saved_checksum

    @property
    def term_checksums(self) -> Mapping[str, str]:
        """Of the attributes and covariates that were used. Format 1 did not always have them."""
        return checksums(self.network, self.spec) if self.network else self.saved_term_checksums

    @cached_property
    def coefficients(self) -> dict[str, Coefficient]:
        return self.coefficients_at(0.95)

    def coefficients_at(self, level: float) -> dict[str, Coefficient]:
        """By name, with intervals at this level."""
        found, errors = {}, np.sqrt(self.covariance.diagonal()).tolist()
        for name, estimate, se in zip(self.names, self.estimate.tolist(), errors, strict=True):
            found[name] = wald(estimate, se, level)
            if self.robust:
                found[name] = self.robust.added_to(found[name], name, level)
        return found

    @property
    def terms(self) -> dict[str, dict[str, Any]]:
        """Each term's estimate, standard error, Wald z and two-sided p, and 95% interval.

        With robust errors, also `robust_se`, `robust_p`, `robust_ci_low` and `robust_ci_high`.
        """
        return {name: each.to_dict(bool(self.robust)) for name, each in self.coefficients.items()}

    def to_dict(self) -> dict[str, Any]:
        """Without the sentences, which the views add."""
        settings, robust = self.spec.to_dict(), self.robust
        record = {
            "format": FORMAT,
            "model": settings.pop("model"),
            "nodes": self.nodes,
            "edges": self.edges,
            "directed": self.directed,
            "converged": True,
            "terms": self.terms,
            "fixed_terms": dict(self.fixed),
            "coefficients": dict(self.labels),
            "parameters": self.parameters,
            "loglik": self.loglik,
            "aic": self.aic,
            "null_aic": self.null_aic,
            "mcfadden_r2": self.mcfadden_r2,
            "dispersion": self.dispersion,
            "robust": robust and {"refits": robust.refits, "left_out": robust.left_out},
            "test": self.test and self.test.to_dict(),
            "caveats": [note.to_dict() for note in self.caveats],
            "settings": settings,
            "covariance": self.covariance.tolist(),
            "network_checksum": self.checksum,
            "term_checksums": dict(self.term_checksums),
        }
        if self.known_ratios is not None:
            record["ratios"] = [each.to_dict() for each in self.known_ratios]
        return record

    @classmethod
    def from_dict(cls, record: Mapping[str, Any], network: Network | None = None) -> Self:
        spec = Spec(model=record["model"], **record["settings"])
        covariance = np.array(record["covariance"], float).reshape((len(record["terms"]),) * 2)
        terms = _in_order(record["terms"], np.sqrt(covariance.diagonal()))
        return cls(
            spec,
            terms,
            record["nodes"],
            record["edges"],
            record["directed"],
            np.array([record["terms"][term]["estimate"] for term in terms], float),
            covariance,
            record["loglik"],
            record["null_aic"],
            record["mcfadden_r2"],
            notes_of_fit(record),
            record.get("parameters", len(terms)),
            record.get("dispersion"),
            record.get("fixed_terms", {}),
            record.get("coefficients") or _one_each(terms),
            SwapTest.from_dict(record["test"]) if record["test"] else None,
            network,
            saved_checksum=record["network_checksum"],
            saved_term_checksums=record.get("term_checksums", {}),
            robust=Robust.from_fit(record),
            known_ratios=list(map(Ratio.from_dict, record["ratios"]))
            if "ratios" in record
            else None,
        )


def _one_each(names: Sequence[str]) -> dict[str, list[str]]:
    """The terms of a fit that was saved without their list."""
    labels: dict[str, list[str]] = {}
    for name in names:
        if name != "nonzero":
            labels.setdefault("degree" if name.startswith("degree") else name, []).append(name)
    return labels


def _in_order(terms: Mapping[str, Any], errors: Array) -> list[str]:
    """The names in the order of the covariance matrix, even if a tool has sorted the JSON keys."""
    left, names = list(terms), []
    for error in errors:
        names.append(min(left, key=lambda name: abs(terms[name]["se"] - error)))
        left.remove(names[-1])
    return names


def prediction_of(fit: FitData, max_work: float = MAX_WORK) -> "Prediction":
    """What the fit says of each dyad of its network."""
    from triadic.models.predict import Prediction

    return Prediction(network_of(fit), fit.spec, fit.estimate, max_work)


def network_of(fit: FitData) -> Network:
    if fit.network is None:
        raise TriadicError("A saved fit has no network. Open it with load(path, network=...).")
    return fit.network


def read_tested(path: PathLike) -> dict[str, FitData | NotRun]:
    """The pipeline's file of one network's fits with their swap tests, by model."""
    return {name: opened(saved, FitData.from_dict) for name, saved in read_json(path).items()}
