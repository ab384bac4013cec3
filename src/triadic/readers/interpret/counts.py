"""Which column of a list, or which edge attribute of a graph, is the count."""

from collections.abc import Iterable, Mapping
from typing import Any

import pyarrow.compute as pc

from triadic.core.messages import log
from triadic.errors import TriadicError
from triadic.readers.cells import headers
from triadic.readers.cells.numbers import once_each
from triadic.readers.interpret.conditions import Condition, is_tested
from triadic.readers.interpret.other_meanings import is_signs
from triadic.readers.options import Options
from triadic.readers.parsing.sheet import all_match, is_numeric


def count_candidates(place: str, columns: Mapping[str, Any], options: Options) -> list[str]:
    """Among the columns without a role: those with a count's name, or else those of numbers."""
    names = [name for name in columns if not options.is_time(name)]
    if known := [name for name in names if headers.plain(name) in headers.COUNTS]:
        return known
    numeric = [
        n for n in names if headers.plain(n) not in headers.ROW_IDS and is_numeric(columns[n])
    ]
    # A column that --where tests is taken to choose rows, and not to count them.
    for name in numeric:
        if is_tested(name, options) and len(pc.unique(columns[name])) > 1:
            log.warning(
                f"{place}: {name[:40]!r} only chose the rows. If it is the count, give --count "
                f"{headers.quoted(name)}; if not, --count none."
            )
    return [name for name in numeric if not is_tested(name, options)]


def find_count(place: str, columns: Mapping[str, Any], options: Options) -> str | None:
    """Only a count's name settles it. Any other column of numbers is a question to the user."""
    if not (doubt := count_candidates(place, columns, options)):
        return None
    name, first = doubt[0][:40], headers.quoted(doubt[0])
    if headers.plain(doubt[0]) in headers.COUNTS:
        if len(doubt) == 1:
            return doubt[0]
    elif is_signs(columns[doubt[0]]):
        raise TriadicError(
            f"{place}: {name!r} looks like a sign. Keep one, as with "
            f"{Condition(doubt[0], '>', '0').flag}. {once_each(_with_zeros(columns, doubt[:1]))}"
        )
    elif all_match(columns[doubt[0]][:100], r"^\d{9,}"):
        raise TriadicError(
            f"{place}: {name!r} looks like a time. Give --time {first}, or --count none to "
            "ignore it."
        )
    raise TriadicError(f"{place}: {_question({name: columns[name] for name in doubt})}")


def _question(columns: Mapping[str, Any]) -> str:
    """Columns of whole numbers come first, since only they can be counts as they are."""
    whole = [name for name, column in columns.items() if all_match(column, r"^\d+(\.0+)?$")]
    offered = (whole or list(columns))[: headers.LISTED]
    flags = " or ".join(f"--count {headers.quoted(name)}" for name in offered)
    shown = " or ".join(repr(name[:40]) for name in list(columns)[: headers.LISTED])
    question = f"{shown} could be the count. Give {flags}."
    if len(whole) == 2:
        both = headers.quoted(",".join(whole))
        question += f" If they count the two directions, give --count {both} --directed."
    question += f" {once_each(_with_zeros(columns, columns))}"
    if len(columns) == 1:
        question += f" If it tells when, give --time {headers.quoted(offered[0])}."
    return question


def _with_zeros(columns: Mapping[str, Any], names: Iterable[str]) -> str | None:
    return next((name for name in names if not all_match(columns[name], "[^0.,]|^$")), None)
