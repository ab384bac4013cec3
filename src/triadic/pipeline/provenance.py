"""Which commit the results come from."""

import subprocess
from pathlib import Path


def commit_of(folder: Path) -> str:
    if not (folder / ".git").exists():
        return "none (an installed package or a copy without history)"
    try:
        command = [
            "git",
            "describe",
            "--always",
            "--abbrev=40",
            "--exclude=*",
            "--dirty=, with changes",
        ]
        return subprocess.check_output(
            command, cwd=folder, text=True, stderr=subprocess.DEVNULL
        ).strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown (git did not answer)"
