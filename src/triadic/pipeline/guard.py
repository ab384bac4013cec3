"""Protecting the results folder: no loss when the disk or a job fails."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from triadic.core.files import write_text
from triadic.errors import TriadicError

RESULTS = Path("results")
PREVIOUS = RESULTS / "previous"
NOT_KEPT = {"previous", "logs", "recipes", "data"}
ROOM = 50 * 2**20


def require_writable() -> None:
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
