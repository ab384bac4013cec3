"""A file as a format sees it: its bytes, and how the user says that it is written."""

import io
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

from triadic.errors import TriadicError
from triadic.readers.opening.encodings import to_utf8

ZIP = b"PK\x03\x04"
OPENING = 65_536  # bytes in which a format must declare itself, after any comments


@dataclass(frozen=True)
class Syntax:
    """All that a format learns from the options. It says nothing of what a column means."""

    encoding: str | None = None
    delimiter: str | None = None
    comment: str | None = None
    header: Sequence[str] = ()  # names that the header holds; an entry may list several
    is_renamed: bool = False  # whether the user names all columns, so that no comment needs to
    is_table: bool = False  # whether the user has said that it is one
    has_lists: bool = False  # whether a cell may list several names
    is_uneven: bool = False  # whether its lines may have any number of fields
    is_beside: bool = False  # whether it is read beside the network, out of --delimiter's reach


@dataclass(frozen=True)
class File:
    name: str
    data: bytes
    pick: str | None = None  # what is left of --pick once it is out of its archive
    member: str | None = None  # which file of an archive was picked
    syntax: Syntax = Syntax()

    @cached_property
    def opening(self) -> str:
        """The first characters in lower case, whichever Unicode encoding the file has."""
        start = self.data[:OPENING].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
        return start.lower().decode("latin-1")

    @cached_property
    def members(self) -> list[str]:
        """Of a zip."""
        is_zip = self.data.startswith(ZIP)
        return zipfile.ZipFile(io.BytesIO(self.data)).namelist() if is_zip else []

    def utf8(self) -> bytes:
        return to_utf8(self.name, self.data, self.syntax.encoding)

    def text(self) -> str:
        """Every line ends with a line feed."""
        return self.utf8().decode().replace("\r\n", "\n").replace("\r", "\n")

    def error(self, line: int, message: str) -> TriadicError:
        return TriadicError(f"{self.name}, line {line}: {message}")

    @contextmanager
    def by_library(self, damage: str) -> Iterator[None]:
        """Around a library's parser, which passes on whatever damaged bytes cause.

        `damage` is the message then, with {} for the library's own. Its warnings are about styles,
        encodings and the file's name, none of which matters here.
        """
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except TriadicError:
            raise
        except Exception as error:
            raise TriadicError(f"{self.name}: {damage.format(str(error)[:80])}") from error
