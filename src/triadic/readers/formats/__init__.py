"""One module per file format. To add a format, write its module and import it below.

A module has two functions, and imports any heavy library inside the second:

    def recognises(file: File) -> bool                    from the content, not from the name

    @parser(recognises, Kind.TEXT)                        and the kinds of file that it is
    def parse(file: File, options: Options) -> Parsed     what the file says, without guessing

No two formats may recognise the same file, so that their order does not matter. `unsupported`,
`triangles` and `delimited` take what is left. docs/architecture.md has the whole recipe.
"""

from dataclasses import replace

from triadic.readers.formats import (  # noqa: F401
    adjlist,
    delimited,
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
    triangles,
    ucinet,
    unsupported,
)
from triadic.readers.formats.common.registry import FORMATS
from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import File
from triadic.readers.opening.encodings import to_text
from triadic.readers.options import Options
from triadic.readers.parsing.content import Source


def parse_file(file: File, options: Options) -> Source:
    """Parse a file as the format that it declares, and only failing that as a plain table."""
    for known in FORMATS:
        if known.recognises(file):
            return Source(known.parse(file, options), known.kinds)
    unsupported.refuse(file)
    if options.table is Kind.PAIRS:
        text = to_text(file.name, file.data, options.encoding)
        comment = "#%" if options.comment is None else options.comment
        if triangle := triangles.triangle_in(file.name, text, comment):
            return Source(triangle)
        file, options = replace(file, data=text.encode()), replace(options, encoding=None)
    return Source(delimited.parse(file, options), frozenset({Kind.TEXT, Kind.DELIMITED}))
