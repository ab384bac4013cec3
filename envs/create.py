"""Make the checkout's virtual environment, or say why the set-up cannot work here.

Snakemake cannot start a Python whose path has a space. In a checkout with such a path, the
environment is therefore made in the user's cache, and `.venv` is a link to it.
"""

import hashlib
import os
import platform
import shutil
import sys
import sysconfig
import venv
from pathlib import Path

from triadic.core.cache import awkward_character, cache_folder
from triadic.errors import TriadicError
from triadic.pipeline.guard import require_no_windows

VENV = Path(".venv")
NEWEST_WITH_WHEELS = (3, 13)  # for later Pythons, pip compiles scikit-network and immutables


def require_wheels_or_compiler() -> None:
    if sys.version_info[:2] <= NEWEST_WITH_WHEELS:
        return
    newest = ".".join(map(str, NEWEST_WITH_WHEELS))
    if (sys.platform, platform.machine()) == ("darwin", "x86_64"):
        raise TriadicError(
            f"numba has no build for an Intel Mac with a Python after {newest}. Use an earlier "
            f"Python: make PYTHON=python{newest}"
        )
    cause = f"On a Python after {newest}, scikit-network and immutables must be compiled"
    compiler = os.environ.get("CXX") or sysconfig.get_config_var("CXX") or "c++"
    headers = Path(sysconfig.get_path("include"), "Python.h")
    if not shutil.which(compiler.split()[0]) or not headers.is_file():
        raise TriadicError(
            f"{cause}, which needs a C++ compiler and Python's headers. Install those, or use an "
            f"earlier Python: make PYTHON=python{newest}"
        )
    print(f"{cause}. That takes some minutes.")


def create() -> None:
    checkout = Path.cwd()
    character = awkward_character(checkout)
    if VENV.is_symlink() and not VENV.exists():  # the cache was emptied
        VENV.unlink()
    if not character:
        venv.create(VENV.resolve(), with_pip=True, symlinks=True)
    elif VENV.is_symlink():
        venv.create(VENV.readlink(), with_pip=True, symlinks=True)
    elif VENV.exists():
        raise TriadicError(
            f"{VENV.absolute()}: Snakemake cannot start a Python whose path has {character}. "
            "Delete this folder and run make again, which then puts the environment elsewhere."
        )
    else:
        folder = cache_folder() / f"venv-{hashlib.sha256(bytes(checkout)).hexdigest()[:12]}"
        print(f"This folder's path has {character}, so .venv will be a link to {folder}.")
        venv.create(folder, clear=True, with_pip=True, symlinks=True)
        VENV.symlink_to(folder)


if __name__ == "__main__":
    try:
        require_no_windows()
        require_wheels_or_compiler()
        create()
    except (TriadicError, OSError) as error:
        sys.exit(f"error: {error}")
