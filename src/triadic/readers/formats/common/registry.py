"""The formats that a file is tried against."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from triadic.readers.kinds import Kind
from triadic.readers.opening.archives import File
from triadic.readers.options import Options
from triadic.readers.parsing.content import Parsed

Parser = Callable[[File, Options], Parsed]
P = TypeVar("P", bound=Parser)


class Format(NamedTuple):
    recognises: Callable[[File], bool]
    parse: Parser
    kinds: frozenset[Kind]


FORMATS: list[Format] = []


def parser(recognises: Callable[[File], bool], *kinds: Kind) -> Callable[[P], P]:
    """Declare the parser of the files that `recognises` accepts, and how they are stored."""

    def register(parse: P) -> P:
        FORMATS.append(Format(recognises, parse, frozenset(kinds)))
        return parse

    return register
