"""How many times as often a term makes a pair interact."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from triadic.core.notes import Note
from triadic.results.saved_notes import recognised

NUMBERS = ("ratio", "ci_low", "ci_high")
LEVEL = 0.95
LARGEST_LOG = 700  # its exponential is still a float
SMALLEST_LOG = 1e-5  # a ratio nearer to 1 is hard to read


@dataclass(frozen=True)
class Ratio:
    """With its robust 95% interval. The `caveats` say why a part is missing, or what limits it."""

    term: str
    ratio: float | None = None
    ci_low: float | None = None
    ci_high: float | None = None
    caveats: tuple[Note, ...] = ()
    saved_words: str | None = field(default=None, compare=False)  # of all its caveats together
    against: str | None = None  # what it is set against: a category, or "0" if it is 0 or 1

    @classmethod
    def from_log(
        cls, term: str, estimate: float, low: float | None, high: float | None, why_no_ends: Note
    ) -> "Ratio":
        if max(abs(estimate), high or 0) > LARGEST_LOG:
            return cls(term, caveats=(Note("unit too large"),))
        if low is None or high is None:
            return cls(term, math.exp(estimate), caveats=(why_no_ends,))
        caveats = (Note("unit too small"),) if max(-low, high) < SMALLEST_LOG else ()
        return cls(term, math.exp(estimate), math.exp(low), math.exp(high), caveats)

    def without_interval(self, why: Note) -> "Ratio":
        if self.ci_low is None:
            return self
        return replace(self, ci_low=None, ci_high=None, caveats=(why, *self.caveats))

    @property
    def is_of_trait(self) -> bool:
        return self.term.partition(":")[0] in ("trait", "sender", "receiver")

    @property
    def is_reference(self) -> bool:
        """Whether it is 1 by definition, as the other pairs of groups are set against it."""
        return any(note.kind == "reference" for note in self.caveats)

    def to_dict(self) -> dict[str, Any]:
        record = {key: getattr(self, key) for key in ("term", *NUMBERS)}
        if self.against:
            record["against"] = self.against
        if self.caveats:
            record["caveats"] = [note.to_dict() for note in self.caveats]
        return record

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Ratio":
        caveats, words = tuple(map(Note.from_dict, record.get("caveats", ()))), record.get("note")
        if words and not caveats:
            caveats = (recognised(words),)
        ratio, low, high = (record[key] for key in NUMBERS)
        return cls(record["term"], ratio, low, high, caveats, words, record.get("against"))
