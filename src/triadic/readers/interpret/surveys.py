"""What a survey's matrix holds besides counts: people who were absent, and Siena's codes."""

from dataclasses import replace

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.options import Options
from triadic.readers.parsing.content import Matrix
from triadic.readers.parsing.sheet import picked

STRUCTURAL_ZERO, STRUCTURAL_ONE = 10, 11  # in Siena
SURVEY_CODES = (0, 1, 2, 6, 9)  # what often stands beside those: two kinds of tie, and missing


def without_absences(matrix: Matrix, options: Options) -> tuple[Matrix, Array, Array]:
    """The matrix without the absent whom nobody names, who those are, and its missing counts."""
    matrix, is_missing = _decoded(matrix, options)
    size, side = matrix.shape[0], np.sign(matrix.column - matrix.row)
    is_structural = is_missing & (matrix.value == STRUCTURAL_ZERO)
    blank = is_missing & (side == 0)
    # R prints a symmetric matrix with one triangle as NA.
    if not options.directed and abs(side[is_missing].sum()) == size * (size - 1) // 2:
        blank = is_missing
    missing = is_missing & ~blank
    absent = np.bincount(matrix.row[missing], minlength=size) == size - 1
    named = np.bincount(matrix.column[~is_missing & (side != 0)], minlength=size) > 0
    for who, fate in (
        (absent & ~named, "they are left out"),
        (absent & named, "others name them, so they stay, and their own ties are unknown"),
    ):
        if who.any():
            listed = headers.listed(picked(matrix.names(0), np.flatnonzero(who)))
            log.warning(f"{matrix.name}: the whole row is missing for {listed}; {fate}.")
    gone = absent & ~named
    kept = np.flatnonzero(~(blank | is_structural | gone[matrix.row] | gone[matrix.column]))
    return matrix.at(kept), np.flatnonzero(gone), missing[kept]


def _decoded(matrix: Matrix, options: Options) -> tuple[Matrix, Array]:
    """With Siena's ones as 1; and which entries are missing, or Siena's zeros."""
    unknown = np.isnan(matrix.value)
    for entry in np.flatnonzero(unknown).tolist():
        text, is_loop = matrix.describe(entry)[1], matrix.row[entry] == matrix.column[entry]
        # statnet leaves the diagonal NA, whatever else --missing names.
        unknown[entry] = text in options.missing_values or (is_loop and text == "nan")
    coded = np.isin(matrix.value, (STRUCTURAL_ZERO, STRUCTURAL_ONE))
    if options.count == "siena":
        marks = [float(mark) for mark in options.missing_values if mark.isdecimal()]
        unknown |= np.isin(matrix.value, [STRUCTURAL_ZERO, *marks])
        ones = np.where(matrix.value == STRUCTURAL_ONE, 1, matrix.value)
        if (large := ~unknown & (ones > 1)).any():
            entry = int(large.argmax())
            place, text = matrix.describe(entry)[0], f"{matrix.value[entry]:g}"
            log.warning(f"{place}: {text} is a count. If it means missing, give --missing {text}.")
        return replace(matrix, value=ones), unknown
    others = matrix.value[~(coded | unknown)]
    if coded.any() and 1 in others and np.isin(others, SURVEY_CODES).all() and not options.scale:
        place, text = matrix.describe(int(coded.argmax()))
        message = (
            f"{place}: {text} looks like Siena's code for a structural 0 or 1. Give --count siena "
            "to read it so, or --scale 1 if it is a count."
        )
        if others.max() == 1 and options.count != "none":
            raise TriadicError(message)
        log.warning(message)
    return matrix, unknown
