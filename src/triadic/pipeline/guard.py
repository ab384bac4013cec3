"""Refusing a run that cannot work, and keeping the results when the disk or a job fails.

The set-up imports this before any package is installed, so it needs only the standard library.
"""

import os
import shutil
import sys
from contextlib import suppress
from pathlib import Path

from triadic.core.cache import awkward_character
from triadic.core.files import is_partial, write_text
from triadic.core.messages import log
from triadic.errors import TriadicError

NOT_KEPT = {"previous", "logs", "data"}
ROOM = 50 * 2**20  # a whole run of the paper writes under half of this
ROOM_TO_START = 2**20  # for Snakemake's log and its list of files
INTACT = "Nothing was changed, and the earlier results are intact."


def require_no_windows() -> None:
    """Snakemake's own manual sends Windows to WSL, and the set-up and R's runner assume Unix."""
    if sys.platform == "win32":
        raise TriadicError(
            "The pipeline does not run on Windows itself. Run it in the Windows Subsystem for "
            "Linux (WSL): https://learn.microsoft.com/windows/wsl/install. The library and the "
            "other commands need no WSL, and `pip install .` in the checkout installs them."
        )


def require_room_to_start() -> None:
    """Snakemake writes to .snakemake/ even in a dry run, and fails with a traceback if it cannot.

    This only looks, so it is safe whenever the workflow is read.
    """
    folder = Path(".snakemake") if Path(".snakemake").exists() else Path.cwd()
    if not os.access(folder, os.W_OK):
        raise TriadicError(
            f"{folder}: Read-only. Make it writable, or work elsewhere with --directory. {INTACT}"
        )
    if shutil.disk_usage(folder).free < ROOM_TO_START:
        raise TriadicError(f"{folder}: No space left. Free some space and run again. {INTACT}")
    if Path("results").exists() and not os.access("results", os.W_OK):  # it can still be read
        log.warning(f"results: Read-only, so no job can run until it is writable. {INTACT}")


def require_startable_python() -> None:
    """Snakemake does not quote the path of its Python, so each job would end in a shell error."""
    if character := awkward_character(sys.executable):
        raise TriadicError(
            f"{sys.executable}: Snakemake cannot start a Python whose path has {character}. "
            "Install triadic into a virtual environment whose path has none. In a checkout, "
            "`make setup` does that; then call `snakemake` itself, not `python -m snakemake`. "
            f"{INTACT}"
        )


def require_writable(results: Path) -> None:
    """Snakemake deletes a job's outputs before it runs, so a bad disk must be found out first."""
    try:
        write_text(probe := results / ".probe", "probe")
        probe.unlink()
    except TriadicError as error:
        cause = str(error).replace(str(probe), str(results))
        raise TriadicError(f"{cause} {INTACT}") from error
    if (free := shutil.disk_usage(results).free) < ROOM:
        raise TriadicError(
            f"{results}: the disk is full ({free >> 20} MB free, {ROOM >> 20} needed). "
            f"Free some space and run again. {INTACT}"
        )
    for folder, _, names in os.walk(results):
        if not os.access(folder, os.W_OK):
            raise TriadicError(f"{folder}: read-only. Make it writable and run again. {INTACT}")
        for name in names:
            if is_partial(name):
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
