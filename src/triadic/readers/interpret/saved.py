"""A network that is read again, perhaps with other options."""

from triadic.errors import TriadicError
from triadic.readers.options import Options
from triadic.readers.parsed import Saved
from triadic.readers.ties import Ties


def read_saved(saved: Saved, options: Options) -> Ties:
    name, net = saved.name, saved.network
    if options.directed and not net.directed:
        raise TriadicError(f"{name} is undirected. Read its source with --directed.")
    if options.meetings and not net.meetings:
        raise TriadicError(f"{name} has no meetings. Read its source with --meetings.")
    directed = net.directed and options.directed is not False
    ties = Ties(name, net.nodes, *net.edges(), directed, "a saved network", dict(net.attributes))
    ties.meetings = net.meetings
    if directed == net.directed:
        ties.covariates = net.covariates
    return ties
