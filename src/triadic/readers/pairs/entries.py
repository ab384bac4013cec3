"""The entries of a file of pairs, before they are matched with a network."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from triadic.core.network import Array
from triadic.readers.cells.memberships import PRESENT
from triadic.readers.cells.missing import MISSING
from triadic.readers.cells.numbers import ANSWERS, parse_texts
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import all_match, is_in

WORDS = ANSWERS | dict.fromkeys(PRESENT, 1)
NO_NUMBER = np.inf  # refused as an infinite value is, but only if its pair is in the network


@dataclass(frozen=True)
class Entries:
    """Their ends are positions in `labels`. A missing value is NaN."""

    name: str
    how: str  # for the line that reports the file
    labels: Sequence[str]
    source: Array
    target: Array
    value: Array
    describe: Callable[[int], tuple[str, str]]  # the place and the text of an entry
    is_matrix: bool = False
    is_two_mode: bool = False  # whether it is a matrix whose rows and columns are different nodes
    labelled: bool = True
    rest_is_zero: bool = False  # whether two of its labels without an entry have the value 0
    directed: bool | None = None  # None if the source does not say

    def keep(self, wanted: Array) -> "Entries":
        if wanted.all():
            return self
        kept, describe = np.flatnonzero(wanted), self.describe
        return replace(
            self,
            source=self.source[kept],
            target=self.target[kept],
            value=self.value[kept],
            describe=lambda entry: describe(kept[entry]),
        )


def values_of(
    texts: Any, where: Callable[[int], str], options: Options, decimal: str | None = None
) -> Array:
    """NA can be no number, so it is missing whatever --missing lists."""
    missing = is_in(texts, options.missing_values.union(MISSING))
    # Among numbers, an "n" or an "x" is a slip.
    words = WORDS if all_match(texts, r"^(\D*|0)$") else {}
    values = parse_texts(texts, options.decimal or decimal, where, words)
    return np.where(missing, np.nan, np.where(np.isnan(values), NO_NUMBER, values))
