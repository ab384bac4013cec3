"""One run at a time in a folder. The lock ends with its process, however that ends."""

import atexit
from pathlib import Path

import filelock

from triadic.errors import TriadicError

LOCK = Path(".snakemake/run.lock")


def lock_folder() -> None:
    """Hold the working folder until this process ends, or refuse if another run holds it."""
    lock = filelock.FileLock(LOCK.absolute(), thread_local=False)
    try:
        lock.acquire(timeout=0.5)  # long enough to clear what a killed run left without `flock`
    except filelock.Timeout:
        raise TriadicError(
            "Another run is live in this folder. Wait for it or stop it, then run again. "
            f"If it was killed on another host, delete {LOCK} first."
        ) from None
    except OSError as error:
        raise TriadicError(
            f"{LOCK}: cannot lock it ({error.strerror}). Free some space or make it writable. "
            "If the file system has no locks, add: --no-hooks --workflow-profile none"
        ) from error
    atexit.register(lock.release)
