"""Advice on what to type next. It helps in a terminal, and has no place in a manuscript."""

from typing import Self


class Advised(str):
    """Sentences joined into one text, which knows its `finding`: all of it but the advice.

    >>> text = Advised("It is not tested.", advice="Add --test.")
    >>> text, finding(Advised(text, "It is 0."))
    ('It is not tested. Add --test.', 'It is not tested. It is 0.')
    """

    finding: str

    def __new__(cls, *sentences: str, advice: str = "") -> Self:
        text = super().__new__(cls, " ".join(filter(None, [*sentences, advice])))
        text.finding = " ".join(filter(None, map(finding, sentences)))
        return text


def finding(text: str) -> str:
    return text.finding if isinstance(text, Advised) else text
