# The config, and the networks that it describes.

import sys
from contextlib import contextmanager, suppress
from copy import deepcopy
from pathlib import Path

from triadic.core.nulls import NULLS
from triadic.errors import TriadicError
from triadic.pipeline.collections import collections_of
from triadic.pipeline.config import load_config, locating
from triadic.pipeline.datasets import PAPER, datasets_of
from triadic.pipeline.guard import require_no_windows
from triadic.pipeline.launch import project
from triadic.pipeline.subjects import FAMILIES, PAPER_FITS, VARIANTS, families_of, unlike_paper
from triadic.replication.calibration.scenarios import SCENARIOS

ROOT = project()
PYTHON = str(ROOT / "envs/python.yaml")
SCHEMA = Path(workflow.source_path("../schemas/config.schema.yaml"))

# From --config and --configfile, or from a workflow that imports this one.
OVERRIDES = deepcopy(config)
# Snakemake decides whether config.yaml applies. If so, `load_config` reads it again: that knows
# more encodings, names the line of a mistake, and lets no repeated key win silently.
CONFIG_FILES = [Path("config.yaml")]
with suppress(Exception):

    configfile: "config.yaml"

    if config == OVERRIDES:
        CONFIG_FILES = []


@contextmanager
def plain_errors():
    """Stop with the message, and the place in the config, instead of a traceback."""
    try:
        with locating(CONFIG_FILES, OVERRIDES):
            yield
    except TriadicError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(1)


with plain_errors():
    require_no_windows()
    config = load_config(CONFIG_FILES, SCHEMA, OVERRIDES)
    DATASETS = datasets_of(config)
    COLLECTIONS = collections_of(config)
    ALL_FAMILIES = families_of(config)  # FAMILIES are the paper's three

NETWORKS = DATASETS | ALL_FAMILIES
# Why a network's results are not judged, if they are not. The families are judged together.
UNJUDGED = {name: unlike_paper(NETWORKS, FAMILIES) for name in FAMILIES}
UNJUDGED |= {name: unlike_paper(NETWORKS, [name]) for name in PAPER}
EXTENSIONS = [name for name, dataset in DATASETS.items() if dataset.is_extension]
OWN = [name for name in DATASETS if name not in (*PAPER, *EXTENSIONS)]
IN_ALL = [*PAPER, *OWN]
# The datasets that each target explains.
EXPLAINED = {
    target: [name for name in names if DATASETS[name].is_explained]
    for target, names in (("all", IN_ALL), ("extensions", EXTENSIONS))
}
# The collections that each target pools, with their titles.
POOLED = {
    target: {
        name: collection.title
        for name, collection in COLLECTIONS.items()
        if collection.settings["extension"] == (target == "extensions")
    }
    for target in EXPLAINED
}
STUDY = config["calibration"]
# For the parts of the calibration study in which each network takes long.
FEWER_NETWORKS = min(STUDY["networks"], STUDY["costly"])


wildcard_constraints:
    network="|".join(NETWORKS),
    dataset="|".join(DATASETS),
    collection="|".join(COLLECTIONS) or "none",
    family="|".join(ALL_FAMILIES),
    variant="|".join(VARIANTS),
    scenario="|".join(SCENARIOS),
    null="|".join(NULLS),
    target="|".join(EXPLAINED),
    number="5|6",
    table="swap_test|extensions",
    start=r"\d+",
    stop=r"\d+",
