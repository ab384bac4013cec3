"""The sentences about a swap test."""

from triadic.models.spec import Spec
from triadic.models.table.design import LISTED_DYADS
from triadic.models.terms import optional_terms
from triadic.results.fit import FitData
from triadic.results.saved import NotRun
from triadic.results.swaptest import SwapTest
from triadic.results.timeline import OrderTest
from triadic.views.advice import Advised
from triadic.views.layout.table import number, p_words, ranked_p
from triadic.views.sentences.nulls import CAUSES, OMITTED

PAIRED = "The swaps move a pair's two counts together, which holds reciprocity fixed."


def cause(null: str, test: SwapTest) -> str:
    """With what was inferred, as in "hidden groups (11 found)"."""
    if test.dimensions is not None:
        tested = sorted({test.dimensions, *(test.other_dimensions or ())})
        span = f"{tested[0]} to {tested[-1]}" if len(tested) > 2 else " or ".join(map(str, tested))
        found = f"{span} dimensions" if any(tested) else "none found"
        return f"{CAUSES[null]} ({found})"
    return CAUSES[null] + ("" if test.groups is None else f" ({test.groups:,} found)")


def omitted(test: SwapTest) -> str:
    """The caveat that goes wherever the test's p-value goes."""
    return OMITTED[test.null or "terms"]


def p_of(test: SwapTest | OrderTest) -> str:
    return p_words(ranked_p(test.p, test.resamples))


def swap_sentence(fit: FitData, test: SwapTest) -> str:
    """The swap test's outcome, as it may be quoted."""
    chain = f"{test.resamples:,} resamples of {test.steps:,} steps, seed {test.seed}"
    moved = f"{test.moved:.0%} of the ties moved"
    if test.moved_edges is not None:
        moved += f", with {test.moved_edges:.0%} of the edges"
    if test.failed:
        moved += f"; {test.failed:,} resamples had no finite maximum and are not in the null mean"
    if test.verdict == "no power":
        return (
            f"The swap test has no power here: its chain is frozen or nearly so, or its resamples "
            f"cannot be fitted ({moved}; {chain}). It says nothing for or against closure."
        )
    verdict = f"{test.verdict} at 5%"
    if test.verdict == "too few resamples":
        verdict = "too few resamples to reach 5%; use at least 19"
    null = f"null mean {number(test.null_mean) or 'unknown'}"
    null += f", sd {number(test.null_sd)}" if test.null_sd is not None else ""
    name = test.null or "terms"
    against = "" if name == "terms" else f" against {cause(name, test)}"
    return (
        f"Swap test of closure{against}, upper tail: {p_of(test)} ({verdict}); "
        f"{null}; {chain}; {moved}. {rounding(fit, test)}"
    ).strip()


def rounding(fit: FitData, test: SwapTest) -> str:
    """Says what the tested coefficient is, where rounding has made it print differently."""
    tested = number(test.observed)
    if tested in ("", number(fit.coefficients["closure"].estimate)):
        return ""
    return f"The test rounds {_rounded(fit)}, which makes the coefficient {tested}."


def _rounded(fit: FitData) -> str:
    exact = 1 if fit.spec.kind.has_urn else 0  # so many numeric attributes need no rounding
    is_large = fit.nodes * (fit.nodes - 1) > LISTED_DYADS * (2 - fit.directed)
    if is_large and len(fit.spec.absdiff) > exact:
        return "large counts and numeric attributes"
    return "large counts"


def _ranked(fit: FitData, test: SwapTest) -> float:
    """A saved test may not say."""
    return fit.coefficients["closure"].estimate if test.observed is None else test.observed


def told_apart(one: float | None, other: float | None) -> tuple[str, str]:
    """With three decimals, or as many more as it takes to show that they differ.

    >>> told_apart(1.0884, 1.0877), told_apart(1.0884, 1.08841), told_apart(1, 1)
    (('1.0884', '1.0877'), ('1.08840', '1.08841'), ('1.000', '1.000'))
    """
    pairs = [(number(one, digits), number(other, digits)) for digits in range(3, 10)]
    return next((pair for pair in pairs if pair[0] != pair[1]), pairs[0])


def _kept(spec: Spec, test: SwapTest) -> str:
    has_terms = any(field != "closure" for field, _ in optional_terms(spec))
    kept = "activity and given terms" if has_terms else "activity"
    if spec.exposure:
        kept = "activity, exposure and given terms" if has_terms else "activity and exposure"
    null = test.null or "terms"
    return kept if null == "terms" else f"{kept}, and {CAUSES[null]}"


def statistic_sentence(test: SwapTest, spec: Spec, is_fixed: bool, is_rounded: bool) -> str:
    """For a statistic of the user's own."""
    if is_fixed:
        return "The shuffles hold this statistic fixed, so they cannot test it, and there is no p."
    if test.verdict == "no power":
        return (
            "The test has no power here: the network can hardly be rearranged, or the statistic "
            "hardly changes when it is."
        )
    observed, expected = told_apart(test.observed, test.null_mean)
    return (
        f"The statistic{', with large counts rounded,' if is_rounded else ''} is "
        f"{observed or 'infinite'}, against {expected or 'infinite'} on shuffled networks with the "
        f"same {_kept(spec, test)} (upper tail, {p_of(test)}: {test.verdict}; "
        f"{test.resamples:,} resamples, seed {test.seed})."
    )


def answer(fit: FitData | NotRun) -> str:
    """Only the swap test can say yes or no; a coefficient alone cannot."""
    if isinstance(fit, NotRun):
        return f"Not run. {fit.reason}"
    if "closure" not in fit.names:
        return "This model has no closure term, so it does not answer the question."
    estimate, test = number(fit.coefficients["closure"].estimate), fit.test
    if not test:
        return Advised(
            Advised("This fit does not test closure.", advice="Add --test 999 for a p-value."),
            f"The coefficient, {estimate}, cannot be read alone, because it is not 0 in networks "
            "without closure.",
        )
    ranked, expected = told_apart(_ranked(fit, test), test.null_mean)
    tested = f", as tested with {_rounded(fit)} rounded," if rounding(fit, test) else ""
    against = (
        f"The closure coefficient{tested} is {ranked}, against {expected} on shuffled networks "
        f"with the same {_kept(fit.spec, test)} (swap test, {p_of(test)})."
    )
    return {
        "significant": Advised(
            "Triangles close more than in shuffled networks.", against, omitted(test)
        ),
        "not significant": f"The test finds no evidence of closure. {against}",
        "no power": "The swap test has no power here: the network can hardly be rearranged.",
        "too few resamples": "The swap test had too few resamples to tell. Use at least 19.",
    }[test.verdict]
