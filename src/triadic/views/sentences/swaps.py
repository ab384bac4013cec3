"""The sentences about a swap test."""

from collections.abc import Iterable, Mapping
from typing import Any

from triadic.core.nulls import CAUSES, OMITTED
from triadic.views.tabular import number, p_words, ranked_p

Record = Mapping[str, Any]
PAIRED = "The swaps move a pair's two counts together, which holds reciprocity fixed."


def cause(null: str, test: Record) -> str:
    """With what was inferred.

    >>> cause("groups", {"groups": 11}), cause("space", {})
    ('hidden groups (11 found)', 'social distance')
    >>> cause("space", {"dimensions": 5, "other_dimensions": [0]})
    'social distance (0 or 5 dimensions)'
    """
    if "dimensions" in test:
        tested = sorted([test["dimensions"], *test.get("other_dimensions", ())])
        span = f"{tested[0]} to {tested[-1]}" if len(tested) > 2 else " or ".join(map(str, tested))
        found = f"{span} dimensions" if any(tested) else "none found"
        return f"{CAUSES[null]} ({found})"
    return CAUSES[null] + (f" ({test['groups']:,} found)" if "groups" in test else "")


def omitted(test: Record) -> str:
    """The caveat that goes wherever the test's p-value goes."""
    return OMITTED[test.get("null", "terms")]


def swap_sentence(fit: Record) -> str:
    """The swap test's outcome, as it may be quoted."""
    test = fit["test"]
    chain = f"{test['resamples']:,} resamples of {test['steps']:,} steps, seed {test['seed']}"
    moved = f"{test['moved']:.0%} of the ties moved"
    if "moved_edges" in test:
        moved += f", with {test['moved_edges']:.0%} of the edges"
    if test["failed"]:
        moved += (
            f"; {test['failed']:,} resamples had no finite maximum and are not in the null mean"
        )
    if test["verdict"] == "no power":
        return (
            f"The swap test has no power here: its chain is frozen or nearly so, or its resamples "
            f"cannot be fitted ({moved}; {chain}). It says nothing for or against closure."
        )
    verdict = f"{test['verdict']} at 5%"
    if test["verdict"] == "too few resamples":
        verdict = "too few resamples to reach 5%; use at least 19"
    null = f"null mean {number(test['null_mean']) or 'unknown'}"
    null += f", sd {number(test['null_sd'])}" if test["null_sd"] is not None else ""
    name = test.get("null", "terms")
    against = "" if name == "terms" else f" against {cause(name, test)}"
    return (
        f"Swap test of closure{against}, upper tail: {p_words(ranked_p(test))} ({verdict}); "
        f"{null}; {chain}; {moved}. {rounding(fit)}"
    ).strip()


def rounding(fit: Record) -> str:
    """Says what the tested coefficient is, where rounding has made it print differently."""
    tested = number(fit["test"].get("observed"))
    if tested in ("", number(fit["terms"]["closure"]["estimate"])):
        return ""
    return f"The test rounds large counts, which makes the coefficient {tested}."


def answer(fit: Record) -> str:
    """Only the swap test can say yes or no; a coefficient alone cannot."""
    if "not_run" in fit:
        return f"Not run. {fit['not_run']}"
    if "closure" not in fit["terms"]:
        return "This model has no closure term, so it does not answer the question."
    estimate, test = number(fit["terms"]["closure"]["estimate"]), fit["test"]
    if not test:
        return (
            f"Not tested. The closure coefficient is {estimate}, but its value without closure is "
            "not zero, so it cannot be read alone. Run the swap test (--test 999)."
        )
    null = test.get("null", "terms")
    kept = "strengths and given terms" + ("" if null == "terms" else f", and {CAUSES[null]}")
    against = (
        f"The closure coefficient is {estimate}, against {number(test['null_mean'])} on networks "
        f"with the same {kept} (swap test, {p_words(ranked_p(test))})."
    )
    return {
        "significant": f"Triangles close more than the null explains. {against} {omitted(test)}",
        "not significant": f"The test finds no evidence of closure. {against}",
        "no power": "The swap test has no power here: the network can hardly be rearranged.",
        "too few resamples": "The swap test had too few resamples to tell. Use at least 19.",
    }[test["verdict"]]


def each_model(fits: Iterable[Record]) -> str:
    """The swap test's verdict under each model that was fitted to one network."""
    parts = []
    for fit in fits:
        if test := fit.get("test"):
            model = "ERGM" if fit["model"] == "ergm" else "gHypEG"
            parts.append(f"{test['verdict']} in the {model} ({p_words(ranked_p(test))})")
    return f"by the swap test, closure is {', and '.join(parts)}." if parts else "not tested."
