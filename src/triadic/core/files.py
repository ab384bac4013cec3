"""Writing files so that a reader sees the old one or the new one, never a part."""

import csv
import errno
import hashlib
import json
import os
import re
import shutil
import sys
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any

from triadic.errors import NotRunError, TriadicError

PathLike = str | os.PathLike[str]
FORMAT = 1
# Inside `held_back`: each file that is whole, with the one that it is to replace.
_HELD: ContextVar[list[tuple[Path, Path]] | None] = ContextVar("held", default=None)


@contextmanager
def atomic(path: PathLike) -> Iterator[IO[bytes]]:
    """Yield a file that takes the place of `path` only once it is whole.

    A symbolic link stays and leads to the new file, which has the old one's permissions.
    """
    path, target = Path(path), Path(os.path.realpath(path))
    partial = target.parent / f".{uuid.uuid4().hex}.partial"
    held = _HELD.get()
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            # A device or a pipe must be written to, not replaced.
            with open(path, "wb") as stream:
                yield stream
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        with open(partial, "wb") as stream:
            _copy_permissions(target, partial)
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if held is None:
            partial.replace(target)
        else:
            held.append((partial, target))
    except OSError as error:
        raise _cannot_write(path, error) from error
    finally:
        if (partial, target) not in (held or ()):
            with suppress(OSError):
                partial.unlink()


def _copy_permissions(old: Path, new: Path) -> None:
    if sys.platform == "win32":
        return  # its only mode is read-only, and such a file could not be removed after a failure
    with suppress(OSError):  # there may be no old file, or no permissions on this disk
        shutil.copymode(old, new)


@contextmanager
def held_back() -> Iterator[None]:
    """The files of `atomic` take their places together when this ends, and none after Ctrl-C."""
    held: list[tuple[Path, Path]] = []
    token, interrupted = _HELD.set(held), False
    try:
        yield
    except KeyboardInterrupt:
        interrupted = True
        raise
    finally:
        _HELD.reset(token)
        try:
            if not interrupted:
                _put_in_place(held)
        finally:
            for partial, _ in held:
                partial.unlink(missing_ok=True)


def _put_in_place(held: list[tuple[Path, Path]]) -> None:
    """One file that cannot be replaced must not cost the others."""
    problems = []
    for partial, target in held:
        try:
            partial.replace(target)
        except OSError as error:
            problems.append(str(_cannot_write(target, error)))
    if problems:
        raise TriadicError(" ".join(problems))


def require_replaceable(path: Path) -> None:
    """Refuse a file that is read-only or open in Excel, and a folder that takes no file."""
    try:
        # Root could write a read-only file all the same.
        if path.is_file() and not path.stat().st_mode & 0o222:
            raise PermissionError(errno.EACCES, "it is read-only")
        if path.is_file():
            path.open("r+b").close()
        if path.is_file() or not path.exists():  # a device or a pipe is written to as it is
            folder = next(filter(Path.exists, Path(os.path.realpath(path)).parents))
            TemporaryFile(dir=folder).close()
    except OSError as error:
        raise _cannot_write(path, error) from error


def _cannot_write(path: Path, error: OSError) -> TriadicError:
    remedy = "Free some space or choose a folder that you can write to"
    if isinstance(error, PermissionError) and path.is_file():
        remedy = "Make it writable, or choose another name"
    if sys.platform == "win32" and isinstance(error, PermissionError):
        remedy = "Close any program that has it open, or choose another name or folder"
    cause = error.strerror or error
    return TriadicError(f"{path}: cannot write ({cause}). {remedy}, then run again.")


def is_partial(name: str) -> bool:
    """Whether `atomic` left a file of this name behind, as it does when it is killed."""
    return bool(re.fullmatch(r"\.[0-9a-f]{32}\.partial", name))


def write_text(path: PathLike, text: str) -> None:
    with atomic(path) as stream:
        stream.write(text.encode())


def to_json(value: Any, *, ascii_only: bool = False) -> str:
    return json.dumps(value, indent=2, ensure_ascii=ascii_only, allow_nan=False) + "\n"


def write_json(path: PathLike, value: Any) -> None:
    write_text(path, to_json(value))


def read_json(path: PathLike) -> Any:
    try:
        return json.loads(Path(path).read_bytes())
    except OSError as error:
        raise TriadicError(f"{path}: cannot read ({error.strerror}). Check the path.") from error
    except ValueError as error:
        raise TriadicError(f"{path}: not valid JSON ({error}). Make the file again.") from error


def read_csv(path: PathLike) -> list[dict[str, str]]:
    """The rows of a CSV file that the project wrote itself."""
    with open(path, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def check_format(record: Any, path: PathLike, newest: int = FORMAT) -> None:
    """Refuse what is not a finished result in a format that this release knows."""
    if not isinstance(record, dict) or "format" not in record:
        raise TriadicError(f"{path}: not a file that triadic saved. Check the path.")
    if record["format"] not in range(1, newest + 1):
        raise TriadicError(
            f"{path}: saved in format {record['format']}, and this release reads up to format "
            f"{newest}. Upgrade triadic."
        )
    if "not_run" in record:
        raise NotRunError(record["not_run"])


def write_not_run(path: PathLike, reason: object) -> None:
    """Put the reason for a missing result where the result would be."""
    write_json(path, {"format": FORMAT, "not_run": str(reason)})


def sha256(path: PathLike) -> str:
    with open(path, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
