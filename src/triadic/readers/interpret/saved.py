"""A network that is read again, perhaps with other options."""

import numpy as np

from triadic.core.messages import log
from triadic.core.network import OBSERVED, Attribute
from triadic.errors import TriadicError
from triadic.readers.cells.times.column import Times
from triadic.readers.interpret.ties import Ties, Timing
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.content import Saved


def read_saved(saved: Saved, options: Options) -> Ties:
    name, net = saved.name, saved.network
    if options.directed and not net.directed:
        raise TriadicError(f"{name} is undirected. Read its source with --directed.")
    if options.meetings and not net.meetings:
        raise TriadicError(f"{name} has no meetings. Read its source with --meetings.")
    if options.has_period and net.meetings:
        raise TriadicError(f"{name} has its meetings fixed. Cut its source to the period.")
    if options.scale:
        raise TriadicError(f"{name} has its counts already. Give --scale when reading its source.")
    directed = net.directed and options.directed is not False
    if options.time == "none" or not net.events:
        entries = net.edges()
        timing = Timing(fault=net.time_fault)
    else:
        entries = net.events.source, net.events.target, net.events.count
        timing = Timing(times=Times(net.events.time, net.events.kind, "saved"))
    ties = Ties(name, net.nodes, *entries, directed, "a saved network", dict(net.attributes))
    ties.meetings, ties.timing, ties.kinds = net.meetings, timing, {Kind.SAVED}
    if options.count == "none" and not net.meetings and (ties.value > 1).any():
        ties.value = np.ones_like(ties.value)
        log.warning(f"{name}: --count none drops its counts. To keep them, leave that out.")
    if options.missing:
        for label, attribute in net.attributes.items():
            known = (None if v in options.missing_values else v for v in attribute.values())
            ties.attributes[label] = Attribute.of(known)
    if directed == net.directed:
        ties.covariates, ties.exposure = net.covariates, net.exposure
    elif net.exposure or OBSERVED in net.covariates:
        what = "an exposure" if net.exposure else "missing counts"
        raise TriadicError(f"{name} has {what} for each direction. Read its source undirected.")
    return ties
