"""The child process that holds R. This is the only module that imports rpy2.

It reads one line of JSON, calls that function of model.R, and writes the reply to a file.
An empty request asks only for the versions. It runs under R's own Python, so imports none of ours.
"""

import json
import os
import signal
import sys
import threading
from importlib.metadata import version
from pathlib import Path
from typing import Any


def call(request: dict[str, Any]) -> dict[str, Any]:
    try:
        from rpy2 import robjects

        robjects.r["source"](str(Path(__file__).with_name("model.R")), encoding="UTF-8")
    except Exception as error:  # rpy2 fails in many ways when it does not suit R
        return {"unavailable": f"{type(error).__name__}: {error}"}

    versions = ", ".join([*robjects.globalenv["versions"](), f"rpy2 {version('rpy2')}"])
    if not request:
        return {"versions": versions}
    n, floats = request.pop("n"), robjects.FloatVector

    def matrix(ties: list[list[Any]]) -> Any:
        cells = [0.0] * (n * n)
        for i, j, count in zip(*ties, strict=True):
            cells[i * n + j] = cells[j * n + i] = count
        return robjects.r["matrix"](floats(cells), nrow=n)

    def chain(given: dict[str, Any]) -> Any:
        return robjects.r["list"](
            free=matrix(given.pop("free")), theta=floats(given.pop("theta")), **given
        )

    def pairs(given: dict[str, Any]) -> Any:
        covariates = robjects.r["list"](*map(matrix, given.pop("covariates")))
        return robjects.r["list"](covariates=covariates, **{k: matrix(v) for k, v in given.items()})

    convert = {
        "counts": matrix,
        "groups": lambda codes: robjects.r["matrix"](robjects.IntVector(codes), nrow=n),
        "chains": lambda listed: robjects.r["list"](*map(chain, listed)),
        "pairs": pairs,
    }
    function = robjects.globalenv[request.pop("function")]
    try:
        result = function(**{k: convert[k](v) if k in convert else v for k, v in request.items()})
    except Exception as error:  # whatever R raised goes back as text
        return {"failed": " ".join(str(error).split()), "versions": versions}
    return {name: list(values) for name, values in result.items()} | {"versions": versions}


def _die_with_parent() -> None:
    """The parent holds our standard input open for as long as it lives."""
    os.read(0, 1)
    if sys.platform != "win32":
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


if __name__ == "__main__":
    task = json.loads(sys.stdin.buffer.readline())
    threading.Thread(target=_die_with_parent, daemon=True).start()
    Path(sys.argv[1]).write_text(json.dumps(call(task)))
