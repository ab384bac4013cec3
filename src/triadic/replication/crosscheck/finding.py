"""Choosing the R that the cross-check runs in."""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

from triadic.core.cache import awkward_character, cache_folder
from triadic.errors import NotRunError, TriadicError
from triadic.replication.crosscheck.runner import R, call_r

STARTING = 120  # seconds in which R must have loaded ergm.count; it usually takes three
ARM = ("arm64", "aarch64")  # as macOS and Linux call it
PROBE = """
cat(R.home(), R.version.string, "\\n")
for (p in c("ergm", "ergm.count")) if (nzchar(system.file(package = p)))
  cat("found", p, format(packageVersion(p)), "\\n")
"""


def provide_r(choice: str, pins: str, timeout: float) -> tuple[R, str]:
    """The R that `crosscheck: {r: choice}` asks for, and the versions that it has loaded."""
    if choice == "none":
        raise NotRunError("The config turns it off. To run it, set crosscheck: {r: auto}.")
    try:
        return installed_r()
    except NotRunError as reason:
        if choice == "system":
            raise NotRunError(
                f"{reason} Install R with ergm.count, and rpy2 beside triadic. Or set "
                "crosscheck: {r: auto}, and the pipeline installs them for itself."
            ) from reason
        if platform.machine().lower() in ARM:
            raise NotRunError(
                f"{reason} conda-forge has no ergm.count for ARM processors. Install R 4.2 or "
                "later, and run `make r`. To do without the cross-check, set crosscheck: {r: none}."
            ) from reason

    from triadic.replication.crosscheck.building import build_once  # conda's route lacks rattler

    prefix = prefix_for(pins)
    build_once(prefix, pins, timeout)
    r = R.within(prefix, is_ours=True)
    try:
        return r, versions_in(r)
    except NotRunError as reason:
        raise NotRunError(f"{reason} Delete {prefix}, and the next run installs it anew.") from None


def prefix_for(pins: str) -> Path:
    """Where the pipeline installs these pins.

    conda's R works only in the folder that it was installed into. So the cache's own path is part
    of the name, and a cache that was moved gets a new R.
    """
    try:
        cache = cache_folder()
    except TriadicError as error:
        raise NotRunError(f"R cannot be installed. {error}") from error
    facts = [pins, str(cache), platform.system(), platform.machine()]
    return cache / f"r-{hashlib.sha256(repr(facts).encode()).hexdigest()[:12]}"


def installed_r() -> tuple[R, str]:
    """An R that works as it is: that of the conda environment we run in, or else the user's."""
    prefix = Path(sys.prefix)
    if (prefix / "lib/R/library/ergm.count").is_dir() and not awkward_character(prefix):
        return R.within(prefix), versions_in(R.within(prefix))
    found = users_r()
    if not found:
        raise NotRunError("R is not installed, or does not start.")
    if missing := [name for name in ("ergm.count", "rpy2") if f"found {name} " not in found]:
        raise NotRunError(f"R is installed, but not {' and '.join(missing)}.")
    return R(), versions_in(R())


def users_r() -> str:
    """A quick description of the user's R and its packages. It is empty if there is no R."""
    home = os.environ.get("R_HOME")
    rscript = shutil.which("Rscript", path=f"{home}/bin" if home else None)
    if rscript is None:
        return ""
    try:
        command = [rscript, "--default-packages=utils", "-e", PROBE]
        found = subprocess.check_output(command, env=R().variables(), text=True, timeout=STARTING)
    except (OSError, subprocess.SubprocessError):
        return ""
    try:
        return f"{found}found rpy2 {metadata.version('rpy2')}"
    except metadata.PackageNotFoundError:
        return found


def versions_in(r: R) -> str:
    """Load ergm.count through rpy2, as the checks will."""
    try:
        reply = call_r(r, {}, STARTING)
    except OSError as error:
        reply = {"unavailable": f"{r.python}: {error.strerror}"}
    if "versions" not in reply:
        raise NotRunError(f"rpy2 or ergm.count does not load ({', '.join(reply.values())}).")
    return str(reply["versions"])
