"""--pick: one of the several networks that a file holds."""

import os
from collections.abc import Iterable, Sequence
from statistics import mode

from triadic.errors import TriadicError, find_name
from triadic.readers.cells import headers

LISTED = 12  # titles that a message shows


class SeveralError(TriadicError):
    """A file holds several networks, and none of them was picked."""

    def __init__(self, holds: str, remedy: str = "") -> None:
        super().__init__(f"{holds} {remedy}")
        self.holds = holds


def choose(origin: str, titles: Sequence[str], kinds: str, pick: str | None) -> int | list[int]:
    """The position of the one that is picked, by title or by number from 1; or those of "all"."""
    if pick is None and len(titles) == 1:
        return 0
    found = find_name(pick, titles) if pick else None
    if found is not None and titles.count(found) == 1:
        return titles.index(found)
    if pick and pick in [str(number) for number in range(1, len(titles) + 1)]:
        return int(pick) - 1
    if pick and pick.rpartition("/")[2] == "all":  # all of them, or all in one of R's lists
        folder = pick.removesuffix("all")
        if every := [k for k, title in enumerate(titles) if title.startswith(folder)]:
            return every
    how_many = "only this" if len(titles) == 1 else f"{len(titles):,} {kinds}"
    holds = f"{origin} holds {how_many}: {_numbered(titles)}."
    folders = [title[: title.rfind("/") + 1] for title in titles]
    waves = headers.quoted(f"{mode(folders or [''])}all")
    flag = "--sheet" if kinds == "sheets" else "--pick"
    remedy = f"Pick one by name or number, as in {flag} 1; or, for waves, {flag} {waves}."
    if pick is not None:
        holds += f" {pick[:80]!r} is not one of them."
    raise SeveralError(holds, remedy)


def path_and_pick(text: str) -> tuple[str, str | None]:
    """FILE:OBJECT as its two parts. A colon may also belong to the path, as on Windows."""
    if not os.path.exists(text):
        for colon in (k for k, mark in enumerate(text) if mark == ":"):
            if os.path.isfile(text[:colon]):
                return text[:colon], text[colon + 1 :]
    return text, None


def _numbered(titles: Iterable[str]) -> str:
    shown = [f"({number}) {title[-40:]}".strip() for number, title in enumerate(titles, 1)]
    return ", ".join(shown[:LISTED]) + ", ..." * (len(shown) > LISTED)
