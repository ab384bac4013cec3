"""What a page is made of, before it becomes HTML."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Block:
    """One part of a page. Its `kind` says what the other fields are:

    - a heading, text, answer, alert, note or caption: `content` is plain text;
    - a listing: `content` is plain text, under its `label`;
    - markup: `content` is HTML;
    - a picture: `content` is a PNG in base 64, `label` describes it, and `parts` are its caption;
    - a table or a group: it consists of its `parts`;
    - a slot: `content` is its name, `label` its key, and `parts` stand there until it is filled.
    """

    kind: str
    content: str = ""
    label: str = ""
    parts: Sequence["Block"] = ()
    number: str = ""  # of a paragraph, once it has its place on a page
    is_wide: bool = False  # of a picture: whether a phone would shrink its text too far

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "Block":
        return cls(**{**record, "parts": list(map(cls.from_dict, record["parts"]))})


Sections = Mapping[str, Sequence[Block]]  # by their headings
