"""Running the workflow from an installed package."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from triadic.core.files import write_text
from triadic.pipeline.guard import require_no_windows


def project() -> Path:
    """The folder with the Snakefile: inside the package, or else the checkout around it."""
    package = Path(__file__).parents[1]
    return package / "project" if (package / "project").is_dir() else package.parents[1]


def run_pipeline(folder: Path, cores: str | None, arguments: Sequence[str]) -> int:
    """Run Snakemake in `folder`, which first gets the config and any profile that is asked for."""
    require_no_windows()
    profiles = _profiles_named(arguments)
    for name in (Path("config.yaml"), *profiles):
        if not (folder / name).exists():
            write_text(folder / name, (project() / name).read_text("utf-8"))
    environment = dict(os.environ)
    if (mirror := environment.get("TRIADIC_MIRROR")) and "://" not in mirror:
        environment["TRIADIC_MIRROR"] = str(Path(mirror).expanduser().resolve())
    command = [sys.executable, "-m", "snakemake"]
    if cores or not profiles:  # a cluster's profile knows its nodes' cores, which are not ours
        command += ["--cores", cores or "all"]
    command += ["--snakefile", str(project() / "Snakefile"), *arguments]
    return subprocess.call(command, cwd=folder, env=environment)


def _profiles_named(arguments: Sequence[str]) -> list[Path]:
    """The files of our cluster profiles that the arguments name, from the project's folder."""
    named = {Path(argument.removeprefix("--profile=")) for argument in arguments}
    ours = (path.relative_to(project()) for path in project().glob("profiles/*/config.yaml"))
    return [path for path in ours if path.parent.name != "default" and named & {path, path.parent}]
