"""One module per file format. To add a format, write its module and name it in FORMATS.

A module has two functions, and imports any heavy library inside the second:

    recognises(file: File) -> bool                   from the content, not from the name
    parse(file: File, options: Options) -> Parsed    what the file says, without guessing
"""

from importlib import import_module

from triadic.readers.options import Options
from triadic.readers.parsed import Parsed
from triadic.readers.unpack import File

# The first to recognise a file parses it. Delimited text takes whatever is left.
FORMATS = (
    "saved",
    "excel",
    "parquet",
    "unsupported",
    "gexf",
    "graphml",
    "delimited",
)


def parse_file(file: File, options: Options) -> Parsed:
    modules = (import_module(f"{__name__}.{name}") for name in FORMATS)
    module = next(module for module in modules if module.recognises(file))
    return module.parse(file, options)
