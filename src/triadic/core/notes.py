"""What qualifies a result, as a kind with its facts. Only the views put a note into words.

To add a kind, list it here and give it a sentence in `views/sentences/notes.py`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

Kind = Literal[
    # Of a fit's errors
    "closure from counts",
    "degree from counts",
    "term from counts",
    "robust errors",
    "no robust errors",
    "too few for robust errors",
    "overdispersed",
    # Of its data and its model
    "amounts",
    "meetings",
    "unlabelled",
    "exposure",
    "exposure twice",
    "left out",
    "only tied pairs",
    "value of a node",
    "several labels",
    "reference pairs",
    "empty pairs",
    "urn overdrawn",
    "poor approximation",
    "urn settings unused",
    "chosen by qaic",
    "chosen by aic",
    # Of its test
    "omitted by null",
    "no reciprocity",
    "test not run",
    # Of a term, in one network of a pool
    "nobody alike",
    "all alike",
    # Of a ratio
    "reference",
    "no edges",
    "no base",
    "unit too large",
    "unit too small",
    "no maximum",
    "ratio over limit",
    "without unlabelled",
    "without terms",
    "without trait",
    # Of a ratio's interval
    "interval declined",
    "too few for interval",
    # Only in saved files, with their sentences: a kind of version 0.5.0, and one that was not saved
    "narrow gap",
    "other",
]


@dataclass(frozen=True)
class Note:
    """The `facts` fill the gaps in its kind's sentence. Each is a number, a text or a list."""

    kind: Kind
    facts: Mapping[str, Any] = field(default_factory=dict)
    # A note that was saved with its sentence keeps that, whatever later releases would say.
    saved_words: str | None = field(default=None, compare=False)

    def to_dict(self) -> dict[str, Any]:
        return {"kind": self.kind, **self.facts}

    @classmethod
    def from_dict(cls, record: Mapping[str, Any], words: str | None = None) -> "Note":
        facts = dict(record)
        return cls(facts.pop("kind"), facts, words)
