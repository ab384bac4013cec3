"""Protecting the results folder: one run at a time, and no loss when the disk fails."""

import os
import shutil
from contextlib import suppress
from functools import cache
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from triadic.core.files import write_text
from triadic.errors import TriadicError

RESULTS = Path("results")
PREVIOUS = RESULTS / "previous"
NOT_KEPT = {"previous", "logs", "recipes", "data"}
ROOM = 50 * 2**20


@cache
def claim_folder() -> BaseFileLock:
    """Hold a lock until this process ends, however it ends, and clear up after a killed run."""
    lock = FileLock(".snakemake/triadic.lock", thread_local=False)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise TriadicError(
            "Another run is live in this folder. Wait for it or stop it, then run again."
        ) from None
    except OSError as error:
        raise TriadicError(
            f".snakemake: cannot write ({error.strerror}). Free some space or make it writable."
        ) from error
    # Snakemake's own lock outlives a killed run. We hold ours, so that one is stale.
    shutil.rmtree(".snakemake/locks", ignore_errors=True)
    _require_writable()
    return lock


def _require_writable() -> None:
    """Snakemake deletes a job's outputs before it runs, so a bad disk must be found out first."""
    kept = "Nothing was changed, and the earlier results are intact."
    try:
        write_text(probe := RESULTS / ".probe", "probe")
        probe.unlink()
    except TriadicError as error:
        raise TriadicError(f"{error} {kept}".replace(f"{RESULTS}/.probe", str(RESULTS))) from error
    if (free := shutil.disk_usage(RESULTS).free) < ROOM:
        raise TriadicError(
            f"{RESULTS}: the disk is full ({free >> 20} MB free, {ROOM >> 20} needed). "
            f"Free some space and run again. {kept}"
        )
    for folder, _, names in os.walk(RESULTS):
        if not os.access(folder, os.W_OK):
            raise TriadicError(f"{folder}: read-only. Make it writable and run again. {kept}")
        for name in names:
            if name.endswith(".partial"):
                Path(folder, name).unlink(missing_ok=True)


def keep_previous() -> None:
    """Hard-link the results aside. That takes no space, and new results never write into them."""
    for top in RESULTS.iterdir():
        for path in [] if top.name in NOT_KEPT else [top, *top.rglob("*")]:
            if path.is_file():
                copy = PREVIOUS / path.relative_to(RESULTS)
                with suppress(OSError):  # some file systems have no links
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    copy.unlink(missing_ok=True)
                    copy.hardlink_to(path)


def release_previous() -> bool:
    """Drop the copies of results that exist again. True if some copies are all that is left."""
    for copy in sorted(PREVIOUS.rglob("*"), reverse=True):
        with suppress(OSError):
            if copy.is_dir():
                copy.rmdir()
            elif (RESULTS / copy.relative_to(PREVIOUS)).exists():
                copy.unlink()
    with suppress(OSError):
        PREVIOUS.rmdir()
    return PREVIOUS.exists()
