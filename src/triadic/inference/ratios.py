"""Each given term's ratio, from a companion fit without closure."""

import math
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from triadic.core.compiled import one_blas_thread
from triadic.core.messages import counted
from triadic.core.network import Network
from triadic.core.subnetwork import without
from triadic.errors import FitError, LimitError
from triadic.inference.fitting import fit_network
from triadic.inference.jackknife import QUICK, jackknife, refit_work
from triadic.models.spec import LISTS, Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.terms import terms_of, variables_of
from triadic.models.terms.mix import Mix
from triadic.results.coefficient import Coefficient
from triadic.results.fit import FitData
from triadic.results.ratio import REFERENCE, Ratio
from triadic.statistics.cost import Resources

REFITS_IN_A_FIT = 3  # a whole fit also solves for the node effects alone, and starts further off
LARGEST_LOG = 700  # its exponential is still a float
FORCE = "Add --robust, or call ratios()."
NO_BASE = "One of these groups has no edge inside it to compare with."
# The models of one network have one companion.
_FOUND: WeakKeyDictionary[Network, dict[object, list[Ratio]]] = WeakKeyDictionary()


def with_ratios(fit: FitData, only_if_quick: bool, resources: Resources) -> FitData:
    """A ratio that cannot be had gets a note, and never costs the fit itself."""
    assert fit.network is not None
    known = _FOUND.setdefault(fit.network, {})
    key = fit.spec.companion, only_if_quick, resources.max_work
    if key not in known:
        with one_blas_thread():
            known[key] = _of_labelled(fit.network, fit.spec.companion, only_if_quick, resources)
    return replace(fit, known_ratios=known[key])


def _of_labelled(
    net: Network, spec: Spec, only_if_quick: bool, resources: Resources
) -> list[Ratio]:
    """A node without a label matches nobody, so its groupmates would count as outsiders."""
    unlabelled = np.flatnonzero(np.any([net.attribute(name).codes < 0 for name in spec.match], 0))
    if not len(unlabelled):
        return _ratios(net, spec, only_if_quick, resources)
    caveat = f"It leaves out {counted(len(unlabelled), 'node')} whose label is missing."
    return _with_caveat(_ratios(without(net, unlabelled), spec, only_if_quick, resources), caveat)


def _with_caveat(ratios: list[Ratio], caveat: str) -> list[Ratio]:
    return [
        each
        if each.note == REFERENCE
        else replace(each, note=f"{each.note or ''} {caveat}".strip())
        for each in ratios
    ]


def _ratios(net: Network, spec: Spec, only_if_quick: bool, resources: Resources) -> list[Ratio]:
    if not variables_of(spec):
        return []
    try:
        if only_if_quick and not _is_quick(net, spec):
            return _lacking(net, spec, f"On a network of this size it takes long. {FORCE}")
        companion = fit_network(net, spec, resources.threads, resources.max_work)
    except LimitError as error:
        return _lacking(net, spec, f"{error.cause} Raise --max-work (max_work in Python).")
    except FitError as error:
        return _without_culprits(net, spec, error, only_if_quick, resources)
    return _of_companion(net, companion, only_if_quick, resources)


def _is_quick(net: Network, spec: Spec) -> bool:
    table = DyadTable(net, Design(net, spec), max_work=math.inf)
    return REFITS_IN_A_FIT * refit_work(table) <= QUICK


def _lacking(net: Network, spec: Spec, reason: str) -> list[Ratio]:
    return [Ratio(term.label, note=reason) for term in terms_of(net, spec)]


def _of_companion(
    net: Network, fit: FitData, only_if_quick: bool, resources: Resources
) -> list[Ratio]:
    why = f"On a network of this size the interval takes long. {FORCE}"
    try:
        robust = jackknife(net, fit, only_if_quick, resources.threads, resources.max_work)
        fit = replace(fit, robust=robust)
        why = "Too few nodes decide it to give an interval." if robust else why
    except LimitError as error:
        why = f"There is no interval. {error.cause} Raise --max-work (max_work in Python)."
    except FitError as error:
        why = f"There is no interval: {error}."
    found = [_exponential(name, each, why) for name, each in fit.coefficients.items()]
    for name, kind in fit.fixed.items():  # the pairs of groups that have no coefficient
        if kind == "reference":
            found.append(Ratio(name, 1.0, note=REFERENCE))
        else:
            found.append(Ratio(name, 0.0, note="There is no such edge, and so no interval."))
    mixes = [term for term in terms_of(net, fit.spec) if isinstance(term, Mix)]
    baseless = {name for term in mixes for name in term.without_base}
    return [Ratio(each.term, note=NO_BASE) if each.term in baseless else each for each in found]


def _exponential(term: str, log_ratio: Coefficient, why_no_interval: str) -> Ratio:
    estimate, low, high = log_ratio.estimate, log_ratio.robust_ci_low, log_ratio.robust_ci_high
    if max(abs(estimate), high or 0) > LARGEST_LOG:
        return Ratio(term, note="A whole unit is too large a step. Use a smaller unit.")
    if low is None or high is None:
        return Ratio(term, math.exp(estimate), note=why_no_interval)
    return Ratio(term, math.exp(estimate), math.exp(low), math.exp(high))


def _without_culprits(
    net: Network, spec: Spec, error: FitError, only_if_quick: bool, resources: Resources
) -> list[Ratio]:
    """The terms that have no maximum are named, and the others are fitted without them."""
    cause = error.cause  # its remedy is one for the main fit
    rest, culprits = spec, []
    for argument in LISTS:
        for name in getattr(spec, argument):
            (term,) = terms_of(net, Spec.among({argument: name}).companion)
            if not error.terms or {term.label, *term.names} & set(error.terms):
                others = [other for other in getattr(rest, argument) if other != name]
                rest = Spec.among(vars(rest) | {argument: others}).companion
                culprits.append(term.label)
    if not culprits:
        return _lacking(net, spec, cause)
    caveat = f"It does not allow for {' and '.join(culprits)}."
    found = _with_caveat(_ratios(net, rest, only_if_quick, resources), caveat)
    return [*found, *(Ratio(label, note=cause) for label in culprits)]
