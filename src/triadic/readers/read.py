"""`read`: the one way in."""

import os
from typing import Any

from triadic.core.messages import waiting
from triadic.core.network import Network
from triadic.readers.options import Options

BYTES_PER_SECOND = 8e6  # roughly, for a table of edges


def read(data: Any, nodes: Any = None, **options: Any) -> Network:
    """Read a network of edge counts from a file or an object.

    The content decides the format. Where it can be read in two ways, a TriadicError names the
    option that settles it. What was read is reported through the logger "triadic".

    Parameters
    ----------
    data : path, graph, data frame, matrix or Network
        A list of edges or events, an adjacency matrix, or a graph. Files may be compressed.
        Graphs may be from networkx or igraph, and tables from pandas, polars or Arrow.
    nodes : path, data frame or dict, optional
        Node attributes: a table with a column of ids, or {"name": {node: value}}.
    directed : bool, optional
        By default as the source declares, and else undirected.
    columns, node_columns : list of str, optional
        Names for all the columns of the edge table and of the node table.
    source, target : str, optional
        The columns of an edge's two ends. Each may list several, as in "to,cc".
    split : str, optional
        What separates several people in one cell, as in ";".
    where : str or list of str, optional
        Keep only the rows that meet these conditions, as in "layer=calls" or "size>0".
    count : str, optional
        The column or edge attribute with the counts, or "none" to count each row once.
        "siena" reads a matrix's 10 and 11 as structural 0 and 1.
    meetings : str, optional
        For two-mode data, the side that is not the nodes: a list's column or columns, or "rows"
        or "columns" of a matrix or a bipartite graph. "rows" also takes each line of a list as a
        meeting. The counts are then shared meetings.
    time : str, optional
        The column or edge attribute with the times, or "none". By default its name must show it.
    dates : str, optional
        "day-first", "month-first" or "year-first" for 01/02/2020, if the other dates do not settle
        it. For numbers: the days of "excel", "r" or "stata" (and SAS), or "unix" times.
    since, until : str, number or date, optional
        Keep only the events of this period, both ends included.
    both_directions : "sum" or "once", optional
        For an undirected pair that is listed both ways.
    delimiter, encoding, comment, decimal : str, optional
        For text: the separator, the code page, the marks of comment lines, and "." or ",".
    missing : list of str, optional
        The attribute values that mean "missing". By default NA, N/A, NaN, NULL and #N/A.
    sheet : str, optional
        The worksheet of an xlsx file.
    pick : str or int, optional
        The name or the number of one network, in a file or an archive that holds several.
        "all" takes them all as waves, and also a list or a dict of networks.
    scale : float, optional
        Multiply the weights by this and round them, to make counts of fractional ones.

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
    if isinstance(data, Network) and nodes is None and not options:
        return data
    settings = Options.of(options)
    # Imported here, so that a network in memory never waits for Arrow.
    from triadic.readers.building.finishing import finish
    from triadic.readers.parsing.sources import parse, parse_nodes

    is_file = isinstance(data, str | os.PathLike) and os.path.isfile(data)
    with waiting("reading", os.path.getsize(data) / BYTES_PER_SECOND if is_file else 0):
        parsed = parse(data, settings)
        return finish(parsed, None if nodes is None else parse_nodes(nodes, settings), settings)
