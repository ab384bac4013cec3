"""`read`: the one way in."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Unpack

from triadic.core.messages import waiting
from triadic.core.network import Network
from triadic.core.signatures import spelled_out
from triadic.errors import TriadicError
from triadic.readers.keywords import Reading
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.pairs.given import Pairs

BYTES_PER_SECOND = 8e6  # roughly, for a table of edges


@spelled_out(Reading)
def read(data: Any, nodes: Any = None, **options: Unpack[Reading]) -> Network:
    """Read a network of edge counts from a file or an object.

    The content decides the format. Where it can be read in two ways, a TriadicError names the
    option that settles it. What was read is reported through the logger "triadic".

    Parameters
    ----------
    data
        A path or an object: a list of edges or events, an adjacency matrix, a graph or a `Network`.
        Files may be compressed.
        Graphs may be from networkx or igraph, and tables from pandas, polars or Arrow.
    nodes
        Node attributes: a table with a column of ids, or {"name": {node: value}}.

    Returns
    -------
    Network

    Examples
    --------
    >>> read([[0, 2, 1], [2, 0, 3], [1, 3, 0]])
    Network(3 nodes, 6 edges on 3 dyads, undirected)
    >>> import pandas as pd
    >>> calls = pd.DataFrame({"from": ["al", "al", "bo"], "to": ["bo", "cy", "cy"], "n": [4, 1, 2]})
    >>> read(calls, nodes={"team": {"al": "red", "bo": "red", "cy": "blue"}}, directed=True)
    Network(3 nodes, 7 edges on 3 dyads, directed)
    """
    return read_with_pairs(data, {"nodes": nodes, **options})


def read_with_pairs(data: Any, keywords: Mapping[str, Any]) -> Network:
    """It takes the keywords of `read`, and `covariates`, `exposure`, `unlisted` and `trait`."""
    nodes, pairs = keywords.get("nodes"), Pairs.among(keywords)
    others = ("nodes", "trait", *Pairs._fields)
    reading = {key: value for key, value in keywords.items() if key not in others}
    options = replace(Options.of(reading), counts_idle=bool(keywords.get("trait")))
    if reading or nodes is not None or not isinstance(data, Network):
        data = _read(data, nodes, options, [Kind.PAIRS] if pairs.sources else [])
    return pairs.added_to(data, options)


def _read(data: Any, nodes: Any, options: Options, beside: list[Kind]) -> Network:
    # Imported here, so that a network in memory never waits for Arrow.
    from triadic.readers.building.finishing import finish
    from triadic.readers.parsing.sources import parse, parse_nodes

    is_file = isinstance(data, str | os.PathLike) and os.path.isfile(data)
    with waiting("reading", os.path.getsize(data) / BYTES_PER_SECOND if is_file else 0):
        try:
            source = parse(data, options).also(*beside)
            return finish(source, None if nodes is None else parse_nodes(nodes, options), options)
        except MemoryError as error:
            raise TriadicError(
                f"{data if is_file else 'The data'}: its rows do not fit in the memory. List each "
                "pair once, with a column of counts, or use a larger machine."
            ) from error
