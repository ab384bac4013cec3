"""Gephi's notation for the times at which an edge exists."""

import re


def groups_of(text: str) -> list[list[str]]:
    """The values in each pair of brackets."""
    groups = re.findall(r"[\[(]([^\[\]()]+)[\])]", text)
    return [[value.strip() for value in group.split(",")] for group in groups]


def starts_of(text: str, intervals: bool) -> list[str]:
    """Each timestamp, or the start of each interval.

    >>> starts_of("<[1, 3]>", intervals=False), starts_of("<[1, 3]; [5, 6]>", intervals=True)
    (['1', '3'], ['1', '5'])
    """
    groups = groups_of(text) if text else []
    return [value for group in groups for value in (group[:1] if intervals else group)]
