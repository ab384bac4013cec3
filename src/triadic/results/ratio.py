"""How many times as often a term makes a pair interact."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from triadic.core.notes import Note
from triadic.results.saved_notes import recognised

NUMBERS = ("ratio", "ci_low", "ci_high")


@dataclass(frozen=True)
class Ratio:
    """With its robust 95% interval. The `caveats` say why a part is missing, or what limits it."""

    term: str
    ratio: float | None = None
    ci_low: float | None = None
    ci_high: float | None = None
    caveats: tuple[Note, ...] = ()
    saved_words: str | None = field(default=None, compare=False)  # of all its caveats together

    @property
    def is_reference(self) -> bool:
        """Whether it is 1 by definition, as the other pairs of groups are set against it."""
        return any(note.kind == "reference" for note in self.caveats)

    def to_dict(self) -> dict[str, Any]:
        record = {key: getattr(self, key) for key in ("term", *NUMBERS)}
        if self.caveats:
            record["caveats"] = [note.to_dict() for note in self.caveats]
        return record

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Ratio":
        caveats, words = tuple(map(Note.from_dict, record.get("caveats", ()))), record.get("note")
        if words and not caveats:
            caveats = (recognised(words),)
        ratio, low, high = (record[key] for key in NUMBERS)
        return cls(record["term"], ratio, low, high, caveats, words)
