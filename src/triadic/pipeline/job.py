"""What every script does around its work: the log, the recipe, and errors that people can read."""

import gc
import logging
import os
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

from triadic.core.files import write_not_run, write_text
from triadic.core.messages import log
from triadic.errors import NotRunError, TriadicError
from triadic.pipeline.recipes import recipe_of, recipe_path


@contextmanager
def recorded(snakemake: Any, *, may_skip: bool = False) -> Iterator[None]:
    """Run a script's body. With `may_skip`, a reason for not running replaces the outputs."""
    os.environ["OMP_NUM_THREADS"] = str(snakemake.threads)
    if not os.isatty(2):  # the bars of parallel jobs would only litter a file
        os.environ["TQDM_DISABLE"] = "1"
    gc.freeze()  # sweeping the imports' millions of objects would outlast most jobs
    began = time.perf_counter()
    with _plain_errors(), _logging_to(snakemake.log[0]) as file:
        # Were the job killed after it wrote, the old recipe would vouch for the new outputs.
        recipe_path(snakemake).unlink(missing_ok=True)
        recipe = recipe_of(snakemake)
        print(f"Rule {snakemake.rule}: {dict(snakemake.params.items())}", file=file)
        try:
            yield
        except NotRunError as reason:
            if not may_skip:
                raise
            print(f"Not run: {reason}", file=file)
            for path in snakemake.output:
                write_not_run(path, reason)
        write_text(recipe_path(snakemake), recipe)
        print(f"Done in {time.perf_counter() - began:.2f} s.", file=file)
    gc.freeze()


@contextmanager
def _logging_to(path: str) -> Iterator[IO[str]]:
    """Our messages go to the terminal and the log; those of child processes to the log."""
    with open(path, "a", buffering=1, encoding="utf-8") as file:
        sys.stderr = os.fdopen(os.dup(2), "w", buffering=1, errors="backslashreplace")
        os.dup2(file.fileno(), 2)
        log.addHandler(handler := logging.StreamHandler(file))
        try:
            yield file
        finally:
            log.removeHandler(handler)


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        message = traceback.format_exc()  # a bug of ours, unless it is one of these
        if isinstance(error, TriadicError):
            message = str(error)
        elif isinstance(error, OSError):
            message = f"{error}. Check the disk's free space and permissions, then run again."
        print(f"error: {message}", file=sys.stderr)
        with suppress(OSError):
            os.write(2, f"error: {message}\n".encode())
        sys.exit(1)
