"""What every script does around its work: settings, log, and errors that people can read."""

import gc
import logging
import os
import sys
import time
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from triadic.core.files import read_json, write_not_run
from triadic.core.messages import log
from triadic.errors import NotRunError, TriadicError


@dataclass(frozen=True)
class Job:
    input: Any
    output: Any
    wildcards: Any
    params: Any
    threads: int
    settings: Mapping[str, Any]

    @property
    def indices(self) -> range:
        """The part of a long series that this batch does."""
        return range(int(self.wildcards.start), int(self.wildcards.stop))

    def fits(self) -> dict[str, dict[str, Any]]:
        """The saved fits among the inputs, by network and then by variant."""
        records: dict[str, dict[str, Any]] = {}
        for path in map(Path, self.input.fits):
            records.setdefault(path.parent.name, {})[path.stem] = read_json(path)
        return records

    def tests(self) -> dict[str, Any]:
        """The tested fits among the inputs, by title."""
        titles = self.settings["titles"]
        return {
            titles[path.stem] + (", unweighted" if variant == "unweighted" else ""): record
            for path in map(Path, self.input.tests)
            for variant, record in read_json(path).items()
        }


@contextmanager
def job_of(script: Mapping[str, Any], *, may_skip: bool = False) -> Iterator[Job]:
    """Run a script's body. With `may_skip`, a reason for not running replaces the outputs."""
    rule = script["snakemake"]
    os.environ["OMP_NUM_THREADS"] = str(rule.threads)
    gc.freeze()  # sweeping the imports' millions of objects would outlast most jobs
    began = time.perf_counter()
    try:
        with open(rule.log[0], "a", buffering=1, encoding="utf-8") as file:
            # Our messages go to the terminal and the log; those of child processes to the log.
            sys.stderr = os.fdopen(os.dup(2), "w", buffering=1, errors="backslashreplace")
            os.dup2(file.fileno(), 2)
            log.addHandler(handler := logging.StreamHandler(file))
            settings = read_json(rule.input.recipe)["settings"]
            print(f"Rule {rule.rule}, by {rule.input.recipe}: {settings}", file=file)
            try:
                yield Job(
                    rule.input, rule.output, rule.wildcards, rule.params, rule.threads, settings
                )
            except NotRunError as reason:
                if not may_skip:
                    raise
                print(f"Not run: {reason}", file=file)
                for path in rule.output:
                    write_not_run(path, reason)
            finally:
                log.removeHandler(handler)
            print(f"Done in {time.perf_counter() - began:.2f} s.", file=file)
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
    gc.freeze()
