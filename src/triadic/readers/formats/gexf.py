"""GEXF, Gephi's format."""

from triadic.readers.markup import is_xml, parse_xml
from triadic.readers.options import Options
from triadic.readers.parsed import Graph
from triadic.readers.registry import parser
from triadic.readers.unpack import File


def recognises(file: File) -> bool:
    return is_xml(file) and b"<gexf" in file.data[:5000].replace(b"\0", b"")


@parser(recognises)
def parse(file: File, options: Options) -> Graph:
    from networkx import read_gexf

    return parse_xml(file, read_gexf)
