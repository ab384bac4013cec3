"""The sentences about a swap test."""

from collections.abc import Mapping
from typing import Any

from triadic.views.tabular import number

Record = Mapping[str, Any]
PAIRED = "The swaps move a pair's two counts together, which holds reciprocity fixed."
NO_RECIPROCITY = (
    "The swap test's null has no reciprocity, which can pass for closure. If ties are returned, "
    "add --reciprocity."
)
# What still looks like closure under each null.
OMITTED = {
    "terms": (
        "A group, a distance or a shared meeting that the model leaves out looks like closure to "
        "the swap test."
    ),
}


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
    return (
        f"Swap test of closure, upper tail: p = {number(test['p'])} ({verdict}); {null}; {chain}; "
        f"{moved}. {rounding(fit)}"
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
    against = (
        f"The closure coefficient is {estimate}, against {number(test['null_mean'])} on networks "
        f"with the same strengths and groups (swap test, p = {number(test['p'])})."
    )
    return {
        "significant": (
            f"Triangles close more than the other terms explain. {against} {omitted(test)}"
        ),
        "not significant": f"The test finds no evidence of closure. {against}",
        "no power": "The swap test has no power here: the network can hardly be rearranged.",
        "too few resamples": "The swap test had too few resamples to tell. Use at least 19.",
    }[test["verdict"]]
