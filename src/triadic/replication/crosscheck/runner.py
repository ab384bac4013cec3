"""Finding R, and running it under a time budget that R cannot ignore."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Any

LIBRARY = Path(sys.prefix) / "r-library"  # where `make r` installs
FIX = "run 'make r' (or use --software-deployment-method conda)"
PROBE = """
cat(R.version.string, "\\n")
for (p in c("ergm", "ergm.count")) if (nzchar(system.file(package = p)))
  cat("found", p, format(packageVersion(p)), "\\n")
"""


def r_environment() -> dict[str, str]:
    libraries = [str(LIBRARY), *filter(None, [os.environ.get("R_LIBS")])]
    return {**os.environ, "R_LIBS": os.pathsep.join(libraries)}


def find_r() -> dict[str, str]:
    """What is installed, as `found`; and, if that is not enough, what is `missing` and the fix."""
    home = os.environ.get("R_HOME")
    rscript = shutil.which("Rscript", path=f"{home}/bin" if home else None)
    if rscript is None:
        return {"missing": f"R is not installed. Install it, then {FIX}."}
    try:
        command = [rscript, "--default-packages=utils", "-e", PROBE]
        found = subprocess.check_output(command, env=r_environment(), text=True, timeout=60)
    except (OSError, subprocess.SubprocessError):
        return {"missing": f"R does not start. Install it again, then {FIX}."}
    missing = [] if "found ergm.count" in found else ["ergm.count"]
    try:
        found += f"rpy2 {metadata.version('rpy2')}"
    except metadata.PackageNotFoundError:
        missing.append("rpy2")
    if missing:
        return {
            "found": found,
            "missing": f"Not installed: {' and '.join(missing)}. To fix, {FIX}.",
        }
    return {"found": found}


def call_r(request: dict[str, Any], budget: float) -> dict[str, Any]:
    """The bridge's reply, or one with the key `timeout`, `failed` or `unavailable`."""
    with tempfile.TemporaryDirectory() as folder:
        reply = Path(folder) / "reply.json"
        child = subprocess.Popen(
            [sys.executable, "-P", str(Path(__file__).with_name("bridge.py")), str(reply)],
            stdin=subprocess.PIPE,
            stdout=2,
            env=r_environment() | {"TMPDIR": folder},
            start_new_session=True,
        )
        assert child.stdin is not None
        try:
            with suppress(BrokenPipeError):
                child.stdin.write(json.dumps(request).encode() + b"\n")
                child.stdin.flush()
            child.wait(budget)
        except subprocess.TimeoutExpired:
            return {"timeout": f"ergm had not finished within its budget of {budget:g} s"}
        finally:
            _kill(child)
            child.wait()
            with suppress(BrokenPipeError):
                child.stdin.close()
        if not reply.exists():
            return {"failed": f"the process ended with status {child.returncode}"}
        return dict(json.loads(reply.read_text()))


def _kill(child: "subprocess.Popen[bytes]") -> None:
    """With whatever R has started. Windows has no process groups to kill."""
    with suppress(ProcessLookupError, PermissionError):
        if hasattr(os, "killpg"):
            os.killpg(child.pid, signal.SIGKILL)
        else:
            child.kill()
