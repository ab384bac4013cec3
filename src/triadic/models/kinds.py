"""What each model is. `likelihoods/registry.py` lists the code that fits it."""

from typing import Literal, NamedTuple


class ModelKind(NamedTuple):
    label: str
    title: str
    # With an urn, the number of edges is fixed, Ξ stands for the nodes' activity, and covariates
    # enter as logs. Without one, the model has terms of its own for the first two.
    has_urn: bool
    # Coefficients that act on whether a dyad is tied, not on its rate, and so have no column.
    tie_terms: tuple[str, ...] = ()


ModelName = Literal["ghype", "ergm"]
MODELS = {
    "ghype": ModelKind("gHypEG", "gHypEG", has_urn=True),
    "ergm": ModelKind("ERGM", "Count ERGM", has_urn=False, tie_terms=("nonzero",)),
}
