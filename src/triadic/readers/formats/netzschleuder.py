"""Netzschleuder's zip of edges.csv, nodes.csv and gprops.csv. It does not state a direction."""

from triadic.readers.formats import delimited
from triadic.readers.formats.common.registry import parser
from triadic.readers.opening.archives import File, member_of
from triadic.readers.options import Options
from triadic.readers.parsing.content import Listing


def recognises(file: File) -> bool:
    return file.holds("gprops.csv")


@parser(recognises)
def parse(file: File, options: Options) -> Listing:
    edges, nodes = (
        delimited.parse(member_of(file, member), Options(delimiter=","))
        for member in ("edges.csv", "nodes.csv")
    )
    return Listing(edges, nodes=nodes)
