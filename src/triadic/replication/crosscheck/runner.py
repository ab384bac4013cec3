"""Running R, under a time budget that R cannot ignore."""

import json
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LIBRARY = Path(sys.prefix) / "r-library"  # where `make r` installs
FINISHED = "triadic-finished"  # the file that the pipeline writes last into an R of its own


@dataclass(frozen=True)
class R:
    """An R, and the Python whose rpy2 can load it.

    `prefix` is the conda environment that holds both. Without one, it is the user's own R.
    `is_ours` says that the pipeline installed that environment.
    """

    python: str = sys.executable
    prefix: str | None = None
    is_ours: bool = False

    @classmethod
    def within(cls, prefix: Path, *, is_ours: bool = False) -> "R":
        return cls(str(prefix / "bin/python"), str(prefix), is_ours)

    def is_in_place(self) -> bool:
        return Path(f"{self.prefix}/{FINISHED}" if self.is_ours else self.python).exists()

    def variables(self) -> dict[str, str]:
        if self.prefix is None:
            libraries = [str(LIBRARY), *filter(None, [os.environ.get("R_LIBS")])]
            return {**os.environ, "R_LIBS": os.pathsep.join(libraries)}
        # The user's settings would lead this R to packages that were compiled for another.
        foreign = ("R_", "RPY2_", "PYTHON", "LD_LIBRARY_PATH")
        kept = {name: value for name, value in os.environ.items() if not name.startswith(foreign)}
        return kept | {
            "PATH": os.pathsep.join([f"{self.prefix}/bin", os.environ.get("PATH", os.defpath)]),
            "R_HOME": f"{self.prefix}/lib/R",
            "R_LIBS_USER": "NULL",
            "R_ENVIRON_USER": os.devnull,
            "R_PROFILE_USER": os.devnull,
            "PYTHONNOUSERSITE": "1",
        }


def call_r(r: R, request: dict[str, Any], budget: float) -> dict[str, Any]:
    """The bridge's reply, or one with the key `timeout`, `failed` or `unavailable`."""
    with tempfile.TemporaryDirectory() as folder:
        reply = Path(folder) / "reply.json"
        child = subprocess.Popen(
            [r.python, "-P", str(Path(__file__).with_name("bridge.py")), str(reply)],
            stdin=subprocess.PIPE,
            stdout=2,
            env=r.variables() | {"TMPDIR": folder},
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
        if sys.platform == "win32":
            child.kill()
        else:
            os.killpg(child.pid, signal.SIGKILL)
