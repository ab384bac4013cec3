"""The errors that users are meant to read."""

from collections.abc import Iterable
from difflib import get_close_matches
from numbers import Integral
from typing import Any


class TriadicError(ValueError):
    """A `ValueError` for a problem that the user can mend. It gives the cause and the remedy."""

    @property
    def cause(self) -> str:
        """The first sentence."""
        return str(self).partition(". ")[0].rstrip(".") + "."


class FitError(TriadicError):
    """The likelihood has no maximum, or it was not reached. `terms` names the culprits."""

    def __init__(
        self, message: str, terms: Iterable[str] = (), falling: Iterable[str] = ()
    ) -> None:
        super().__init__(message)
        self.terms = tuple(terms)
        self.falling = tuple(falling)  # the terms whose estimate is minus infinity


class LimitError(TriadicError):
    """The work is above the limit that the user allows."""


class TooSmallError(TriadicError):
    """What was read is too small to hold a two-path."""


class NotRunError(TriadicError):
    """A saved file records why its result could not be made."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C, after a part of the work was done. Its argument is the result so far."""


def require_whole(**numbers: tuple[Any, int]) -> None:
    """Each argument is a value, or None, and the least that it may be."""
    for name, (value, least) in numbers.items():
        whole = isinstance(value, Integral) and not isinstance(value, bool)
        if value is not None and not (whole and value >= least):
            raise TriadicError(f"{name} must be a whole number of at least {least}, not {value!r}.")


def suggest(name: str, valid: Iterable[str], likeness: float = 0.5) -> str:
    """Offer the nearest valid name, then list the choices."""
    choices = list(valid)
    if not choices:
        return "There are none."
    nearest = get_close_matches(name, choices, n=1, cutoff=likeness)
    hint = f"Did you mean {nearest[0]!r}? " if nearest else ""
    more = ", ..." if len(choices) > 20 else ""
    return f"{hint}Choose from: {', '.join(choices[:20])}{more}."


def find_name(name: str, valid: Iterable[str]) -> str | None:
    """Match a name exactly or, if that leaves one candidate, in any case."""
    choices = list(valid)
    if name in choices:
        return name
    alike = [choice for choice in choices if choice.casefold() == name.strip().casefold()]
    return alike[0] if len(alike) == 1 else None
