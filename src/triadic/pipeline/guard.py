"""Protecting the results folder: no loss when the disk or a job fails."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from triadic.core.files import write_text
from triadic.errors import TriadicError

NOT_KEPT = {"previous", "logs", "recipes", "data"}
ROOM = 50 * 2**20


def require_writable(results: Path) -> None:
    """Snakemake deletes a job's outputs before it runs, so a bad disk must be found out first."""
    kept = "Nothing was changed, and the earlier results are intact."
    try:
        write_text(probe := results / ".probe", "probe")
        probe.unlink()
    except TriadicError as error:
        raise TriadicError(f"{error} {kept}".replace(f"{results}/.probe", str(results))) from error
    if (free := shutil.disk_usage(results).free) < ROOM:
        raise TriadicError(
            f"{results}: the disk is full ({free >> 20} MB free, {ROOM >> 20} needed). "
            f"Free some space and run again. {kept}"
        )
    for folder, _, names in os.walk(results):
        if not os.access(folder, os.W_OK):
            raise TriadicError(f"{folder}: read-only. Make it writable and run again. {kept}")
        for name in names:
            if name.endswith(".partial"):
                Path(folder, name).unlink(missing_ok=True)


def keep_previous(results: Path) -> None:
    """Hard-link the results aside. That takes no space, and new results never write into them."""
    previous = results / "previous"
    for top in results.iterdir():
        for path in [] if top.name in NOT_KEPT else [top, *top.rglob("*")]:
            if path.is_file():
                copy = previous / path.relative_to(results)
                with suppress(OSError):  # some file systems have no links
                    copy.parent.mkdir(parents=True, exist_ok=True)
                    copy.unlink(missing_ok=True)
                    copy.hardlink_to(path)


def release_previous(results: Path) -> bool:
    """Drop the copies of results that exist again. True if some copies are all that is left."""
    previous = results / "previous"
    for copy in sorted(previous.rglob("*"), reverse=True):
        with suppress(OSError):
            if copy.is_dir():
                copy.rmdir()
            elif (results / copy.relative_to(previous)).exists():
                copy.unlink()
    with suppress(OSError):
        previous.rmdir()
    return previous.exists()
