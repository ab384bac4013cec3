"""Running the workflow on a small config."""

import re
import shutil
import sys

import yaml
from support import CONTACTS, HOSTILE, PEOPLE, ROOT, run

from triadic.core.files import sha256
from triadic.pipeline.datasets import safe_name

NAME = f"../{HOSTILE}"
OWN = safe_name(NAME)
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile"]
# The tests start Snakemake some fifty times, and collecting garbage is a fifth of each start.
QUICKLY = [sys.executable, "-c", "import gc; gc.disable(); from snakemake.cli import main; main()"]
TABLE_KINDS = ("csv", "md", "tex", "html", "pieces")
ENVIRONMENT = {"TRIADIC_MIRROR": "mirror", "R_HOME": "no-r-here"}


def snakemake(folder, *arguments, cores=2, succeeds=True, snakefile=SNAKEMAKE[-1], **environment):
    command = [*QUICKLY, "--snakefile", snakefile, "--cores", cores, *arguments]
    done = run(*command, cwd=folder, **ENVIRONMENT | environment)
    output = done.stdout + done.stderr
    assert (done.returncode == 0) == succeeds and "Traceback" not in output, output
    return output


def pending(folder, *arguments, **environment):
    """The outputs that a run would make."""
    output = snakemake(folder, "--dry-run", "--quiet", "host", "--", *arguments, **environment)
    return set(
        re.findall(r"results/[\w/.-]+", " ".join(re.findall(r"^ +output: .*", output, re.M)))
    )


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def set_up(folder):
    """The example network stands in for the high school, which the project may not contain."""
    (folder / "mirror").mkdir()
    for source in (CONTACTS, PEOPLE):
        shutil.copy(source, folder)
        shutil.copy(source, folder / "mirror")
    files = {
        role: {"url": f"file:///absent/{source.name}", "sha256": sha256(source)}
        for role, source in (("edges", CONTACTS), ("nodes", PEOPLE))
    }
    config = yaml.safe_load((ROOT / "config.yaml").read_text())
    config |= {"replicates": 12, "test": {"resamples": 19, "steps": 10}}
    config["crosscheck"] = {"r": "none"}
    del config["collections"]
    config["calibration"] = {"networks": 1}
    config["datasets"] = {
        "karate": config["datasets"]["karate"],
        "highschool": files | {"match": ["team"]},
        NAME: {
            "edges": "contacts.csv",
            "nodes": "people.csv",
            "match": ["team"],
            "models": ["ergm"],
        },
    }
    (folder / "config.yaml").write_text(yaml.safe_dump(config))
    return folder
