"""What a parsed source means: its ends, counts, direction and attributes."""

from dataclasses import replace

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells.memberships import lists_members
from triadic.readers.interpret.conditions import graph_where
from triadic.readers.interpret.edgelist import read_edge_list
from triadic.readers.interpret.frames import network_table, with_row_names_first
from triadic.readers.interpret.graphs import read_graph
from triadic.readers.interpret.incidence import incidence_matrix, refuse_incidence
from triadic.readers.interpret.layouts import find_matrix
from triadic.readers.interpret.listings import read_listing
from triadic.readers.interpret.matrices import read_matrix
from triadic.readers.interpret.meetings import (
    read_member_graph,
    read_member_lines,
    read_member_list,
    read_member_matrix,
)
from triadic.readers.interpret.saved import read_saved
from triadic.readers.interpret.ties import Ties
from triadic.readers.interpret.waves import join_waves
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.content import Frame, Graph, Listing, Matrix, Parsed, Saved, Waves
from triadic.readers.parsing.sheet import Sheet


def interpret(parsed: Parsed, options: Options) -> Ties:
    if isinstance(parsed, Waves):
        return join_waves(parsed, interpret, options)
    if isinstance(parsed, Frame):
        parsed = network_table(parsed, options)
    if isinstance(parsed, Saved | Matrix):
        _require_list(parsed.name, options)
    if isinstance(parsed, Graph):
        parsed = graph_where(parsed, options)
    if isinstance(parsed, Saved):
        return read_saved(parsed, options)
    if isinstance(parsed, Listing):
        if not options.meetings and not find_matrix(parsed.sheet, options):
            return read_listing(parsed, options)
        if parsed.directed and options.directed is None and not options.meetings:
            options = replace(options, directed=True)
        parsed = parsed.sheet
    if isinstance(parsed, Matrix) and parsed.two_mode and not options.meetings:
        log.info(f"{parsed.name}: it declares two modes. --meetings rows swaps the sides.")
        options = replace(options, meetings="columns")
    declares_two_modes = isinstance(parsed, Graph) and parsed.second_mode is not None
    if options.meetings or declares_two_modes:
        return _two_modes(parsed, options)
    if isinstance(parsed, Graph):
        return read_graph(parsed, options)
    if isinstance(parsed, Matrix):
        return read_matrix(parsed, options)
    if matrix := find_matrix(parsed, options):
        _require_list(matrix.name, options)
        return _in_a_table(read_matrix(matrix, options))
    refuse_incidence(parsed, options)
    return read_edge_list(parsed, options)


def _two_modes(parsed: Sheet | Graph | Matrix, options: Options) -> Ties:
    if isinstance(parsed, Graph):
        return read_member_graph(parsed, options)
    if isinstance(parsed, Matrix):
        return read_member_matrix(parsed, options)
    if options.meetings_in_matrix:
        _require_list(parsed.name, replace(options, split=None))
        if lists_members(parsed, options):
            return read_member_lines(parsed, options)
        matrix = incidence_matrix(with_row_names_first(parsed), options)
        return _in_a_table(read_member_matrix(matrix, options))
    return read_member_list(parsed, options)


def _in_a_table(ties: Ties) -> Ties:
    ties.kinds.add(Kind.TABLE)
    return ties


def _require_list(name: str, options: Options) -> None:
    if options.where or options.separator:
        flag = "--where" if options.where else "--split"
        raise TriadicError(f"{name}: {flag} is for a list with named columns. Leave it out.")
