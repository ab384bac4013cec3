"""One module per file format. To add a format, write its module and list it below.

A module has two functions, and imports any heavy library inside the second. It sees no option but
the file's `Syntax`. No two formats may recognise the same file, so that their order does not
matter. `unsupported`, `triangles` and `delimited` take what is left. docs/architecture.md has the
whole recipe.
"""

from typing import Protocol

from triadic.readers.formats import (
    adjlist,
    excel,
    gexf,
    gml,
    graphml,
    konect,
    lgl,
    matlab,
    matrixmarket,
    netzschleuder,
    nodelink,
    pajek,
    parquet,
    rfiles,
    saved,
    snap,
    stata,
    ucinet,
)
from triadic.readers.kinds import Kind
from triadic.readers.opening.files import File
from triadic.readers.parsing.content import Choice, Grid, Parsed


class Format(Protocol):
    def recognises(self, file: File) -> bool:
        """From the content, and not from the name."""

    def parse(self, file: File) -> Parsed | Grid | Choice:
        """What the file says, without guessing."""


# Each with the kinds of file that it is, and so with the options that apply to it.
FORMATS: dict[Format, list[Kind]] = {
    adjlist: [Kind.TEXT, Kind.DELIMITED],
    excel: [Kind.WORKBOOK],
    gexf: [Kind.TEXT, Kind.SEVERAL],
    gml: [Kind.TEXT, Kind.SEVERAL],
    graphml: [Kind.TEXT, Kind.SEVERAL],
    konect: [Kind.TEXT],
    lgl: [Kind.TEXT],
    matlab: [Kind.SEVERAL],
    matrixmarket: [Kind.TEXT],
    netzschleuder: [],
    nodelink: [Kind.TEXT, Kind.SEVERAL],
    pajek: [Kind.TEXT, Kind.SEVERAL],
    parquet: [],
    rfiles: [Kind.SEVERAL],
    saved: [],
    snap: [Kind.TEXT, Kind.DELIMITED],
    stata: [],
    ucinet: [Kind.TEXT, Kind.SEVERAL],
}
