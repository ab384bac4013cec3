"""The entries of whatever was given as a covariate or an exposure."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.ids import matched
from triadic.readers.cells.missing import MISSING
from triadic.readers.interpret.counts import count_candidates
from triadic.readers.interpret.frames import is_bare_square, is_numbering, with_whole_ids
from triadic.readers.interpret.graphs import both_ways, edge_values, weights
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.pairs.entries import NO_NUMBER, Entries, values_of
from triadic.readers.pairs.tables import list_in, matrix_in, may_be_matrix
from triadic.readers.parsing.content import Frame, Graph, Listing, Matrix, Saved, Waves
from triadic.readers.parsing.data_frames import frame_sheet
from triadic.readers.parsing.objects import array_matrix, is_a
from triadic.readers.parsing.sheet import as_text, cells
from triadic.readers.parsing.sources import parse_beside, warn_if_unused


def entries_of(data: Any, nodes: Sequence[str], options: Options) -> Entries:
    # In the network's own table, the ends are the columns that the user has named for it.
    options = replace(options.for_table(Kind.PAIRS), source=options.source, target=options.target)
    if is_a(data, "pandas", "Series"):
        data = data.to_frame()
    elif sparse.issparse(data) and data.ndim == 2:
        data = sparse.csr_array(data, dtype=float)  # the entries of one cell add up
    parsed, column = parse_beside(data, options.for_table(Kind.PAIRS))
    assert not isinstance(parsed, Waves)
    if isinstance(parsed, Frame):
        return _of_frame(parsed, nodes, options, column)
    if isinstance(parsed, Graph):
        return _of_graph(parsed, options, column)
    if isinstance(parsed, Matrix | Saved):
        warn_if_unused(parsed.name, column)
        return _of_matrix(parsed, options) if isinstance(parsed, Matrix) else _of_network(parsed)
    listing = parsed if isinstance(parsed, Listing) else Listing(parsed)
    if found := matrix_in(listing.sheet, nodes, options):
        warn_if_unused(found.name, column)
    found = found or list_in(listing.sheet, nodes, options, column)
    return found if found.is_two_mode else replace(found, directed=listing.directed)


def _of_frame(frame: Frame, nodes: Sequence[str], options: Options, column: str | None) -> Entries:
    name, table = frame.name, with_whole_ids(frame, options)
    if is_bare_square(table) and not column:
        return _of_matrix(array_matrix(table, name), options)
    has_nodes_across = (matched(list(map(as_text, table.columns)), nodes) >= 0).any()
    could_be = has_nodes_across or may_be_matrix(len(table), table.shape[1] + 1)
    if could_be and table.index.nlevels == 1 and not column:
        rows = table.rename_axis(None)
        # Numbered rows are labels only if the columns have the same.
        is_labelled = not is_numbering(rows.index) or set(rows.index) == set(rows.columns)
        if found := matrix_in(frame_sheet(rows, name, is_labelled), nodes, options):
            return found
    if table.index.nlevels > 1:  # as stack and groupby leave the ends
        table = table.reset_index(allow_duplicates=True)
    return list_in(frame_sheet(table, name), nodes, options, column)


def _of_matrix(matrix: Matrix, options: Options) -> Entries:
    rows, columns = matrix.labels, matrix.column_labels
    if columns and headers.is_stand_in(columns) and set(columns) != set(rows or ()):
        columns = None
    if rows and columns and set(rows).isdisjoint(headers.without_r_marks(columns, rows)):
        values = np.zeros(matrix.shape)
        values[matrix.row, matrix.column] = matrix.value
        i, j = np.indices(matrix.shape).reshape(2, -1)
        ends = [*rows, *columns], i, len(rows) + j
        found = Entries(
            matrix.name,
            "a matrix",
            *ends,
            values.ravel(),
            lambda k: (matrix.name, str(values.flat[k])),
        )
        return replace(found, is_matrix=True, is_two_mode=True, directed=False)
    if not (rows and columns) and matrix.shape[0] != matrix.shape[1]:
        raise TriadicError(
            f"{matrix.name} has the shape {matrix.shape}, not a square one. Label its rows and "
            "columns, or give a table with the columns source, target and value."
        )
    labels, column = rows or columns or matrix.names(0), matrix.column
    if rows and columns:
        place = matched(headers.without_r_marks(columns, rows), rows)
        if len(set(rows)) < len(rows) or sorted(place[place >= 0]) != list(range(len(rows))):
            raise TriadicError(
                f"{matrix.name}: its rows and columns name different nodes, or one twice. Give "
                "each node one row and one column."
            )
        column = place[column]
    value = matrix.value
    if matrix.oriented:  # a format of text, in which NaN may stand for a word
        for entry in np.flatnonzero(np.isnan(value)).tolist():
            if matrix.describe(entry)[1] not in options.missing_values.union(MISSING):
                value[entry] = NO_NUMBER
    found = Entries(matrix.name, "a matrix", labels, matrix.row, column, value, matrix.describe)
    found = replace(found, is_matrix=True, rest_is_zero=True, labelled=bool(rows or columns))
    return found.keep(column >= 0)


def _of_graph(graph: Graph, options: Options, column: str | None) -> Entries:
    if column:
        keys = [headers.named(column, graph.edge_data, f"{graph.name}: no attribute {column!r}")]
    elif len(keys := count_candidates(graph.name, edge_values(graph), options)) > 1:
        raise TriadicError(
            f"{graph.name}: its edges have several values, {keys}. Name one after a colon."
        )
    if graph.mutual is not None:
        graph = both_ways(graph, graph.mutual)
    given = weights(graph, keys[0] if keys else None)
    return Entries(
        graph.name,
        f"a graph, with the value in {keys[0]}" if keys else "a graph, each edge with the value 1",
        graph.nodes,
        graph.source,
        graph.target,
        values_of(cells([given]), graph.where, options, graph.decimal),
        lambda edge: (graph.where(edge), given[edge] or ""),
        directed=graph.directed,
    )


def _of_network(saved: Saved) -> Entries:
    net = saved.network
    source, target, count = net.edges()
    return Entries(
        saved.name,
        "a network's counts",
        net.nodes,
        source,
        target,
        count.astype(float),
        lambda entry: (saved.name, str(count[entry])),
        rest_is_zero=True,
        directed=net.directed,
    )
