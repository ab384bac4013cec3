"""The traits of the nodes, as the columns of a regression."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from triadic.core.network import Array, Network
from triadic.errors import TriadicError
from triadic.models.terms.absdiff import as_numbers

MOST_CATEGORIES = 50  # more are names, and no categories


class Column(NamedTuple):
    trait: str
    category: str | None  # None for a number
    values: Array  # per node; NaN where the trait is missing


class Traits(NamedTuple):
    """A number has one column. Each category has one too, in alphabetical order."""

    columns: list[Column]

    @classmethod
    def of(cls, net: Network, names: Sequence[str]) -> "Traits":
        return cls([column for name in names for column in _columns(net, name)])

    @property
    def lacking(self) -> Array:
        """Which nodes lack a value of some trait."""
        return np.isnan(sum(column.values for column in self.columns))


def _columns(net: Network, name: str) -> list[Column]:
    codes, levels = net.attribute(name)
    used = np.unique(codes[codes >= 0])
    if len(used) < 2:
        raise TriadicError(f"The trait {name!r} does not differ between the nodes. Drop it.")
    numbers = as_numbers(levels)
    words = used[~np.isfinite(numbers[used])]
    if not len(words):
        return [Column(name, None, numbers[codes])]
    if len(words) < len(used) / 2 or len(used) > MOST_CATEGORIES:
        node = net.nodes[int(np.argmax(codes == words[0]))]
        raise TriadicError(
            f"The trait {name!r} has {len(used):,} different values, but node {node!r} has "
            f"{levels[words[0]]!r}, which is no number. Correct it, mark it with --missing, or "
            "settle the decimal mark with --decimal. For categories, write each as a word, and "
            f"use at most {MOST_CATEGORIES}."
        )
    ordered = sorted(used, key=lambda code: levels[code])
    return [Column(name, levels[k], np.where(codes < 0, np.nan, codes == k)) for k in ordered]
