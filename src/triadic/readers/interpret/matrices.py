"""Adjacency matrices, in a sheet or in memory."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers import names
from triadic.readers.numbers import check_values, parse_column
from triadic.readers.options import Options
from triadic.readers.sheet import Sheet, is_number, numeric_share
from triadic.readers.ties import Ties


def sheet_matrix(sheet: Sheet, options: Options, counts: bool = True) -> Ties | None:
    """The matrix in a sheet, or None if the sheet has the shape of a list."""
    width, height = len(sheet.columns), len(sheet) + bool(sheet.header)
    if options.columns or options.named or width < 3 or height > max(width + 1, 4):
        return None
    top = list(sheet.header or sheet.row(0))
    if names.is_header(top):
        return None
    headed = sheet if sheet.header else sheet.behead()
    side = headed.columns[0].to_pylist()
    labels: Sequence[str] | None
    if names.plain(top[-1]) in ("total", "sum", "all") and side[-1:] == top[-1:]:
        raise sheet.error(0, f"the matrix has a row and a column {top[-1]!r}. Remove the totals.")
    if width > 3 and len(side) == width - 1 and not top[0] and names.is_stand_in(top[1:]):
        top[1:] = top[1:] if set(side) & set(top[1:]) else side  # R names only the rows
    if (
        width > 3
        and side
        and all(side)
        and sorted(side) == sorted(top[1:])
        and not is_number(top[0])
    ):
        if len(set(side)) < len(side):
            raise sheet.error(0, "a node's name occurs twice in the matrix. Make the names differ.")
        sheet, labels = headed.pick(1 + top[1:].index(label) for label in side), side
    elif width > 3 and not top[0] and all(numeric_share(c) > 0.5 for c in headed.columns[1:]):
        if set(side) & set(top[1:]) and len(side) <= width:
            odd = sorted(set(side) ^ set(top[1:]))[:3]
            raise sheet.error(
                0,
                f"the matrix's rows and columns name different nodes ({', '.join(odd)}). "
                "Make it square, and check that the file is whole.",
            )
        return None
    elif (
        width > 4
        and height == width - 1
        and not sheet.header
        and not all(map(is_number, side))
        and all(map(is_number, top[1:]))
    ):
        sheet, labels = sheet.pick(range(1, width)), [top[0], *side]
    elif not all(numeric_share(column) > 0.5 for column in headed.columns):
        return None
    elif height == width + 1 and len(set(top)) == width and _zero_diagonal(headed):
        sheet, labels = headed, top
    elif height == width and not sheet.header and (width > 3 or _zero_diagonal(sheet)):
        labels = None
    else:
        return None

    for index, column in enumerate(sheet.columns):
        if column[index].as_py() in ("-", "\N{EN DASH}", "NA", "x", "X"):
            sheet = _blank(sheet, index)
    parsed = [parse_column(sheet, j, options.decimal, empty=0) for j in range(len(sheet.columns))]
    matrix = np.column_stack(parsed)
    i, j = np.nonzero(matrix)
    value = check_values(matrix[i, j], counts, lambda k: (sheet.where(i[k]), sheet.row(i[k])[j[k]]))
    nodes = labels or [str(index + 1) for index in range(len(sheet))]
    ties = Ties(sheet.name, nodes, i, j, value, False, "a matrix", labelled=labels is not None)
    return _orient(ties, options.directed, sheet.where)


def array_matrix(matrix: Any, options: Options, counts: bool = True) -> Ties:
    """A numpy or scipy matrix, or a list of lists. Its nodes are "0", "1", ..."""
    from scipy import sparse

    name = "the matrix"
    try:
        matrix = matrix if sparse.issparse(matrix) else np.asarray(matrix, float)
    except (TypeError, ValueError) as error:
        raise TriadicError(
            f"Cannot read a {type(matrix).__name__} as a network. Give a path, a networkx graph, "
            "a pandas edge list or a square matrix of numbers."
        ) from error
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise TriadicError(
            f"{name} has the shape {matrix.shape}, not a square one. "
            "Give an edge list as a pandas DataFrame with the columns source, target and count."
        )
    entries = sparse.coo_array(matrix)
    i, j, data = entries.row.astype(np.int64), entries.col.astype(np.int64), entries.data
    value = check_values(
        data.astype(float), counts, lambda k: (f"{name}, row {i[k]}, column {j[k]}", str(data[k]))
    )
    nodes = list(map(str, range(matrix.shape[0])))
    ties = Ties(name, nodes, i, j, value, False, "a matrix", labelled=False)
    return _orient(ties, options.directed, lambda row: f"{name}, row {row}")


def _zero_diagonal(sheet: Sheet) -> bool:
    return all(not c[i].as_py().strip("0.,-") for i, c in enumerate(sheet.columns))


def _blank(sheet: Sheet, index: int) -> Sheet:
    """Empty a cell of the diagonal that is marked as not applicable."""
    import pyarrow.compute as pc

    columns = list(sheet.columns)
    columns[index] = pc.if_else(np.arange(len(sheet)) == index, "", columns[index])
    return Sheet(sheet.name, columns, sheet.lines, sheet.header, sheet.unit)


def _orient(ties: Ties, directed: bool | None, where: Callable[[int], str]) -> Ties:
    """An undirected network needs a symmetric matrix, or one triangle of it."""
    from scipy.sparse import csr_array

    i, j = ties.source, ties.target
    ties.directed = bool(directed)
    if directed:
        return ties
    matrix = csr_array((ties.value, (i, j)), (len(ties.nodes),) * 2)
    uneven: Array = np.transpose((matrix != matrix.T).nonzero())
    if ties.value.dtype.kind == "f" and len(uneven):  # a covariate may differ by rounding
        uneven = uneven[~np.isclose(matrix[*uneven.T], matrix.T.tocsr()[*uneven.T], atol=0)]
    if not len(uneven):
        ties.source, ties.target, ties.value = i[i <= j], j[i <= j], ties.value[i <= j]
    elif (i <= j).all() or (i >= j).all():
        log.warning(
            f"{ties.name}: one triangle is filled; read as undirected. Else give --directed."
        )
    elif directed is None or ties.value.dtype.kind == "f":
        a, b = uneven[0]
        remedy = "Give --directed, or --undirected to add the directions up"
        if directed is not None:
            remedy = "An undirected network needs a symmetric covariate"
        raise TriadicError(
            f"{where(a)}: not symmetric ({ties.nodes[a]} to {ties.nodes[b]} is {matrix[a, b]}, and "
            f"back {matrix[b, a]}). {remedy}."
        )
    else:
        log.info(f"{ties.name}: not symmetric; the two directions are added up.")
    return ties
