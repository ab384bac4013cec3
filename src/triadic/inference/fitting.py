"""Fitting a specification to a network."""

import math
from dataclasses import replace

import numpy as np

from triadic.core.network import Network
from triadic.core.notes import Note
from triadic.errors import FitError, TriadicError
from triadic.inference.failures import deeper_cause, require_enough_in_scope
from triadic.inference.jackknife import jackknife
from triadic.models.likelihoods.registry import likelihood_of
from triadic.models.spec import Spec
from triadic.models.table.design import Design
from triadic.models.table.dyads import DyadTable
from triadic.models.terms import checksums
from triadic.results.caveats import with_caveats, with_notes
from triadic.results.fit import FitData
from triadic.results.swaptest import Resamples
from triadic.statistics.cost import MAX_WORK


def fit_network(
    net: Network, spec: Spec, threads: int | None = None, max_work: float = MAX_WORK
) -> FitData:
    design = Design(net, spec)
    table = DyadTable(net, design, threads, max_work)
    require_enough_in_scope(table)
    if not spec.node_effects:  # their solver counts them for the dyads that it lists
        table.count_shared_partners()
    try:
        found = likelihood_of(spec).estimate(table)
    except FitError as error:
        if cause := deeper_cause(error, table):
            raise cause from error
        raise
    labels = {term.label: term.names for term in design.terms}
    facts = (spec, design.names, net.n, net.m, net.directed)
    return FitData(*facts, **found._asdict(), fixed=design.fixed, labels=labels, network=net)


def with_test(fit: FitData, resamples: Resamples, model: int = 0) -> FitData:
    """`model` is the fit's position among those that were resampled together."""
    return replace(fit, test=resamples.rank(fit.coefficients["closure"].se, model))


def with_robust(
    fit: FitData, wanted: bool | str, threads: int | None = None, max_work: float = MAX_WORK
) -> FitData:
    """`wanted` is true, false, or "auto" for only where it takes no more than some seconds."""
    if not wanted or not fit.names:
        return fit
    assert fit.network is not None
    try:
        return replace(fit, robust=jackknife(fit.network, fit, wanted == "auto", threads, max_work))
    except FitError as error:
        return with_notes(fit, Note("no robust errors", {"reason": str(error)}))


def finished(
    fit: FitData, robust: bool | str, threads: int | None = None, max_work: float = MAX_WORK
) -> FitData:
    """With its robust errors and its caveats."""
    return with_caveats(with_robust(fit, robust, threads, max_work))


def require_own_network(fit: FitData, net: Network, path: object) -> None:
    """Refuse any network but the one that a saved fit was made from."""
    if net.checksum != fit.checksum:
        raise TriadicError(
            f"{path}: this fit is of another network. Give the one it was made from."
        )
    found = checksums(net, fit.spec)
    if found and not fit.term_checksums:  # it was saved without them, so see if it comes out again
        try:
            again = fit_network(net, fit.spec, max_work=math.inf).estimate
            same = np.allclose(again, fit.estimate, 1e-6, 1e-4 * np.sqrt(fit.covariance.diagonal()))
        except FitError:
            same = False
    else:
        same = found == fit.term_checksums and Design(net, fit.spec).names == fit.names
    if not same:
        raise TriadicError(
            f"{path}: this fit is of another network, with the same edges but other attributes or "
            "covariates. Give the one it was made from."
        )
