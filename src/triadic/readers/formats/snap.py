"""Lists such as SNAP's, whose comments give the direction or the numbers of nodes and edges."""

import re

from triadic.core.messages import log
from triadic.readers.cells import headers
from triadic.readers.formats import adjlist, delimited
from triadic.readers.formats.common.declarations import declared_direction, top_comments
from triadic.readers.formats.common.numbered_rows import wrong_length
from triadic.readers.opening.files import File
from triadic.readers.opening.size_limits import declared_size
from triadic.readers.parsing.content import Grid

SIZES = re.compile(r"#[ \t]*nodes:[ \t]*(\d+),?[ \t]+edges:[ \t]*(\d+)")


def recognises(file: File) -> bool:
    declares = declared_direction(file) is not None or SIZES.search(top_comments(file))
    return bool(declares) and not adjlist.recognises(file)


def parse(file: File) -> Grid:
    header = top_comments(file)
    grid = delimited.parse(file)
    grid.directed = declared_direction(file)
    if sizes := SIZES.search(header):
        line = header.count("\n", 0, sizes.start()) + 1
        grid.size, sheet = declared_size(file, line, sizes[1]), grid.sheet.tidy()
        rows = len(sheet) - headers.is_header(sheet.row(0))
        # With weights, or as a matrix, the rows need not be as many as the edges.
        if rows < float(sizes[2]) and len(sheet.columns) == 2:
            raise wrong_length(f"{file.name}, line {line}", float(sizes[2]), rows, "edges")
        if rows < float(sizes[2]):
            log.warning(
                f"{file.name}, line {line}: more edges than it has rows. Check that it is whole."
            )
    return grid
