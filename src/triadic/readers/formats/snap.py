"""Lists such as SNAP's, whose comments give the direction or the numbers of nodes and edges."""

import re

from triadic.core.messages import log
from triadic.readers.cells import headers
from triadic.readers.formats import adjlist, delimited
from triadic.readers.formats.common.declarations import declared_direction, top_comments
from triadic.readers.formats.common.numbered_rows import wrong_length
from triadic.readers.formats.common.registry import parser
from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import File
from triadic.readers.opening.size_limits import declared_size
from triadic.readers.options import Options
from triadic.readers.parsing.content import Listing

SIZES = re.compile(r"#[ \t]*nodes:[ \t]*(\d+),?[ \t]+edges:[ \t]*(\d+)")


def recognises(file: File) -> bool:
    declares = declared_direction(file) is not None or SIZES.search(top_comments(file))
    return bool(declares) and not adjlist.recognises(file)


@parser(recognises, Kind.TEXT, Kind.DELIMITED)
def parse(file: File, options: Options) -> Listing:
    header = top_comments(file)
    listing = Listing(delimited.parse(file, options), declared_direction(file))
    if sizes := SIZES.search(header):
        line = header.count("\n", 0, sizes.start()) + 1
        listing.size = declared_size(file, line, sizes[1])
        rows = len(listing.sheet) - headers.is_header(listing.sheet.row(0))
        # With weights, or as a matrix, the rows need not be as many as the edges.
        if rows < float(sizes[2]) and len(listing.sheet.columns) == 2:
            raise wrong_length(f"{file.name}, line {line}", float(sizes[2]), rows, "edges")
        if rows < float(sizes[2]):
            log.warning(
                f"{file.name}, line {line}: more edges than it has rows. Check that it is whole."
            )
    return listing
