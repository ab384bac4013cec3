"""Each given term's ratio, from a companion fit without closure."""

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
from triadic.inference.traits import trait_ratios
from triadic.models.effects.means import Means
from triadic.models.effects.solver import Solution
from triadic.models.likelihoods import node_effects
from triadic.models.solvers.newton import invert
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.terms import given_terms_of, terms_of
from triadic.models.terms.covariate import Covariate
from triadic.models.terms.mix import Mix
from triadic.results.coefficient import wald
from triadic.results.fit import FitData
from triadic.results.ratio import LEVEL, Ratio
from triadic.statistics.cost import Resources

# The models of one network have one companion.
_FOUND: WeakKeyDictionary[Network, dict[object, list[Ratio]]] = WeakKeyDictionary()


def with_ratios(fit: FitData, intervals: bool, resources: Resources) -> FitData:
    """A ratio that cannot be had gets a note, and never costs the fit itself."""
    assert fit.network is not None
    return replace(fit, known_ratios=ratios_of(fit.network, fit.spec, intervals, resources))


def ratios_of(net: Network, spec: Spec, intervals: bool, resources: Resources) -> list[Ratio]:
    known, key = _FOUND.setdefault(net, {}), (spec.companion, intervals, resources.max_work)
    if key not in known:
        with one_blas_thread():
            known[key] = _of_labelled(net, spec.companion, intervals, resources)
    return known[key]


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
    if not given_terms_of(spec) and not spec.trait:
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
    labels = [*(term.label for term in terms_of(net, spec)), *(f"trait:{t}" for t in spec.trait)]
    return [Ratio(label, caveats=(reason,)) for label in labels]


def _of_companion(means: Means, best: Solution, intervals: bool) -> list[Ratio]:
    design, found = means.table.design, []
    robust = by_influence(means, best) if intervals and means.names else None
    why = Note("too few for interval" if intervals else "interval declined")
    marks = [term.label for term in design.terms if isinstance(term, Covariate) and term.is_mark]
    covariance = invert(best.information)
    errors = np.sqrt(covariance.diagonal())
    for name, estimate, se in zip(means.names, best.point.theta, errors, strict=True):
        log_ratio = wald(float(estimate), float(se), LEVEL)
        if robust:
            log_ratio = robust.added_to(log_ratio, name, LEVEL)
        ends = log_ratio.robust_ci_low, log_ratio.robust_ci_high
        ratio = Ratio.from_log(name, log_ratio.estimate, *ends, why)
        found.append(replace(ratio, against="0") if name in marks else ratio)
    for name, kind in design.fixed.items():  # the pairs of groups that have no coefficient
        if kind == "reference":
            found.append(Ratio(name, 1.0, caveats=(Note("reference"),)))
        else:
            found.append(Ratio(name, 0.0, caveats=(Note("no edges"),)))
    if design.spec.trait:
        known = robust.errors if robust else {}
        wider = np.fmax(np.array([known.get(name) for name in means.names], float) / errors, 1)
        of_traits = trait_ratios(means, best, covariance * np.outer(wider, wider))
        found += (each if intervals else each.without_interval(why) for each in of_traits)
    mixes = [term for term in design.terms if isinstance(term, Mix)]
    baseless = {name for term in mixes for name in term.without_base}
    return [
        Ratio(each.term, caveats=(Note("no base"),)) if each.term in baseless else each
        for each in found
    ]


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
