"""Install a file of pins into the running Python's environment.

Pip looks up and fetches one package at a time, which is most of its time. The pins are complete,
so several pips can each fetch a share. One then installs them all.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

SHARES = 3
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]


def fetch(pins: list[str], folder: str) -> None:
    command = [*PIP, "wheel", "--no-deps", "--wheel-dir", folder]
    pips = [subprocess.Popen([*command, *pins[share::SHARES]]) for share in range(SHARES)]
    codes = [pip.wait() for pip in pips]
    if any(codes):
        sys.exit("A package could not be fetched; pip's message is above. Then run make again.")


def install(folder: str) -> None:
    # Python compiles the few modules that are used when it first meets them; pip would do them all.
    options = ["--no-deps", "--no-index", "--no-compile"]
    sys.exit(subprocess.call([*PIP, "install", *options, *Path(folder).glob("*.whl")]))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(dir=sys.prefix) as wheels:
        fetch(Path(sys.argv[1]).read_text().splitlines(), wheels)
        install(wheels)
