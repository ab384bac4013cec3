# The config, the plan, and the helpers that the rules share.

import sys
from contextlib import contextmanager
from pathlib import Path

from triadic.replication.calibration.scenarios import SCENARIOS
from triadic.replication.crosscheck.runner import find_r
from triadic.errors import TriadicError
from triadic.pipeline import guard, lock
from triadic.pipeline.closing import closing_words
from triadic.pipeline.config import config_files, load_config
from triadic.pipeline.datasets import PAPER, VARIANTS
from triadic.pipeline.plan import FAMILIES, PAPER_FITS, Plan, batches
from triadic.pipeline.provenance import commit_of
from triadic.pipeline.recipes import Recipes

ROOT = Path(workflow.basedir)
PYTHON = str(ROOT / "envs/python.yaml")
PUBLISHED = str(ROOT / "workflow/published.csv")
CAPTIONS = ROOT / "workflow/report"


@contextmanager
def plain_errors():
    try:
        yield
    except TriadicError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(1)


with plain_errors():
    # Not the `configfile` directive: it names no line, and lets a repeated key win silently.
    schema = ROOT / "workflow/schemas/config.schema.yaml"
    given = workflow.config_settings
    files = config_files(given.configfiles, given.replace_workflow_config)
    config = load_config(files, schema, given.config)
    if workflow.is_main_process:
        lock.lock_folder()
        lock.clear_snakemakes_locks()
        guard.require_writable()
    recipes = Recipes(ROOT / "scripts", write=workflow.is_main_process)
    plan = Plan(config, recipes)
    DOWNLOADS, READINGS = plan.downloads(), plan.readings()

# What is installed is part of a recipe, so the cross-check runs once R is there.
R_FOUND = find_r() if workflow.is_main_process else {}


def one_of(names):
    return "|".join(names) or "(?!)"


wildcard_constraints:
    network=one_of(plan.networks),
    dataset=one_of(plan.datasets),
    family=one_of(plan.families),
    variant=one_of(VARIANTS),
    scenario=one_of(SCENARIOS),
    number="5|6",
    table="swap_test|extensions",
    start=r"\d+",
    stop=r"\d+",


def tables(*names):
    kinds = ("csv", "md", "tex", "html")
    return [f"results/tables/{name}.{kind}" for name in names for kind in kinds]


def figures(*names):
    return [f"results/figures/{name}.{kind}" for name in names for kind in ("pdf", "png")]


def captioned(paths, caption=None):
    """Put each CSV and PNG into `snakemake --report`, under the caption of its name."""
    categories = {".csv": "Tables", ".png": "Figures"}
    marked = list(paths)
    for index, path in enumerate(map(Path, paths)):
        if path.suffix in categories:
            text = f"../report/{caption or path.stem}.rst"
            marked[index] = report(str(path), caption=text, category=categories[path.suffix])
    return marked


def fits(networks, variants):
    return [f"results/fits/{name}/{variant}.json" for name in networks for variant in variants]


def tests(networks):
    return [f"results/tests/{name}.json" for name in networks]


def paper_network(name):
    return fits([name], PAPER_FITS) + [f"results/statistics/{name}.csv"]


def dataset_results(name):
    table = {"karate": "table5", "highschool": "table6"}.get(name, name)
    return tables(table) + figures(name) + (paper_network(name) if name in PAPER else [])


def threads_for(wildcards):
    """The paper's networks are too small to gain from a second thread."""
    return 1 if wildcards.network in (*PAPER, *plan.families) else 4


def optional_results(_):
    """The targets outside `all` enter the report if they are current, or asked for now."""
    analysis = ("download", "read_network", "fit", "resample", "swap_test")
    behind = {
        "extensions": (*analysis, "table_swap_test", "figure_extensions"),
        "calibration": ("calibration_batch", "calibration"),
    }
    results = {
        "extensions": ["results/tables/extensions.html", "results/figures/extensions.png"],
        "calibration": ["results/tables/calibration.html", "results/figures/calibration.png"],
    }
    return [
        path
        for target, paths in results.items()
        if target in workflow.dag_settings.targets
        or all(recipes.older_than(path, behind[target]) for path in paths)
        for path in paths
    ]


EXAMPLE_RESULTS = tables("table1", "table2", "table3") + figures("triads", "example")
SYNTHETIC_RESULTS = tables("table4", "replicates") + figures("synthetic", "replicates")
SYNTHETIC_RESULTS += [path for name in FAMILIES for path in paper_network(name)]
PAPER_RESULTS = EXAMPLE_RESULTS + SYNTHETIC_RESULTS + figures("agreement")
PAPER_RESULTS += [path for name in PAPER for path in dataset_results(name)]
PAPER_RESULTS += ["results/replication.csv"]


onstart:
    guard.keep_previous()


onsuccess:
    guard.release_previous()
    print(closing_words({str(path) for job in workflow.dag.jobs for path in job.output}))


onerror:
    if guard.release_previous():
        print(f"The results that this run could not replace are kept in {guard.PREVIOUS}/.")
