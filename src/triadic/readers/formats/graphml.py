"""GraphML."""

from triadic.readers.markup import is_xml, parse_xml
from triadic.readers.options import Options
from triadic.readers.parsed import Graph
from triadic.readers.unpack import File


def recognises(file: File) -> bool:
    return is_xml(file)


def parse(file: File, options: Options) -> Graph:
    from networkx import read_graphml

    return parse_xml(file, read_graphml)
