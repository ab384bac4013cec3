"""Adjacency matrices: what their symmetry says about direction."""

from collections.abc import Callable

import numpy as np

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.numbers import check_values
from triadic.readers.options import Options
from triadic.readers.parsed import Matrix
from triadic.readers.ties import Ties


def read_matrix(matrix: Matrix, options: Options, counts: bool = True) -> Ties:
    value = check_values(matrix.value, counts, matrix.describe)
    if matrix.shape[0] != matrix.shape[1]:
        raise TriadicError(
            f"{matrix.name} has the shape {matrix.shape}, not a square one. For people by "
            "meetings, give --meetings columns or --meetings rows. Give an edge list as a table "
            "with the columns source, target and count."
        )
    nodes = matrix.names(0)
    directed = bool(options.directed)
    ties = Ties(matrix.name, nodes, matrix.row, matrix.column, value, directed, "a matrix")
    ties.labelled = matrix.labels is not None
    if not directed:
        _fold(ties, add_up=counts and options.directed is False, where=matrix.where)
    return ties


def _fold(ties: Ties, add_up: bool, where: Callable[[int], str]) -> None:
    """An undirected network needs a symmetric matrix, or one triangle of it."""
    from scipy.sparse import csr_array

    i, j = ties.source, ties.target
    is_covariate = ties.value.dtype.kind == "f"
    forth = csr_array((ties.value, (i, j)), (len(ties.nodes),) * 2)
    back = forth.T.tocsr()
    rows, columns = (forth != back).nonzero()
    if is_covariate and len(rows):  # its two halves may differ by rounding
        differ = ~np.isclose(forth[rows, columns], back[rows, columns], atol=0)
        rows, columns = rows[differ], columns[differ]

    if not len(rows):
        upper = i <= j
        ties.source, ties.target, ties.value = i[upper], j[upper], ties.value[upper]
    elif (i <= j).all() or (i >= j).all():
        log.warning(
            f"{ties.name}: one triangle is filled; read as undirected. Else give --directed."
        )
    elif add_up:
        log.info(f"{ties.name}: not symmetric; the two directions are added up.")
    else:
        a, b = rows[0], columns[0]
        remedy = "Give --directed, or --undirected to add the directions up"
        if is_covariate:
            remedy = "An undirected network needs a symmetric covariate"
        raise TriadicError(
            f"{where(a)}: not symmetric ({ties.nodes[a]} to {ties.nodes[b]} is {forth[a, b]}, and "
            f"back {back[a, b]}). {remedy}."
        )
