"""Saying each note once on a page.

Tables and figures are made apart, and each brings all its notes. On a page, a sentence that was
already said gives way to a link to its place, so no table loses a caveat. The notes are numbered
within their section.
"""

import html
import re
import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from triadic.views.pages.blocks import Block, Sections

LONG = 60  # characters; a shorter sentence may well recur with another meaning
QUOTED = 41  # characters of a sentence in a link to it, which keeps the link itself short
# How often a sentence may stand. A second dataset's answer reads better whole.
MOST = {"note": 1, "caption": 1, "answer": 2, "alert": 2, "text": 2}


def sentences_of(text: str) -> list[str]:
    """
    >>> sentences_of("It is 0.5. Stars: * p < 0.05, . p < 0.1. Done.")
    ['It is 0.5.', 'Stars: * p < 0.05, . p < 0.1.', 'Done.']
    """
    return re.split(r"(?<=\S[.?!])\s+", text.strip())


def without_repeats(sections: Sections) -> Sections:
    said = _Said()
    return {
        heading: said.blocks(number, blocks)
        for number, (heading, blocks) in enumerate(sections.items(), 1)
    }


class _Place(NamedTuple):
    """Of a paragraph. The `position` counts those of its kind in its section."""

    kind: str
    section: int
    position: int

    @property
    def number(self) -> str:
        return f"{self.section}.{self.position}"

    def link(self, words: str) -> str:
        return f'<a href="#{self.kind}{self.number}">{html.escape(words)}</a>'


def _see_also(sentences: Mapping[_Place, str]) -> Block:
    """Notes go by their numbers, and any other paragraph by how its repeated sentence begins."""
    ranges: list[list[_Place]] = []
    for place in sorted(place for place in sentences if place.kind == "note"):
        if ranges and ranges[-1][-1] == place._replace(position=place.position - 1):
            ranges[-1][1:] = [place]
        else:
            ranges.append([place])
    notes = ", ".join("–".join(end.link(end.number) for end in ends) for ends in ranges)
    targets = [f"note{'s' * (sum(map(len, ranges)) > 1)} {notes}"] if notes else []
    for place, sentence in sentences.items():
        if place.kind != "note":
            start = textwrap.shorten(sentence, QUOTED, placeholder=" …")
            targets.append(place.link(f"“{start}”") + " above")
    words = " ".join(f"See also {target}." for target in targets)
    return Block("markup", f'<p class="also">{words}</p>')


@dataclass
class _Said:
    """What a page has said so far."""

    times: Counter[str] = field(default_factory=Counter)
    first: dict[str, _Place] = field(default_factory=dict)
    paragraphs: Counter[tuple[int, str]] = field(default_factory=Counter)  # by section and kind

    def blocks(self, section: int, blocks: Sequence[Block]) -> list[Block]:
        shown = []
        for kind, run in groupby(blocks, key=lambda block: block.kind):
            if kind == "note":  # a table's notes share one line of links
                shown += self._paragraphs(section, list(run))
            elif kind in MOST:
                shown += [kept for block in run for kept in self._paragraphs(section, [block])]
            else:
                shown += [replace(each, parts=self.blocks(section, each.parts)) for each in run]
        return shown

    def _paragraphs(self, section: int, paragraphs: Sequence[Block]) -> list[Block]:
        """What is new in them, and then the links to the rest."""
        shown = []
        repeated: dict[_Place, str] = {}
        for block in paragraphs:
            kept, dropped = self._sorted(sentences_of(block.content), MOST[block.kind])
            # A short sentence may first have stood in a note about something else.
            for sentence in [each for each in dropped if len(each) >= LONG] or dropped:
                repeated.setdefault(self.first[sentence], sentence)
            if kept:
                shown.append(self._paragraph(section, block.kind, kept))
        return [*shown, _see_also(repeated)] if repeated else shown

    def _sorted(self, sentences: list[str], most: int) -> tuple[list[str], list[str]]:
        """Those to keep, and those to drop. A short one goes with the sentence that it follows."""
        if all(self.times[sentence] >= most for sentence in sentences):
            return [], sentences
        kept, dropped, is_dropped = [], [], False
        for sentence in sentences:
            is_dropped = self.times[sentence] >= most and (len(sentence) >= LONG or is_dropped)
            if is_dropped:
                dropped.append(sentence)
            else:
                kept.append(sentence)
        return kept, dropped

    def _paragraph(self, section: int, kind: str, sentences: list[str]) -> Block:
        self.paragraphs[section, kind] += 1
        place = _Place(kind, section, self.paragraphs[section, kind])
        for sentence in sentences:
            self.times[sentence] += 1
            self.first.setdefault(sentence, place)
        return Block(kind, " ".join(sentences), number=place.number)
