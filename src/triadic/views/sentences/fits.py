"""The sentences about a fit."""

import math
from collections.abc import Sequence
from typing import Any

from triadic.models.spec import Spec
from triadic.results.caveats import from_counts_caveats, is_overdispersed
from triadic.results.comparison import LikelihoodRatioData
from triadic.results.fit import FitData
from triadic.views.layout.table import number, p_value, p_words
from triadic.views.sentences.notes import BURSTY, sentences
from triadic.views.sentences.ratios import ratio_note
from triadic.views.sentences.scope import Gaps, scope_phrases


def saved_form(fit: FitData) -> dict[str, Any]:
    """The numbers, with the sentences that are saved beside them."""
    record = FitData.to_dict(fit)
    record["notes"] = list(map(str, sentences(fit.caveats)))
    for saved, ratio in zip(record.get("ratios", ()), fit.known_ratios or (), strict=True):
        if ratio.caveats:
            saved["note"] = str(ratio_note(ratio))
    return record


def describe(fit: FitData) -> str:
    """The model in words, with each setting that a coefficient's meaning depends on."""
    return model_words(fit, scope_phrases(fit.spec.exposure, Gaps.of(fit.caveats)))


def model_words(fit: FitData, more: Sequence[str] = ()) -> str:
    spec = fit.spec
    parts = ["exact maximum with its covariates held fixed"]
    if spec.kind.has_urn:
        parts = [f"{spec.likelihood} likelihood", f"{spec.xi} Ξ", match_base(spec)]
    parts += [closure_kind(spec, fit.directed), *more]
    return f"{spec.kind.title} ({', '.join(filter(None, parts))})"


def match_base(spec: Spec) -> str:
    base = "e" if spec.match_base == math.e else f"{spec.match_base:g}"
    return f"match base {base}" if spec.match else ""


def closure_kind(spec: Spec, directed: bool) -> str:
    kind = f" {spec.closure}" if directed else ""
    return f"{'un' * spec.unweighted}weighted{kind} closure" if spec.closure else ""


def measures(fit: FitData) -> str:
    direction = "directed" if fit.directed else "undirected"
    return (
        f"{fit.nodes:,} nodes, {fit.edges:,} edges, {direction}. "
        f"Log-likelihood {number(fit.loglik, 1)}, AIC {number(fit.aic, 1)}, "
        f"null AIC {number(fit.null_aic, 1) or 'undefined'}, "
        f"McFadden's R² {number(fit.mcfadden_r2) or 'undefined'}, "
        f"dispersion {number(fit.dispersion, 2) or 'unknown'}."
    )


def nested_sentence(ratio: LikelihoodRatioData) -> str:
    return (
        f"Likelihood ratio for {', '.join(ratio.added)}: {number(ratio.statistic, 2)} on "
        f"{ratio.df} df, {p_words(p_value(ratio.p))}."
    )


def nested_caveats(ratio: LikelihoodRatioData) -> list[str]:
    caveats = sentences(from_counts_caveats(ratio.added))
    if is_overdispersed(ratio.dispersion):
        bursty = BURSTY.format(dispersion=ratio.dispersion)
        caveats.append(
            f"{bursty}, so the likelihood-ratio test rejects far too readily. Judge the added "
            "terms by their robust errors."
        )
    return caveats
