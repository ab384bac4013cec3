"""A fit's answer in plain words."""

from triadic.views.tables import Record
from triadic.views.tabular import number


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
        "significant": f"Triangles close more than the other terms explain. {against}",
        "not significant": f"There is no evidence of closure. {against}",
        "no power": "The swap test has no power here: the network can hardly be rearranged.",
        "too few resamples": "The swap test had too few resamples to tell. Use at least 19.",
    }[test["verdict"]]
