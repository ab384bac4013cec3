"""One paragraph for a paper's methods section."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from triadic.core.version import __version__
from triadic.models.spec import Spec
from triadic.results.explanation import ExplanationData, NullResult
from triadic.results.fit import FitData
from triadic.results.pool import PoolData
from triadic.results.timeline import TimelineData
from triadic.results.verdicts import Verdict
from triadic.views.sentences.explanations import given_terms, listed, two_paths
from triadic.views.sentences.fits import model_words
from triadic.views.sentences.nulls import CAUSES
from triadic.views.sentences.scope import Gaps, gap_methods
from triadic.views.sentences.timeline import extent

CITE = (
    f"We used triadic {__version__}, which builds on Brandenberger, Casiraghi, Nanumyan and "
    "Schweitzer (2019), Quantifying Triadic Closure in Multi-Edge Social Networks, "
    "arXiv:1905.02990."
)


def fit_methods(fit: FitData) -> str:
    parts = [_model(fit)]
    if fit.robust:
        parts.append(
            f"Standard errors are from a node jackknife with {fit.robust.refits:,} replicates."
        )
    ratios = [each for each in fit.known_ratios or () if each.ratio and not each.is_of_trait]
    if ratios:
        intervals = ", with intervals by a node jackknife" * any(
            bool(each.ci_low) for each in ratios
        )
        same = "terms and offset" if fit.spec.exposure else "terms"
        parts.append(
            f"Rate ratios are from a Poisson regression with the same {same}, an effect for each "
            f"node and no closure{intervals}."
        )
    if fit.spec.trait:
        totals = "total sent, and its total received," if fit.directed else "total"
        parts.append(
            f"For the ratios of {listed(fit.spec.trait)}, we regressed each node's {totals} on "
            "its traits, with negative binomial weights and robust errors over the nodes. The "
            "offset was the total that a Poisson regression with the given terms and node effects "
            "expects of it, without its own effect."
        )
    if test := fit.test:
        parts.append(_swaps(fit.spec, [test.null or "terms"], [test.resamples], test.seed))
        parts += ["That test had no power."] * (test.verdict == "no power")
    return " ".join([*parts, CITE])


def explanation_methods(found: ExplanationData) -> str:
    run = {name: null for name, null in found.nulls.items() if isinstance(null, NullResult)}
    parts = [_model(found.fit)]
    if run:
        drawn, seed = [null.resamples for null in run.values()], next(iter(run.values())).seed
        parts.append(_swaps(found.fit.spec, list(run), drawn, seed))
    return " ".join([*parts, *_untested(found.decision, found.nulls), CITE])


def pool_methods(pool: PoolData) -> str:
    run = [name for name, null in pool.nulls.items() if null.networks]
    parts = [
        f"We measured closure as the share of the {two_paths(pool.spec)} that are closed, and "
        f"summed its standardised value over {pool.tested:,} networks."
    ]
    if run:
        parts.append(_swaps(pool.spec, run, [pool.resamples], pool.seed))
    if pool.cluster:
        parts.append(f"Networks with the same {pool.cluster} counted as one.")
    notes = [note for network in pool.networks for note in network.notes]
    if not pool.spec.exposure and (exposed := sum(note.kind == "exposure" for note in notes)):
        parts.append(f"In {exposed:,} of the networks, the shuffles also kept the exposure.")
    parts += gap_methods(Gaps.of(notes))
    return " ".join([*parts, *_untested(pool.decision, pool.nulls), CITE])


def timeline_methods(found: TimelineData) -> str:
    parts = [f"The data have {extent(found)}"]
    if found.arrow:
        parts.append(
            "We regressed each window's counts on the shared partners in the windows before and "
            f"after it, allowing for {given_terms(found.spec)} and each pair's own counts. We "
            "tested the difference of the two coefficients by a one-sided t test with "
            f"{found.arrow.df} degrees of freedom."
        )
    if found.test:
        parts.append(
            "We tested whether neighbouring windows are alike against "
            f"{found.test.resamples:,} other orders of the windows (seed {found.test.seed})."
        )
    return " ".join([*parts, CITE])


def _model(fit: FitData) -> str:
    closure = "shared partners, beside " if fit.spec.closure else ""
    terms = given_terms(replace(fit.spec, exposure=False))
    words = [
        f"We regressed the counts of {fit.edges:,} interactions among {fit.nodes:,} nodes on "
        f"{closure}{terms}, in a {model_words(fit)}."
    ]
    if fit.spec.exposure:
        words.append("The logarithm of each pair's exposure was an offset.")
    return " ".join([*words, *gap_methods(Gaps.of(fit.caveats))])


def _swaps(spec: Spec, nulls: Sequence[str], resamples: Sequence[int], seed: int) -> str:
    """Each null keeps all that those before it keep."""
    causes = [given_terms(spec), *(f"inferred {cause}" for cause in list(CAUSES.values())[1:])]
    last = list(CAUSES).index(nulls[-1])
    kept = (", then also " if len(nulls) > 1 else ", ").join(causes[: last + 1])
    numbers = resamples if len(set(resamples)) > 1 else resamples[:1]
    return (
        "We tested closure, one-sided, against networks that were shuffled while "
        f"keeping {kept} ({listed([f'{n:,}' for n in numbers])} resamples"
        f"{' each' * (len(nulls) > len(numbers))}, seed {seed})."
    )


def _untested(verdict: Verdict, asked: Iterable[str]) -> list[str]:
    causes = [CAUSES[null] for null in asked if null in verdict.untested]
    return [f"Against {listed(causes)}, the test could not be run or had no power."] * bool(causes)
