"""Advice on what to type next. It helps in a terminal, and has no place in a manuscript."""

import re

from triadic.views.pages.repeats import sentences_of

TO_TYPE = re.compile(r"(^|[ (])(--[a-z]|triadic (fit|explain|pool|timeline)\b)")
ASIDE = re.compile(r" \(--[a-z][^)]*\)")


def without_advice(text: str) -> str:
    """Each sentence up to its first clause that names a flag or a command.

    >>> without_advice("Report the test (--test 999). Use --xi fitted. It is 0; --test says more.")
    'Report the test. It is 0.'
    """
    if not TO_TYPE.search(text):
        return text
    kept = []
    for sentence in sentences_of(ASIDE.sub("", text)):
        if flag := TO_TYPE.search(sentence):
            end = max(sentence.rfind(mark, 0, flag.end()) for mark in (": ", "; "))
            sentence = f"{sentence[:end]}." if end > 0 else ""
        kept.append(sentence)
    return " ".join(filter(None, kept))
