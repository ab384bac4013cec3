"""Edge lists whose file declares their direction or their nodes."""

from dataclasses import replace

import numpy as np

from triadic.core.messages import counted, log
from triadic.core.network import Attribute
from triadic.readers.interpret.directions import warn_if_mirrored
from triadic.readers.interpret.edgelist import read_edge_list
from triadic.readers.interpret.nodes import add_node_file
from triadic.readers.interpret.ties import Ties
from triadic.readers.opening.size_limits import unnamed_nodes
from triadic.readers.options import Options
from triadic.readers.parsing.content import Listing


def read_listing(listing: Listing, options: Options) -> Ties:
    name = listing.sheet.name
    if options.directed and listing.directed is False:
        log.warning(
            f"{name}: it says that it is undirected, and is read as --directed all the same."
        )
    as_declared = options.directed is None
    if as_declared and listing.directed is None and listing.nodes is not None:
        log.warning(f"{name}: it does not say whether it is directed. If it is, give --directed.")
    directed = listing.directed if as_declared else options.directed
    ties = read_edge_list(listing.sheet, replace(options, directed=directed))
    if as_declared and directed:
        warn_if_mirrored(ties)
    if listing.nodes is not None:
        nodes = listing.nodes.headed()
        tied, declared = set(ties.nodes), dict.fromkeys(nodes.columns[0].to_pylist())
        _add_isolates(ties, [node for node in declared if node not in tied])
        add_node_file(ties, nodes, Options(decimal=".", missing=options.missing))
    if listing.size is not None and listing.size < len(ties.nodes):
        log.warning(f"{name}: it declares {listing.size:,} nodes, and has {len(ties.nodes):,}.")
    elif listing.size is not None:
        _add_isolates(ties, unnamed_nodes(ties.nodes, listing.size))
    return ties


def _add_isolates(ties: Ties, isolates: list[str]) -> None:
    if not isolates:
        return
    log.info(f"{ties.name}: it declares {counted(len(isolates), 'node')} without edges.")
    ties.nodes = [*ties.nodes, *isolates]
    for name, (codes, levels) in ties.attributes.items():
        ties.attributes[name] = Attribute(np.r_[codes, np.full(len(isolates), -1)], levels)
