"""The formats that a file is tried against."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from triadic.readers.opening.archives import File
from triadic.readers.options import Options
from triadic.readers.parsing.content import Parsed

Parser = Callable[[File, Options], Parsed]
P = TypeVar("P", bound=Parser)


class Format(NamedTuple):
    recognises: Callable[[File], bool]
    parse: Parser


FORMATS: list[Format] = []


def parser(recognises: Callable[[File], bool]) -> Callable[[P], P]:
    """Declare the parser of the files that `recognises` accepts."""

    def register(parse: P) -> P:
        FORMATS.append(Format(recognises, parse))
        return parse

    return register
