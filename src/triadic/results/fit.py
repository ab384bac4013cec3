"""The fit that every model returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from triadic.core.files import FORMAT
from triadic.core.messages import log
from triadic.core.network import Array, Network
from triadic.errors import TriadicError
from triadic.models.spec import Spec
from triadic.models.terms import checksums
from triadic.results.base import Result, printing
from triadic.results.robust import COLUMNS, Robust
from triadic.results.swaptest import SwapTest
from triadic.results.wald import wald
from triadic.statistics.cost import MAX_WORK

if TYPE_CHECKING:
    import pandas as pd

    from triadic.models.predict import Prediction


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Result):
    """A maximum of the likelihood, as `triadic.fit` returns it. It prints as a table.

    Attributes
    ----------
    terms, table
        Each coefficient with its errors, as a dict and as a data frame.
    loglik, aic, null_aic, mcfadden_r2
        The measures of fit; None where one is undefined.
    dispersion
        Pearson's χ² per degree of freedom. Well above 1, only robust errors can be trusted.
    test
        The swap test, with `p`, `null_mean`, `null_sd` and `verdict`; None if none was run.
    notes
        Caveats, as sentences.

    Examples
    --------
    >>> import networkx as nx, triadic
    >>> fit = triadic.fit(nx.les_miserables_graph(), test=99, seed=1)
    >>> fit.test.verdict
    'significant'
    """

    kind = "fit"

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
    notes: list[str]
    parameters: int
    dispersion: float | None
    fixed: Mapping[str, str]
    labels: Mapping[str, list[str]]  # the coefficients of each term
    test: SwapTest | None = None
    network: Network | None = None
    saved_checksum: str = field(default="", kw_only=True)
    saved_term_checksums: Mapping[str, str] = field(default_factory=dict, kw_only=True)
    robust: Robust | None = field(default=None, kw_only=True)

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

    @property
    def terms(self) -> dict[str, dict[str, Any]]:
        """Each term's estimate, standard error, Wald z and two-sided p, and 95% interval.

        With robust errors, also `robust_se`, `robust_p`, `robust_ci_low` and `robust_ci_high`.
        """
        return self._terms(0.95)

    @property
    def table(self) -> "pd.DataFrame":
        """`terms` as a data frame, one row per term."""
        return self._frame(0.95)

    def confint(self, level: float = 0.95) -> "pd.DataFrame":
        """Wald and any robust intervals at this `level`, as a data frame; no test of closure."""
        if not 0 < level < 1:
            raise TriadicError(f"The level must lie between 0 and 1, not {level!r}. Try 0.95.")
        return self._frame(level).filter(like="ci_")

    def dyads(self, max_work: float = MAX_WORK) -> "pd.DataFrame":
        """One row per dyad: count, expected count, residuals, and the two tail probabilities."""
        import pandas as pd

        from triadic.results.dyads import named_ends

        model = prediction_of(self, max_work)
        residual, sd = model.count - model.mean, np.sqrt(np.maximum(model.variance, 0))
        above, below = model.tails()
        return pd.DataFrame(
            {
                **named_ends(model.net, model.source, model.target),
                "count": model.count.astype(np.int64),
                "expected": model.mean,
                "residual": residual,
                "pearson": np.divide(residual, sd, out=np.full(len(sd), np.nan), where=sd > 0),
                "p_above": above,
                "p_below": below,
            }
        )

    def sample(
        self, number: int = 1, seed: int | None = None, max_work: float = MAX_WORK
    ) -> list[Network]:
        """Draw `number` networks, with the covariates held at their observed values.

        Shared partners are such a covariate, so the draws do not regenerate closure. Refitting
        them is no bootstrap.
        """
        return list(prediction_of(self, max_work).sample(number, seed))

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints and `save` writes."""
        settings, robust = self.spec.to_dict(), self.robust
        return {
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
            "notes": list(self.notes),
            "settings": settings,
            "covariance": self.covariance.tolist(),
            "network_checksum": self.checksum,
            "term_checksums": dict(self.term_checksums),
        }

    @classmethod
    def from_dict(cls, record: Mapping[str, Any], network: Network | None = None) -> "Fit":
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
            list(record["notes"]),
            record.get("parameters", len(terms)),
            record.get("dispersion"),
            record.get("fixed_terms", {}),
            record.get("coefficients") or _one_each(terms),
            SwapTest.from_dict(record["test"]) if record["test"] else None,
            network,
            saved_checksum=record["network_checksum"],
            saved_term_checksums=record.get("term_checksums", {}),
            robust=Robust.from_fit(record),
        )

    def _terms(self, level: float) -> dict[str, dict[str, Any]]:
        errors = np.sqrt(self.covariance.diagonal()).tolist()
        return {
            name: {
                **wald(value, se, level),
                **(self.robust.columns(name, value, level) if self.robust else {}),
            }
            for name, value, se in zip(self.names, self.estimate.tolist(), errors, strict=True)
        }

    def _frame(self, level: float) -> "pd.DataFrame":
        import pandas as pd

        if "_warned" not in self.__dict__:
            self.__dict__["_warned"] = True  # a data frame has no footnote, so say it once here
            for caveat in printing().error_caveats(self):
                log.info(caveat)
        columns = ["estimate", "se", "z", "p", "ci_low", "ci_high"]
        columns += COLUMNS if self.robust else ()
        return pd.DataFrame.from_dict(self._terms(level), "index", columns=columns).rename_axis(
            "term"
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


def prediction_of(fit: Fit, max_work: float) -> "Prediction":
    """What the fit says of each dyad of its network."""
    from triadic.models.predict import Prediction

    if fit.network is None:
        raise TriadicError("A saved fit has no network. Open it with load(path, network=...).")
    return Prediction(fit.network, fit.spec, fit.estimate, max_work)
