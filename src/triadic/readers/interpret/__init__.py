"""What a parsed source means: its ends, counts, direction and attributes."""

from triadic.readers.interpret.edgelist import read_edge_list
from triadic.readers.interpret.graphs import read_graph
from triadic.readers.interpret.incidence import incidence_matrix, refuse_incidence
from triadic.readers.interpret.layouts import find_matrix
from triadic.readers.interpret.listings import read_listing
from triadic.readers.interpret.matrices import read_matrix
from triadic.readers.interpret.meetings import (
    read_member_graph,
    read_member_list,
    read_member_matrix,
)
from triadic.readers.interpret.saved import read_saved
from triadic.readers.interpret.ties import Ties
from triadic.readers.options import Options
from triadic.readers.parsing.content import Graph, Listing, Matrix, Parsed, Saved
from triadic.readers.parsing.sheet import Sheet


def interpret(parsed: Parsed, options: Options, counts: bool = True) -> Ties:
    """With `counts` false, the values are a covariate's: any finite number."""
    if isinstance(parsed, Saved):
        return read_saved(parsed, options)
    if isinstance(parsed, Listing):
        if not options.meetings and not find_matrix(parsed.sheet, options):
            return read_listing(parsed, options, counts)
        parsed = parsed.sheet
    declares_two_modes = isinstance(parsed, Graph) and parsed.second_mode is not None
    if counts and (options.meetings or declares_two_modes):
        return _two_modes(parsed, options)
    if isinstance(parsed, Graph):
        return read_graph(parsed, options, counts)
    if isinstance(parsed, Matrix):
        return read_matrix(parsed, options, counts)
    if matrix := find_matrix(parsed, options):
        return read_matrix(matrix, options, counts)
    if counts:
        refuse_incidence(parsed, options)
    return read_edge_list(parsed, options, counts)


def _two_modes(parsed: Sheet | Graph | Matrix, options: Options) -> Ties:
    if isinstance(parsed, Graph):
        return read_member_graph(parsed, options)
    if isinstance(parsed, Matrix):
        return read_member_matrix(parsed, options)
    if options.meetings_in_matrix:
        return read_member_matrix(incidence_matrix(parsed, options), options)
    return read_member_list(parsed, options)
