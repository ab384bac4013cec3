"""What interpretation gives, whatever the source was."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from triadic.core.messages import log
from triadic.core.network import Array, Attribute, Meetings, Rows
from triadic.readers.cells.times.column import Times
from triadic.readers.kinds import Kind
from triadic.readers.parsing.sheet import distinct

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True)
class Timing:
    """The entries' times, or why they cannot be used, or neither if the source has none."""

    columns: Sequence[str] = ()
    times: Times | None = None
    fault: str | None = None
    others: Sequence[Any] = ()  # columns of times that were not read, as text

    def at(self, entries: Array) -> "Timing":
        """`entries` are positions, or else a mask."""
        times = self.times and replace(self.times, value=self.times.value[entries])
        rows = np.flatnonzero(entries) if entries.dtype == bool else entries
        return replace(self, times=times, others=[column.take(rows) for column in self.others])

    def moments(self) -> Iterator[Array]:
        """For each column of times, codes that are equal where the times are."""
        if self.times:
            yield np.unique(self.times.value, return_inverse=True)[1]
        yield from (distinct(column)[0] for column in self.others)

    @property
    def how(self) -> str:
        """For the line that reports what was read."""
        if not self.columns:
            return ""
        return f", time: {' '.join(self.columns)} [{self.times.how if self.times else 'unusable'}]"


@dataclass
class Ties:
    """Entries between positions in `nodes`, with their counts."""

    name: str
    nodes: Sequence[str]
    source: Array
    target: Array
    value: Array
    directed: bool
    how: str
    attributes: dict[str, Attribute] = field(default_factory=dict)
    conflicts: dict[str, dict[int, str]] = field(default_factory=dict)  # attribute, node: cause
    labelled: bool = True
    absent: Sequence[int] = ()  # nodes that were not observed; they go once all have their names
    covariates: Mapping[str, Rows] = field(default_factory=dict)
    exposure: Rows | None = None
    meetings: Meetings | None = None  # if given, they make the counts
    timing: Timing = field(default_factory=Timing)  # of the entries
    kinds: set[Kind] = field(default_factory=set)  # of source, as far as its content shows
    has_order: bool = False  # whether a pair may have entries in both orders, even if undirected
    added_up: bool = False  # whether pairs were listed both ways, and their counts summed
    unobserved: Array | None = None  # which entries have a missing count; their value is 0

    def keep(self, entries: Array) -> None:
        """`entries` is a mask."""
        self.source, self.target = self.source[entries], self.target[entries]
        self.value, self.timing = self.value[entries], self.timing.at(entries)
        if self.unobserved is not None:
            self.unobserved = self.unobserved[entries]

    def matrix(self, entries: Array | slice = slice(None)) -> "csr_array":
        """The values of these entries, added up by source and target."""
        from scipy.sparse import csr_array

        ends = self.source[entries], self.target[entries]
        return csr_array((self.value[entries], ends), (len(self.nodes),) * 2)

    def drop_conflicts(self) -> None:
        """Columns that give one node two values may well describe the edges instead."""
        for name, conflicts in self.conflicts.items():
            if conflicts:
                log.warning(next(iter(conflicts.values())))
                del self.attributes[name]
