"""Running the workflow from an installed package."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from triadic.core.files import write_text


def project() -> Path:
    """The folder with the Snakefile: inside the package, or else the checkout around it."""
    package = Path(__file__).parents[1]
    return package / "project" if (package / "project").is_dir() else package.parents[1]


def run_pipeline(folder: Path, cores: str, arguments: Sequence[str]) -> int:
    if not (folder / "config.yaml").exists():
        write_text(folder / "config.yaml", (project() / "config.yaml").read_text("utf-8"))
    environment = dict(os.environ)
    if (mirror := environment.get("TRIADIC_MIRROR")) and "://" not in mirror:
        environment["TRIADIC_MIRROR"] = str(Path(mirror).expanduser().resolve())
    command = [sys.executable, "-m", "snakemake", "--cores", cores]
    command += ["--snakefile", str(project() / "Snakefile"), *arguments]
    return subprocess.call(command, cwd=folder, env=environment)
