"""What every script does around its work: the log, and errors that people can read."""

import gc
import logging
import os
import platform
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from typing import IO, Any

from triadic.core.files import write_not_run
from triadic.core.messages import log
from triadic.errors import NotRunError, TriadicError
from triadic.pipeline.code import LIBRARIES, versions_of


@contextmanager
def recorded(snakemake: Any, *, may_skip: bool = False) -> Iterator[None]:
    """Run a script's body. With `may_skip`, a reason for not running replaces the outputs."""
    os.environ["OMP_NUM_THREADS"] = str(snakemake.threads)
    if not os.isatty(2):  # the bars of parallel jobs would only litter a file
        os.environ["TQDM_DISABLE"] = "1"
    gc.set_threshold(50_000)  # importing numba makes millions of objects, and none is garbage
    began = time.perf_counter()
    with _plain_errors(), _logging_to(next(iter(snakemake.log), None)) as file:
        print(f"Rule {snakemake.rule}: {dict(snakemake.params.items())}", file=file)
        try:
            yield
        except NotRunError as reason:
            if not may_skip:
                raise
            print(f"Not run: {reason}", file=file)
            for path in snakemake.output:
                write_not_run(path, reason)
        print(f"Done in {time.perf_counter() - began:.2f} s, with {_versions()}.", file=file)


def _versions() -> str:
    """Of the Python and the libraries that this job has loaded."""
    loaded = versions_of(LIBRARIES & sys.modules.keys())
    versions = [f"{name} {version}" for name, version in loaded.items()]
    return ", ".join([f"Python {platform.python_version()}", *versions])


@contextmanager
def _logging_to(path: str | None) -> Iterator[IO[str]]:
    """Our messages go to the terminal and the log; those of child processes to the log.

    All is put back afterwards, because a debugger goes on in the same process.
    """
    with (
        open(path or os.devnull, "a", buffering=1, encoding="utf-8") as file,
        os.fdopen(os.dup(2), "w", buffering=1, errors="backslashreplace") as terminal,
    ):
        if path:
            os.dup2(file.fileno(), 2)
        log.addHandler(handler := logging.StreamHandler(file))
        try:
            with redirect_stderr(terminal):
                yield file
        except Exception as error:
            with suppress(OSError):  # the disk may be full
                print(f"error: {_plain_message(error) or traceback.format_exc()}", file=file)
            raise
        finally:
            log.removeHandler(handler)
            os.dup2(terminal.fileno(), 2)


@contextmanager
def _plain_errors() -> Iterator[None]:
    """A bug keeps its exception, so that a debugger can stop where it was raised."""
    try:
        yield
    except (TriadicError, OSError) as error:
        sys.exit(f"error: {_plain_message(error)}")


def _plain_message(error: Exception) -> str | None:
    if isinstance(error, TriadicError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error}. Check the disk's free space and permissions, then run again."
    return None
