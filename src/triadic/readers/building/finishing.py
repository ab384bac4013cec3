"""From what was parsed to the network, and the line that says what was read."""

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Network
from triadic.readers.building.network import build
from triadic.readers.cells.headers import listed
from triadic.readers.interpret import interpret
from triadic.readers.interpret.directions import merge_directions
from triadic.readers.interpret.nodes import add_node_file
from triadic.readers.interpret.period import drop_absent, restrict
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.content import Source
from triadic.readers.parsing.sheet import Sheet

MOST_ACTIVE = 3  # nodes that the line names


def finish(source: Source, nodes: Sheet | None, options: Options) -> Network:
    ties = interpret(source.content, options)
    if options.has_period and not ties.meetings:  # memberships are cut before they are paired
        restrict(ties, options)
    merge_directions(ties, options.both_directions)  # only now: a period may be listed otherwise
    if nodes is not None:
        add_node_file(ties, nodes, options)
        ties.kinds.add(Kind.NODES)
    if ties.absent:
        drop_absent(ties)
    if ties.timing.columns or options.has_period:
        ties.kinds.add(Kind.TIMED)
    net = build(ties)
    options.warn_of_unused(ties.name, source.kinds | ties.kinds)
    kind = "directed" if net.directed else "undirected"
    attributes = f"; attributes: {listed(list(net.attributes), 20)}" if net.attributes else ""
    log.info(
        f"Read {ties.name}: {ties.how}. {net.n:,} nodes, {net.m:,} edges, {kind}{attributes}. "
        f"Most active, with their edges: {_most_active(net)}."
    )
    return net


def _most_active(net: Network) -> str:
    """A word that was taken for a person usually comes first here, where the user sees it."""
    strength = net.rows.sums()
    if net.directed:
        strength += np.bincount(net.rows.node, net.rows.value, net.n).astype(np.int64)
    first = np.argsort(-strength, kind="stable")[:MOST_ACTIVE]
    return ", ".join(f"{net.nodes[node][:30]!r} ({strength[node]:,})" for node in first)
