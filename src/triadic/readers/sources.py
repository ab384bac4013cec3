"""Choosing the reader for a path or an object."""

import io
import os
import sys
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from triadic.core.archive import load_network
from triadic.core.network import Network
from triadic.errors import TriadicError
from triadic.readers.frames import frame_sheet, read_sheet
from triadic.readers.interpret.edgelist import read_edge_list
from triadic.readers.interpret.matrices import array_matrix, sheet_matrix
from triadic.readers.options import Options
from triadic.readers.sheet import Sheet, as_text
from triadic.readers.ties import Ties
from triadic.readers.unpack import unpack


def read_ties(data: Any, options: Options, counts: bool = True) -> Ties:
    name = "the graph"
    if isinstance(data, str | os.PathLike):
        name = str(data)
        kind, content = unpack(data)
        if kind == "saved":
            return _from_network(load_network(name, io.BytesIO(content)), name, options)
        if kind != "xml":
            return _from_sheet(read_sheet(name, kind, content, options), options, counts)
        from triadic.readers.interpret.graphs import parse_xml

        data = parse_xml(name, content)
    if isinstance(data, Network):
        return _from_network(data, "the network", options)
    if _is(data, "networkx", "Graph"):
        from triadic.readers.interpret.graphs import read_graph

        return read_graph(data, name, options, counts)
    if _is(data, "pandas", "DataFrame"):
        axes = (data.index, data.columns)
        if data.shape[0] == data.shape[1] > 3 and all(_is(a, "pandas", "RangeIndex") for a in axes):
            return array_matrix(data, options, counts)
        square = sorted(map(as_text, data.columns)) == sorted(map(as_text, data.index[:5000]))
        return _from_sheet(frame_sheet(data, "the data frame", square), options, counts)
    return array_matrix(data, options, counts)


def read_node_sheet(nodes: Any, options: Options) -> Sheet:
    if isinstance(nodes, str | os.PathLike):
        # The delimiter, the sheet and the columns' names were given for the edge file.
        plain = Options(encoding=options.encoding, comment=options.comment)
        return read_sheet(str(nodes), *unpack(nodes), plain)
    if isinstance(nodes, Mapping):
        import pandas as pd

        try:
            nodes = pd.DataFrame(nodes)
        except ValueError as error:
            raise TriadicError('Give node attributes as {"name": {node: value, ...}}.') from error
    if not _is(nodes, "pandas", "DataFrame"):
        raise TriadicError(f"nodes must be a path or a DataFrame, not a {type(nodes).__name__}.")
    return frame_sheet(nodes, "the node table", with_index=not options.node_columns)


def _is(data: Any, module: str, name: str) -> bool:
    """isinstance, without importing a heavy library that the caller has not."""
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


def _from_sheet(sheet: Sheet, options: Options, counts: bool) -> Ties:
    return sheet_matrix(sheet, options, counts) or read_edge_list(sheet, options, counts)


def _from_network(net: Network, name: str, options: Options) -> Ties:
    if options.directed and not net.directed:
        raise TriadicError(f"{name} is undirected. Read its source with --directed.")
    directed = net.directed and options.directed is not False
    ties = Ties(name, net.nodes, *net.edges(), directed, "a saved network", dict(net.attributes))
    return replace(ties, covariates=net.covariates if directed == net.directed else {})
