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


def without_absences(matrix: Matrix, options: Options) -> tuple[Matrix, Array]:
    """The matrix without what is unknown of absent people, and which of them nobody names."""
    matrix, unknown = _decoded(matrix, options)
    off = matrix.row != matrix.column
    size = matrix.shape[0]
    absent = np.bincount(matrix.row[unknown & off], minlength=size) == size - 1
    # Any other missing cell stays, and is then refused.
    explained = absent[matrix.row] | absent[matrix.column] | ~off | np.isfinite(matrix.value)
    gone = unknown & explained
    if not gone.any():
        return matrix, np.zeros(0, int)
    kept = matrix.at(np.flatnonzero(~gone))
    named = np.bincount(kept.column[kept.row != kept.column], minlength=size) > 0
    names = matrix.names(0)
    for who, fate in (
        (absent & ~named, "they are left out"),
        (absent & named, "others name them, so they stay, and their own ties count as 0"),
    ):
        if who.any():
            listed = headers.listed(picked(names, np.flatnonzero(who)))
            log.warning(f"{matrix.name}: the whole row is missing for {listed}; {fate}.")
    return kept, np.flatnonzero(absent & ~named)


def _decoded(matrix: Matrix, options: Options) -> tuple[Matrix, Array]:
    """With Siena's ones as 1; and which entries are missing, or Siena's zeros."""
    unknown = np.isnan(matrix.value)
    for entry in np.flatnonzero(unknown).tolist():
        unknown[entry] = matrix.describe(entry)[1] in options.missing_values
    coded = np.isin(matrix.value, (STRUCTURAL_ZERO, STRUCTURAL_ONE))
    if options.count == "siena":
        ones = np.where(matrix.value == STRUCTURAL_ONE, 1, matrix.value)
        return replace(matrix, value=ones), unknown | (matrix.value == STRUCTURAL_ZERO)
    is_binary = (coded | unknown | np.isin(matrix.value, (0, 1))).all() and (
        matrix.value == 1
    ).any()
    if coded.any() and is_binary and not options.scale:
        place, text = matrix.describe(int(coded.argmax()))
        raise TriadicError(
            f"{place}: among nothing but 0 and 1, {text} looks like Siena's code for a structural "
            "0 or 1. Give --count siena to read it so, or --scale 1 if it is a count."
        )
    return matrix, unknown
