"""How many times as often a term makes a pair interact."""

from dataclasses import dataclass

from triadic.results.saved import Keyed, sparse

REFERENCE = "It is a reference for the other pairs."


@dataclass(frozen=True, eq=False)
class Ratio(Keyed):
    """With its robust 95% interval. The `note` says why a part is missing, or what limits it."""

    term: str
    ratio: float | None = None
    ci_low: float | None = None
    ci_high: float | None = None
    note: str | None = sparse()
