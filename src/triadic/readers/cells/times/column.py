"""A column of times, before and after it is read."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from triadic.core.events import Kind
from triadic.core.network import Array
from triadic.errors import TriadicError

DAY = 86_400
MICRO = 1_000_000  # clock times are rounded to microseconds, so that all spellings give one float


@dataclass(frozen=True)
class Column:
    name: str
    texts: Any  # an Arrow array
    where: Callable[[int], str]
    seconds: float | None = None  # the unit, if its type declares that it holds durations

    def error(self, wrong: Array, cause: str) -> TriadicError:
        """An error at the first of the rows that are marked as wrong."""
        row = int(wrong.argmax())
        text = self.texts[row].as_py()[:40]
        return TriadicError(f"{self.where(row)}: the time {text!r} {cause}.")


@dataclass(frozen=True)
class Times:
    value: Array
    kind: Kind
    how: str
    zones: tuple[int, ...] = ()  # the clock's offsets from UTC in seconds, where they are known
    order: str | None = None  # of day and month, if the column settles it

    def shown(self, time: float) -> str:
        return str(np.datetime64(int(time), "s")) if self.kind == "clock" else f"{time:.15g}"
