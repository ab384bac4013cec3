"""Saying each note once on a page.

Tables and figures are made apart, and each brings all its notes. On a page, a sentence that was
already said gives way to a link to its place, so no table loses a caveat. The notes are numbered
within their section, and a page that has been through this once comes out the same again.
"""

import html
import re
import textwrap
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

LONG = 60  # characters; a shorter sentence may well recur with another meaning
QUOTED = 41  # characters of a sentence in a link to it, which keeps the link itself short
# How often a sentence may stand. A second dataset's answer reads better whole.
MOST = {"note": 1, "caption": 1, "answer": 2, "alert": 2, "text": 2}

# Users' text is escaped, and so cannot hold these marks.
SECTION = re.compile(r'<section id="part(\d+)">.*?</section>', re.DOTALL)
PARAGRAPH = re.compile(rf'<p class="({"|".join(MOST)})"[^>]*>(?:<small>)?([^<]*)(?:</small>)?</p>')
# A table's notes in a row, or else one paragraph.
RUN = re.compile(rf'(?:<p class="note".*?</p>\n)+|{PARAGRAPH.pattern}')


def sentences_of(text: str) -> list[str]:
    """
    >>> sentences_of("It is 0.5. Stars: * p < 0.05, . p < 0.1. Done.")
    ['It is 0.5.', 'Stars: * p < 0.05, . p < 0.1.', 'Done.']
    """
    return re.split(r"(?<=\S[.?!])\s+", text.strip())


def without_repeats(page: str) -> str:
    return SECTION.sub(_Said().section, page)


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


def _see_also(sentences: Mapping[_Place, str]) -> str:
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
    return f'<p class="also">{" ".join(f"See also {target}." for target in targets)}</p>\n'


@dataclass
class _Said:
    """What a page has said so far."""

    times: Counter[str] = field(default_factory=Counter)
    first: dict[str, _Place] = field(default_factory=dict)
    paragraphs: Counter[tuple[int, str]] = field(default_factory=Counter)  # by section and kind

    def section(self, found: re.Match[str]) -> str:
        return RUN.sub(partial(self._run, int(found[1])), found[0])

    def _run(self, section: int, found: re.Match[str]) -> str:
        markup = ""
        repeated: dict[_Place, str] = {}
        for kind, content in PARAGRAPH.findall(found[0]):
            kept, dropped = self._sorted(sentences_of(html.unescape(content)), MOST[kind])
            # A short sentence may first have stood in a note about something else.
            for sentence in [each for each in dropped if len(each) >= LONG] or dropped:
                repeated.setdefault(self.first[sentence], sentence)
            if kept:
                markup += self._paragraph(section, kind, kept)
        return markup + _see_also(repeated) if repeated else markup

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

    def _paragraph(self, section: int, kind: str, sentences: list[str]) -> str:
        self.paragraphs[section, kind] += 1
        place = _Place(kind, section, self.paragraphs[section, kind])
        for sentence in sentences:
            self.times[sentence] += 1
            self.first.setdefault(sentence, place)
        start = f'<p class="{kind}" id="{kind}{place.number}" data-number="{place.number}">'
        return f"{start}{html.escape(' '.join(sentences))}</p>" + "\n" * (kind == "note")
