"""Fitting a specification to a network."""

from dataclasses import replace

from triadic.core.network import Network
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.models.registry import model_of
from triadic.models.spec import Spec
from triadic.results.fit import Fit
from triadic.results.swaptest import Resamples
from triadic.statistics.cost import MAX_WORK


def fit_network(
    net: Network, spec: Spec, threads: int | None = None, max_work: float = MAX_WORK
) -> Fit:
    design = Design(net, spec)
    found = model_of(spec).estimate(DyadTable(net, design, threads, max_work))
    labels = {term.label: term.names for term in design.terms}
    facts = (spec, design.names, net.n, net.m, net.directed)
    return Fit(*facts, **found._asdict(), fixed=design.fixed, labels=labels, network=net)


def with_test(fit: Fit, resamples: Resamples, model: int = 0) -> Fit:
    """`model` is the fit's position among those that were resampled together."""
    closure = fit.terms["closure"]
    return replace(fit, test=resamples.rank(closure["estimate"], closure["se"], model))
