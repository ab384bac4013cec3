"""Public functions that share groups of keywords, and still show each one.

A group is a TypedDict whose docstring describes its keys. Type checkers read it through `Unpack`.
"""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar, get_args

from triadic.errors import TriadicError, suggest

P = ParamSpec("P")
R = TypeVar("R")
SLIP = 0.7  # how alike two names must be for one to pass as a misspelling of the other


def spelled_out(
    *groups: type, defaults: object = None
) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Put the groups' keywords into a function's signature and docstring, and refuse any others.

    The function also takes 19.0 for 19, because R sends every number as a float.
    """

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        signature = inspect.signature(function)
        known = {name: p for name, p in signature.parameters.items() if p.kind != p.VAR_KEYWORD}
        for group in groups:
            for name, kind in group.__annotations__.items():
                shown = {"default": getattr(defaults, name, None), "annotation": kind}
                known[name] = inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, **shown)
        signature = signature.replace(parameters=list(known.values()))

        @wraps(function)
        def checked(*arguments: P.args, **keywords: P.kwargs) -> R:
            for name in sorted(keywords.keys() - known.keys()):
                hint = suggest(name, known, SLIP)
                raise TriadicError(f"Unknown argument {name!r} for {function.__name__}. {hint}")
            given = signature.bind(*arguments, **keywords).arguments
            whole = {name: _whole(value, known[name].annotation) for name, value in given.items()}
            return function(**whole)  # type: ignore[call-arg]

        checked.__signature__ = signature  # type: ignore[attr-defined]
        checked.__doc__ = _with_entries(inspect.getdoc(function) or "", groups)
        return checked

    return decorate


def _whole(value: Any, kind: Any) -> Any:
    takes_floats = float in (kind, *get_args(kind))
    is_whole = isinstance(value, float) and value.is_integer()
    return int(value) if is_whole and not takes_floats else value


def _with_entries(docstring: str, groups: tuple[type, ...]) -> str:
    """Each group's entries follow its first line, and go at the end of the parameters."""
    entries = [(inspect.getdoc(group) or "").partition("\n\n")[2] for group in groups]
    return docstring.replace("\n\nReturns\n", "\n".join(["", *entries, "", "Returns", ""]), 1)
