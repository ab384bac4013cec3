"""Netzschleuder's zip of edges.csv, nodes.csv and gprops.csv. It does not state a direction."""

from dataclasses import replace

from triadic.readers.formats import delimited
from triadic.readers.opening.archives import member_of
from triadic.readers.opening.files import File, Syntax
from triadic.readers.parsing.content import Listing
from triadic.readers.parsing.table_bounds import rectangular


def recognises(file: File) -> bool:
    return "gprops.csv" in file.members


def parse(file: File) -> Listing:
    edges, nodes = (
        rectangular(delimited.parse(replace(member_of(file, member), syntax=Syntax(delimiter=","))))
        for member in ("edges.csv", "nodes.csv")
    )
    return Listing(edges, nodes=nodes)
