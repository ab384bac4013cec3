"""What in a network keeps a model from having a maximum, where the solver sees only its terms."""

from triadic.core.network import OBSERVED, Network
from triadic.errors import FitError
from triadic.models.spec import Spec
from triadic.models.table.dyads import DyadTable


def require_enough_in_scope(table: DyadTable) -> None:
    design = table.design
    is_too_little = not table.counted.m or design.scope.dyads <= design.parameters + 1
    if design.scope.left_out and is_too_little:
        raise _too_little_left(table)


def deeper_cause(error: FitError, table: DyadTable) -> FitError | None:
    """An error with a better remedy than the solver's, if there is one."""
    spec, scope = table.design.spec, table.design.scope
    for name in spec.match:
        if f"match:{name}" in error.terms and _never_meet(table, name):
            return _apart(name)
    if scope.left_out > scope.dyads:
        return _too_little_left(table, error)
    if spec.closure and not _closes_a_triangle(table):
        return _no_triangles(table.net, spec)
    return None


def _never_meet(table: DyadTable, name: str) -> bool:
    """Whether the model expects edges between this attribute's groups, and there are none."""
    scope, groups = table.design.scope, table.design.held.within[f"match:{name}"]
    source, target, _ = table.counted.edges()
    could_meet = groups.min() < groups.max()
    if scope.has_exposure:
        could_meet = (groups[scope.listed.owners()] != groups[scope.listed.node]).any()
    return bool(could_meet and (groups[source] == groups[target]).all())


def _apart(name: str) -> FitError:
    return FitError(
        f"No edge joins two groups of {name!r}, so no maximum exists (separation). Do not just "
        "remove the term: the groups would then pass for closure. Test each group by itself, "
        f"with triadic pool --by {name}, or give the pairs that could meet as --exposure.",
        [f"match:{name}"],
    )


def _too_little_left(table: DyadTable, error: FitError | None = None) -> FitError:
    scope, spec = table.design.scope, table.design.spec
    needed = map(repr, dict.fromkeys([*spec.covariates, *(spec.needed or ())]))
    names = " or ".join([*needed, "the count"] if OBSERVED in table.net.covariates else needed)
    return FitError(
        f"Too little is left to fit: {scope.left_out:,} pairs are left out because they have no "
        f"value of {names}, which leaves {scope.dyads:,} with {table.counted.m:,} edges. Fill in "
        "the values, or drop the covariate. If an absent pair means 0, give --unlisted zero."
        + (f" On what is left, the fit says: {error.cause}" if error else ""),
        error.terms if error else (),
    )


def _closes_a_triangle(table: DyadTable) -> bool:
    source, target, _ = table.counted.edges()
    return bool(table.walk.at(source, target).any())


def _no_triangles(net: Network, spec: Spec) -> FitError:
    which = f" of the kind {spec.closure!r}" if net.directed else ""
    which += " but those inside one meeting" if net.meetings else ""
    return FitError(
        f"The network has no triangles{which}, so it shows no closure to estimate. To fit the "
        "other terms, run triadic fit with --closure none, and without --test.",
        ["closure"],
        ["closure"],
    )
