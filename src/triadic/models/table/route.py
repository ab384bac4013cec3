"""The four ways to build the dyad table. All give the same fit; they differ in what they cost."""

from typing import Literal

from triadic.core.network import Network
from triadic.models.table.design import Design
from triadic.models.table.levels import Levels

Route = Literal[
    "listed",  # a row for each dyad, as in plain.py; it serves any model
    "collapsed",  # a row for each set of dyads with the same covariates
    "by level",  # the same for the ERGM's degree, with the nodes sorted by strength
    "stand-ins",  # a row for each tie, and a few that stand in for the rest of a numeric term
]
# Below this many dyads for each two-path, or in all, listing them is as quick as sorting by level.
SPARSE, MANY_DYADS = 2, 100_000


def route_of(net: Network, design: Design, two_paths: float) -> tuple[Route, Levels | None]:
    """The quickest route, and the levels if it goes by them."""
    if design.has_stand_ins:
        return "stand-ins", None
    if not design.collapses:
        return "listed", None
    if not design.strengths:
        return "collapsed", None
    if net.dyads > max(SPARSE * two_paths, MANY_DYADS) and (levels := Levels.of(design)):
        return "by level", levels
    return "listed", None
