"""`read`: the one way in."""

from dataclasses import fields
from typing import Any

from triadic.core.messages import log
from triadic.core.network import Network
from triadic.errors import TriadicError, suggest
from triadic.readers.options import Options


def read(data: Any, nodes: Any = None, **options: Any) -> Network:
    """Read a network from a file, a networkx graph, a pandas edge list or a matrix.

    `nodes` is a file or data frame of attributes. The options mirror the command line's flags:
    directed, columns, node_columns, source, target, count, delimiter, encoding, comment,
    decimal, both_directions, missing and sheet. docs/input.md gives the rules.

    >>> read([[0, 2, 1], [2, 0, 3], [1, 3, 0]])
    Network(3 nodes, 6 edges on 3 dyads, undirected)
    """
    if isinstance(data, Network) and nodes is None and not options:
        return data
    valid = [option.name for option in fields(Options)]
    for name in options.keys() - valid:
        raise TriadicError(f"Unknown argument {name!r}. For reading: {suggest(name, valid)}")
    # Imported here, so that a network in memory never waits for Arrow.
    from triadic.readers.build import build
    from triadic.readers.interpret import interpret
    from triadic.readers.interpret.nodes import add_node_file
    from triadic.readers.sources import parse, parse_nodes

    settings = Options(**options)
    ties = interpret(parse(data, settings), settings)
    if nodes is not None:
        add_node_file(ties, parse_nodes(nodes, settings), settings)
    net = build(ties)
    kind = "directed" if net.directed else "undirected"
    attributes = f"; attributes: {', '.join(net.attributes)}" if net.attributes else ""
    log.info(f"Read {ties.name}: {ties.how}. {net.n:,} nodes, {net.m:,} edges, {kind}{attributes}.")
    return net
