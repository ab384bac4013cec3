"""One run at a time in a folder.

The lock is the kernel's `flock`, which ends with its process however that ends. A file system
without it gets by with a note of the run's host and process.
"""

import atexit
import json
import os
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from triadic.errors import TriadicError

LOCK = Path(".snakemake/triadic.lock")
NOTE = Path(".snakemake/triadic.json")
LIVE = "Another run is live in this folder. Wait for it or stop it, then run again."
UNLOCK = f"If no run is live, delete {NOTE}, then run again."


def lock_folder() -> None:
    """Hold the working folder until this process ends, or refuse if another run holds it."""
    try:
        NOTE.parent.mkdir(parents=True, exist_ok=True)
        flocked = _take_flock()
        if NOTE.exists():
            _require_ended(_read_note(), flocked)
            NOTE.unlink(missing_ok=True)
        _write_note({"host": socket.gethostname(), "pid": os.getpid(), "flock": flocked})
    except OSError as error:
        raise TriadicError(
            f".snakemake: cannot write ({error.strerror}). Free some space or make it writable."
        ) from error


def _take_flock() -> bool:
    """False where there is no such thing. Otherwise the file stays open, and so locked."""
    if sys.platform == "win32":
        return False
    import fcntl

    descriptor = os.open(LOCK, os.O_RDWR | os.O_CREAT, 0o666)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        os.close(descriptor)
        if isinstance(error, BlockingIOError):
            raise TriadicError(LIVE) from None
        return False
    return True


def _require_ended(note: dict[str, Any], flocked: bool) -> None:
    """Refuse unless the run that left this note is known to be over."""
    if flocked and note.get("flock", True):
        return  # it held the lock that we now hold
    if "pid" not in note:
        raise TriadicError(f"{NOTE}: another run may be starting in this folder. {UNLOCK}")
    if note["host"] != socket.gethostname():
        raise TriadicError(
            f"A run on the host {note['host']} (process {note['pid']}) has locked this folder. "
            f"Without flock, this host cannot tell whether it has ended. {UNLOCK}"
        )
    if note["pid"] != os.getpid() and _is_running(note["pid"]):
        raise TriadicError(f"{LIVE} It is process {note['pid']}. {UNLOCK}")


def _is_running(pid: int) -> bool:
    try:
        return bool(psutil.Process(pid).status() != psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return False
    except psutil.AccessDenied:
        return True


def _read_note() -> dict[str, Any]:
    try:
        return dict(json.loads(NOTE.read_bytes()))
    except (OSError, ValueError):
        return {}


def _write_note(note: dict[str, Any]) -> None:
    try:
        with open(NOTE, "x", encoding="utf-8") as stream:
            json.dump(note, stream)
    except FileExistsError:
        raise TriadicError(LIVE) from None
    except OSError:
        NOTE.unlink(missing_ok=True)  # half a note would shut out the next run
        raise
    atexit.register(_remove_note, NOTE.absolute(), json.dumps(note))


def _remove_note(path: Path, ours: str) -> None:
    with suppress(OSError):
        if path.read_text("utf-8") == ours:
            path.unlink()
