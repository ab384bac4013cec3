"""Each given term's ratio, from a companion fit without closure."""

import math
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from triadic.core.compiled import one_blas_thread
from triadic.core.network import Network
from triadic.core.notes import Note
from triadic.core.subnetwork import without
from triadic.errors import FitError, LimitError
from triadic.inference.failures import require_enough_in_scope
from triadic.inference.influence import by_influence
from triadic.models.effects.means import Means
from triadic.models.effects.solver import Solution
from triadic.models.likelihoods import node_effects
from triadic.models.solvers.newton import invert
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.terms import given_terms_of, terms_of
from triadic.models.terms.mix import Mix
from triadic.results.coefficient import Coefficient, wald
from triadic.results.fit import FitData
from triadic.results.ratio import Ratio
from triadic.statistics.cost import Resources

LEVEL = 0.95
LARGEST_LOG = 700  # its exponential is still a float
# The models of one network have one companion.
_FOUND: WeakKeyDictionary[Network, dict[object, list[Ratio]]] = WeakKeyDictionary()


def with_ratios(fit: FitData, intervals: bool, resources: Resources) -> FitData:
    """A ratio that cannot be had gets a note, and never costs the fit itself."""
    assert fit.network is not None
    known = _FOUND.setdefault(fit.network, {})
    key = fit.spec.companion, intervals, resources.max_work
    if key not in known:
        with one_blas_thread():
            known[key] = _of_labelled(fit.network, fit.spec.companion, intervals, resources)
    return replace(fit, known_ratios=known[key])


def _of_labelled(net: Network, spec: Spec, intervals: bool, resources: Resources) -> list[Ratio]:
    """A node without a label matches nobody, so its groupmates would count as outsiders."""
    unlabelled = np.flatnonzero(np.any([net.attribute(name).codes < 0 for name in spec.match], 0))
    if not len(unlabelled):
        return _ratios(net, spec, intervals, resources)
    caveat = Note("without unlabelled", {"nodes": len(unlabelled)})
    return _with_caveat(_ratios(without(net, unlabelled), spec, intervals, resources), caveat)


def _with_caveat(ratios: list[Ratio], caveat: Note) -> list[Ratio]:
    return [
        each if each.is_reference else replace(each, caveats=(*each.caveats, caveat))
        for each in ratios
    ]


def _ratios(net: Network, spec: Spec, intervals: bool, resources: Resources) -> list[Ratio]:
    if not given_terms_of(spec):
        return []
    try:
        table = DyadTable(net, Design(net, spec), resources.threads, resources.max_work)
        require_enough_in_scope(table)
        means, best = node_effects.solved(table)
    except LimitError as error:
        return _lacking(net, spec, Note("ratio over limit", {"reason": error.cause}))
    except FitError as error:
        return _without_culprits(net, spec, error, intervals, resources)
    return _of_companion(means, best, intervals)


def _lacking(net: Network, spec: Spec, reason: Note) -> list[Ratio]:
    return [Ratio(term.label, caveats=(reason,)) for term in terms_of(net, spec)]


def _of_companion(means: Means, best: Solution, intervals: bool) -> list[Ratio]:
    design, found = means.table.design, []
    robust = by_influence(means, best) if intervals and means.names else None
    why = Note("too few for interval" if intervals else "interval declined")
    errors = np.sqrt(invert(best.information).diagonal())
    for name, estimate, se in zip(means.names, best.point.theta, errors, strict=True):
        log_ratio = wald(float(estimate), float(se), LEVEL)
        if robust:
            log_ratio = robust.added_to(log_ratio, name, LEVEL)
        found.append(_exponential(name, log_ratio, why))
    for name, kind in design.fixed.items():  # the pairs of groups that have no coefficient
        if kind == "reference":
            found.append(Ratio(name, 1.0, caveats=(Note("reference"),)))
        else:
            found.append(Ratio(name, 0.0, caveats=(Note("no edges"),)))
    mixes = [term for term in design.terms if isinstance(term, Mix)]
    baseless = {name for term in mixes for name in term.without_base}
    return [
        Ratio(each.term, caveats=(Note("no base"),)) if each.term in baseless else each
        for each in found
    ]


def _exponential(term: str, log_ratio: Coefficient, why_no_interval: Note) -> Ratio:
    estimate, low, high = log_ratio.estimate, log_ratio.robust_ci_low, log_ratio.robust_ci_high
    if max(abs(estimate), high or 0) > LARGEST_LOG:
        return Ratio(term, caveats=(Note("unit too large"),))
    if low is None or high is None:
        return Ratio(term, math.exp(estimate), caveats=(why_no_interval,))
    return Ratio(term, math.exp(estimate), math.exp(low), math.exp(high))


def _without_culprits(
    net: Network, spec: Spec, error: FitError, intervals: bool, resources: Resources
) -> list[Ratio]:
    """The terms that have no maximum are named, and the others are fitted without them."""
    cause = Note("no maximum", {"reason": error.cause})  # its remedy is one for the main fit
    rest, culprits = spec, []
    # A companion has no other terms than the given ones.
    for given, term in zip(given_terms_of(spec), terms_of(net, spec), strict=True):
        if not error.terms or {term.label, *term.names} & set(error.terms):
            rest = rest.without(*given)
            culprits.append(term.label)
    if not culprits:
        return _lacking(net, spec, cause)
    caveat = Note("without terms", {"terms": culprits})
    found = _with_caveat(_ratios(net, rest, intervals, resources), caveat)
    return [*found, *(Ratio(label, caveats=(cause,)) for label in culprits)]
