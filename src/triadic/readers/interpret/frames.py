"""What a typed table's row names and value labels mean, which depends on its use."""

from dataclasses import replace
from typing import Any

from triadic.core.messages import log
from triadic.errors import find_name
from triadic.readers.cells import headers
from triadic.readers.options import Options
from triadic.readers.parsing.content import Frame, Matrix
from triadic.readers.parsing.data_frames import frame_sheet
from triadic.readers.parsing.objects import array_matrix, is_a
from triadic.readers.parsing.sheet import Sheet, as_text

LIST_WIDTH = 3  # a square table no wider than this is as likely a list of source, target, count


def network_table(frame: Frame, options: Options) -> Sheet | Matrix:
    """With its row names in a first column, if they name nodes or meetings."""
    name, table = frame.name, with_whole_ids(frame, options)
    height, width = table.shape
    if options.meetings_in_matrix and frame.matrix:
        return frame.matrix
    if options.meetings_in_matrix and height and width:
        # The names are in the index, unless that only numbers rows which begin with a name.
        with_index = not is_numbering(table.index) or table.iloc[:, 0].isin([0, 1]).all()
        table = table.rename_axis(None) if table.index.nlevels == 1 else table
        return frame_sheet(table, name, with_index)
    if is_bare_square(table):
        return array_matrix(table, name)
    labelled_alike = False
    if height == width:
        rows, columns = ([as_text(label) for label in axis] for axis in table.axes)
        # R calls the columns of any table X1, X2, ..., and numbers its rows.
        if width > LIST_WIDTH or not headers.is_stand_in(columns):
            columns = headers.without_r_marks(columns, rows)
        labelled_alike = sorted(columns) == sorted(rows)
    return frame_sheet(table, name, with_index=labelled_alike)


def is_numbering(axis: Any) -> bool:
    return is_a(axis, "pandas", "RangeIndex")


def is_bare_square(table: Any) -> bool:
    return all(map(is_numbering, table.axes)) and table.shape[0] == table.shape[1] > LIST_WIDTH


def with_row_names_first(sheet: Sheet) -> Sheet:
    """For a matrix, whose row names pandas writes last in Parquet."""
    if not sheet.ends_in_row_names:
        return sheet
    moved = sheet.pick([-1, *range(len(sheet.columns) - 1)])
    return replace(moved, header=["", *moved.header[1:]])


def with_whole_ids(frame: Frame, options: Options) -> Any:
    """The table; with the codes of its ends, if their labels would split a node in two."""
    if frame.codes is None:
        return frame.table
    ends = _ends(list(frame.table.columns), options)
    if not _splits_a_node(frame.table[ends], frame.codes[ends]):
        return frame.table
    log.info(f"{frame.name}: its ends are labelled only in part, so the nodes go by number.")
    return frame.table.assign(**{end: frame.codes[end] for end in ends})


def _ends(header: list[str], options: Options) -> list[str]:
    named = [find_name(name, header) for name in f"{options.source},{options.target}".split(",")]
    if options.meetings:  # its codes are no nodes
        return list(dict.fromkeys(filter(None, named)))
    usual = [header[k] for pair in headers.find_ends(header) for k in pair]
    return list(dict.fromkeys(filter(None, named))) or list(dict.fromkeys(usual)) or header[:2]


def _splits_a_node(labelled: Any, codes: Any) -> bool:
    """Whether one number has a label in one column and none in another."""
    bare: set[float] = set()
    named: set[float] = set()
    for name in codes.select_dtypes("number"):
        for code, text in set(zip(codes[name], labelled[name], strict=True)):
            (named if isinstance(text, str) else bare).add(code)
    return bool(bare & named)
