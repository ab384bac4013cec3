"""NodeXL's workbooks: a sheet of edges and one of vertices, whose columns stand under banners."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.readers.parsing.content import Listing
from triadic.readers.parsing.sheet import Sheet, filled

PAGES = ("Edges", "Vertices", "Misc")
ENDS = ["Vertex 1", "Vertex 2"]
# Under these banners, the columns say how to draw the graph, or are computed from it.
NO_DATA = {"Visual Properties", "Labels", "Layout", "Graph Metrics", "Do Not Edit"}


def listing(pages: Mapping[str, Sheet]) -> Listing:
    nodes = _data(pages["Vertices"], "Vertex") if "Vertices" in pages else None
    if nodes and nodes.header:
        nodes = replace(nodes, header=["id", *nodes.header[1:]])
    edges = _data(pages["Edges"], ENDS[0])
    if edges is None:
        raise pages["Edges"].error(0, "a header and no edges. Check that it is the right file.")
    direction = _setting(pages["Misc"], "Graph Directedness") if "Misc" in pages else None
    return Listing(edges, direction == "Directed" if direction else None, nodes=nodes)


def _data(page: Sheet, first: str) -> Sheet | None:
    """The rows under the header that starts with `first`, and the columns that hold data."""
    top = pc.index(page.columns[0], first).as_py()
    if top < 0 or top == len(page) - 1:
        return None
    banners = page.row(0) if top else []
    for index in range(1, len(banners)):  # a banner stands over its first column only
        banners[index] = banners[index] or banners[index - 1]
    sheet = page.keep(np.arange(len(page)) >= top).behead()
    header = sheet.header
    if "Visibility" in header:
        skipped = pc.equal(sheet.columns[header.index("Visibility")], "Skip").to_numpy()
        if skipped.any():
            log.warning(f"{page.name}: {sheet.sample_lines(skipped)} marked Skip, and read anyway.")
    return sheet.pick(
        index
        for index, column in enumerate(sheet.columns)
        if filled(column).any() and not (banners and banners[index] in NO_DATA)
    )


def _setting(page: Sheet, key: str) -> str | None:
    """The cell to the right of `key`."""
    for column, values in pairwise(page.columns):
        if (row := pc.index(column, key).as_py()) >= 0:
            return values[row].as_py()
    return None
