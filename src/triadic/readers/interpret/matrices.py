"""Adjacency matrices: what their symmetry says about direction."""

from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.core.signatures import SLIP
from triadic.errors import TriadicError, suggest
from triadic.readers.cells import headers
from triadic.readers.cells.numbers import check_counts
from triadic.readers.interpret.surveys import without_absences
from triadic.readers.interpret.ties import Ties
from triadic.readers.kinds import Kind
from triadic.readers.options import Options
from triadic.readers.parsing.content import Matrix

COUNT_WORDS = ("none", "siena")


def read_matrix(matrix: Matrix, options: Options) -> Ties:
    if matrix.shape[0] != matrix.shape[1]:
        raise TriadicError(
            f"{matrix.name} has the shape {matrix.shape}, not a square one. For people by "
            "meetings, give --meetings columns or --meetings rows. Give an edge list as a table "
            "with the columns source, target and count."
        )
    if matrix.labels is None and not headers.is_stand_in(matrix.column_labels or []):
        matrix.labels = matrix.column_labels
    matrix = replace(matrix, column=_columns(matrix), column_labels=matrix.labels)
    matrix, absent, unobserved = without_absences(matrix, options)
    _check_count(matrix, options)
    if options.count == "none":
        is_tied = np.isfinite(matrix.value) & (matrix.value != 0)
        matrix = replace(matrix, value=np.where(is_tied, 1.0, matrix.value))
    value = check_counts(matrix.value, matrix.describe, options.scale, None, unobserved)
    nodes = matrix.names(0)
    directed = bool(options.directed)
    ties = Ties(matrix.name, nodes, matrix.row, matrix.column, value, directed, "a matrix")
    ties.labelled, ties.absent = matrix.labels is not None, absent.tolist()
    ties.kinds, ties.unobserved = {Kind.MATRIX}, unobserved
    if options.count == "none":
        ties.how = "a matrix (each cell that is not 0 counts once)"
    if not directed:
        _fold(ties, matrix, options)
    return ties


def _check_count(matrix: Matrix, options: Options) -> None:
    """A column's name is idle here, and gets a warning. A slip in a word would change counts."""
    count = options.count or ""
    if count not in COUNT_WORDS and get_close_matches(count.lower(), COUNT_WORDS, cutoff=SLIP):
        raise TriadicError(
            f"{matrix.name}: unknown --count {count!r}. {suggest(count, COUNT_WORDS)}"
        )
    if count == "none" and options.scale:
        raise TriadicError(f"{matrix.name}: --count none leaves no weights for --scale. Drop one.")


def _columns(matrix: Matrix) -> Array:
    """Each entry's column as a position among the rows, whose labels may be in another order."""
    rows, columns = matrix.labels, matrix.column_labels
    if rows is not None and len(set(rows)) < len(rows):
        raise TriadicError(f"{matrix.name}: two rows have the same name. Make the names differ.")
    if (
        rows is None
        or columns is None
        or (headers.is_stand_in(columns) and set(rows) != set(columns))
    ):
        return matrix.column
    position = {label: index for index, label in enumerate(rows)}
    columns = headers.without_r_marks(columns, rows)
    if set(columns) != position.keys():
        raise TriadicError(
            f"{matrix.name}: the matrix's rows and columns name different nodes. For people by "
            "meetings, give --meetings columns or --meetings rows."
        )
    return np.array([position[label] for label in columns])[matrix.column]


def _fold(ties: Ties, matrix: Matrix, options: Options) -> None:
    """An undirected network needs a symmetric matrix, or one triangle of it."""
    i, j = ties.source, ties.target
    unobserved = False if ties.unobserved is None else ties.unobserved
    forth = ties.matrix()
    back = forth.T.tocsr()
    rows, columns = (forth != back).nonzero()
    if not len(rows):
        ties.keep((i <= j) | unobserved)
    elif matrix.oriented and options.directed is None:
        ties.directed = True
        log.info(f"{ties.name}: not symmetric, so directed. --undirected adds the two up.")
    elif (i <= j).all() or (i >= j).all():
        log.warning(
            f"{ties.name}: one triangle is filled; read as undirected. Else give --directed."
        )
    elif options.directed is False:
        log.info(f"{ties.name}: not symmetric; the two directions are added up.")
    else:
        a, b = rows[0], columns[0]
        raise TriadicError(
            f"{matrix.where(a)}: not symmetric ({ties.nodes[a][:40]} to {ties.nodes[b][:40]} is "
            f"{forth[a, b]}, and back {back[a, b]}). Give --directed, or --undirected to add the "
            "directions up."
        )
