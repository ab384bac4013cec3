# The config, and the networks that it describes.

import gc
import sys
from contextlib import contextmanager
from pathlib import Path

from triadic.errors import TriadicError
from triadic.pipeline.config import config_files, load_config, locating
from triadic.pipeline.datasets import PAPER, datasets_of
from triadic.pipeline.subjects import FAMILIES, PAPER_FITS, VARIANTS, families_of
from triadic.replication.calibration.scenarios import SCENARIOS

gc.freeze()  # or Python would sweep all that the imports made, time and again and at the exit

ROOT = Path(str(workflow.current_basedir)).parents[1]
PYTHON = str(ROOT / "envs/python.yaml")
PUBLISHED = str(ROOT / "workflow/published.csv")
RESULTS = Path(workflow.modifier.modify_path("results"))  # under the `prefix` of a module

if workflow.modifier.skip_configfile:  # a module that was given its `config`
    CONFIG_FILES, OVERRIDES = [], config
else:
    given = workflow.config_settings
    CONFIG_FILES = config_files(given.configfiles, given.replace_workflow_config)
    OVERRIDES = given.config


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
    # As `configfile` and `validate`, but those name no line, and let a repeated key win silently.
    config = load_config(CONFIG_FILES, ROOT / "workflow/schemas/config.schema.yaml", OVERRIDES)
    DATASETS = datasets_of(config, RESULTS)
    ALL_FAMILIES = families_of(config)  # FAMILIES are the paper's three

NETWORKS = DATASETS | ALL_FAMILIES
EXTENSIONS = [name for name, dataset in DATASETS.items() if dataset.is_extension]
OWN = [name for name in DATASETS if name not in (*PAPER, *EXTENSIONS)]
IN_ALL = [*PAPER, *OWN]
# The datasets that each target explains.
EXPLAINED = {
    target: [name for name in names if DATASETS[name].is_explained]
    for target, names in (("all", IN_ALL), ("extensions", EXTENSIONS))
}
# For the parts of the calibration study in which each network takes long.
FEWER_NETWORKS = min(config["calibration"]["networks"], config["calibration"]["costly"])
NULLS = ("terms", "groups", "space")


wildcard_constraints:
    network="|".join(NETWORKS),
    dataset="|".join(DATASETS),
    family="|".join(ALL_FAMILIES),
    variant="|".join(VARIANTS),
    scenario="|".join(SCENARIOS),
    null="|".join(NULLS),
    target="|".join(EXPLAINED),
    number="5|6",
    table="swap_test|extensions",
    start=r"\d+",
    stop=r"\d+",
