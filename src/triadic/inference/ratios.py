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
from triadic.inference.fitting import fit_network
from triadic.inference.jackknife import QUICK, jackknife, refit_work
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.terms import given_terms_of, terms_of
from triadic.models.terms.mix import Mix
from triadic.results.coefficient import Coefficient
from triadic.results.fit import FitData
from triadic.results.ratio import Ratio
from triadic.statistics.cost import Resources

REFITS_IN_A_FIT = 3  # a whole fit also solves for the node effects alone, and starts further off
LARGEST_LOG = 700  # its exponential is still a float
# The models of one network have one companion.
_FOUND: WeakKeyDictionary[Network, dict[object, list[Ratio]]] = WeakKeyDictionary()


def with_ratios(fit: FitData, robust: bool | str, resources: Resources) -> FitData:
    """A ratio that cannot be had gets a note, and never costs the fit itself.

    With `robust` true, the ratios and their intervals may take long. With "auto", each is computed
    only if it is quick. With false, so are the ratios, and they get no intervals.
    """
    assert fit.network is not None
    known = _FOUND.setdefault(fit.network, {})
    key = fit.spec.companion, robust, resources.max_work
    if key not in known:
        with one_blas_thread():
            known[key] = _of_labelled(fit.network, fit.spec.companion, robust, resources)
    return replace(fit, known_ratios=known[key])


def _of_labelled(net: Network, spec: Spec, robust: bool | str, resources: Resources) -> list[Ratio]:
    """A node without a label matches nobody, so its groupmates would count as outsiders."""
    unlabelled = np.flatnonzero(np.any([net.attribute(name).codes < 0 for name in spec.match], 0))
    if not len(unlabelled):
        return _ratios(net, spec, robust, resources)
    caveat = Note("without unlabelled", {"nodes": len(unlabelled)})
    return _with_caveat(_ratios(without(net, unlabelled), spec, robust, resources), caveat)


def _with_caveat(ratios: list[Ratio], caveat: Note) -> list[Ratio]:
    return [
        each if each.is_reference else replace(each, caveats=(*each.caveats, caveat))
        for each in ratios
    ]


def _ratios(net: Network, spec: Spec, robust: bool | str, resources: Resources) -> list[Ratio]:
    if not given_terms_of(spec):
        return []
    try:
        if robust is not True and not _is_quick(net, spec):
            return _lacking(net, spec, Note("ratio slow"))
        companion = fit_network(net, spec, resources.threads, resources.max_work)
    except LimitError as error:
        return _lacking(net, spec, Note("ratio over limit", {"reason": error.cause}))
    except FitError as error:
        return _without_culprits(net, spec, error, robust, resources)
    return _of_companion(net, companion, robust, resources)


def _is_quick(net: Network, spec: Spec) -> bool:
    table = DyadTable(net, Design(net, spec), max_work=math.inf)
    return REFITS_IN_A_FIT * refit_work(table) <= QUICK


def _lacking(net: Network, spec: Spec, reason: Note) -> list[Ratio]:
    return [Ratio(term.label, caveats=(reason,)) for term in terms_of(net, spec)]


def _of_companion(
    net: Network, fit: FitData, robust: bool | str, resources: Resources
) -> list[Ratio]:
    fit, why = _with_intervals(net, fit, robust, resources)
    found = [_exponential(name, each, why) for name, each in fit.coefficients.items()]
    for name, kind in fit.fixed.items():  # the pairs of groups that have no coefficient
        if kind == "reference":
            found.append(Ratio(name, 1.0, caveats=(Note("reference"),)))
        else:
            found.append(Ratio(name, 0.0, caveats=(Note("no edges"),)))
    mixes = [term for term in terms_of(net, fit.spec) if isinstance(term, Mix)]
    baseless = {name for term in mixes for name in term.without_base}
    return [
        Ratio(each.term, caveats=(Note("no base"),)) if each.term in baseless else each
        for each in found
    ]


def _with_intervals(
    net: Network, fit: FitData, robust: bool | str, resources: Resources
) -> tuple[FitData, Note]:
    """The fit with its robust errors, and what to say of a term that then has none."""
    if not robust:
        return fit, Note("interval declined")
    try:
        errors = jackknife(net, fit, robust == "auto", resources.threads, resources.max_work)
    except LimitError as error:
        return fit, Note("interval over limit", {"reason": error.cause})
    except FitError as error:
        return fit, Note("interval failed", {"reason": str(error)})
    return replace(fit, robust=errors), Note("too few for interval" if errors else "interval slow")


def _exponential(term: str, log_ratio: Coefficient, why_no_interval: Note) -> Ratio:
    estimate, low, high = log_ratio.estimate, log_ratio.robust_ci_low, log_ratio.robust_ci_high
    if max(abs(estimate), high or 0) > LARGEST_LOG:
        return Ratio(term, caveats=(Note("unit too large"),))
    if low is None or high is None:
        return Ratio(term, math.exp(estimate), caveats=(why_no_interval,))
    return Ratio(term, math.exp(estimate), math.exp(low), math.exp(high))


def _without_culprits(
    net: Network, spec: Spec, error: FitError, robust: bool | str, resources: Resources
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
    found = _with_caveat(_ratios(net, rest, robust, resources), caveat)
    return [*found, *(Ratio(label, caveats=(cause,)) for label in culprits)]
