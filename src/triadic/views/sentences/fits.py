"""The sentences about a fit.

A `Record` is a saved result, as `to_dict` gives it, or {"not_run": reason}.
"""

import math
from collections.abc import Mapping
from typing import Any

from triadic.results.caveats import FROM_COUNTS, overdispersed
from triadic.results.comparison import LikelihoodRatio
from triadic.views.tabular import number, p_value, p_words

Record = Mapping[str, Any]


def describe(fit: Record) -> str:
    """The model in words, with each setting that a coefficient's meaning depends on."""
    settings, ergm = fit["settings"], fit["model"] == "ergm"
    parts = ["exact maximum with its covariates held fixed"]
    if not ergm:
        parts = [f"{settings['likelihood']} likelihood", f"{settings['xi']} Ξ"]
        if settings["match"]:
            base = settings["match_base"]
            parts.append(f"match base {'e' if base == math.e else f'{base:g}'}")
    if settings["closure"]:
        kind = f" {settings['closure']}" if fit["directed"] else ""
        parts.append(f"{'un' * settings['unweighted']}weighted{kind} closure")
    return f"{'Count ERGM' if ergm else 'gHypEG'} ({', '.join(parts)})"


def measures(fit: Record) -> str:
    direction = "directed" if fit["directed"] else "undirected"
    return (
        f"{fit['nodes']:,} nodes, {fit['edges']:,} edges, {direction}. "
        f"Log-likelihood {number(fit['loglik'], 1)}, AIC {number(fit['aic'], 1)}, "
        f"null AIC {number(fit['null_aic'], 1) or 'undefined'}, "
        f"McFadden's R² {number(fit['mcfadden_r2']) or 'undefined'}, "
        f"dispersion {number(fit.get('dispersion'), 2) or 'unknown'}."
    )


def ratio_words(ratio: LikelihoodRatio) -> str:
    return " ".join([ratio_sentence(ratio), *ratio_caveats(ratio)])


def ratio_sentence(ratio: LikelihoodRatio) -> str:
    return (
        f"Likelihood ratio for {', '.join(ratio.added)}: {number(ratio.statistic, 2)} on "
        f"{ratio.df} df, {p_words(p_value(ratio.p))}."
    )


def ratio_caveats(ratio: LikelihoodRatio) -> list[str]:
    caveats = [FROM_COUNTS[term] for term in ratio.added if term in FROM_COUNTS]
    if bursty := overdispersed(ratio.dispersion):
        caveats.append(
            f"{bursty}, so the likelihood-ratio test rejects far too readily. Judge the added "
            "terms by their robust errors."
        )
    return caveats
