# Replicates "Quantifying Triadic Closure in Multi-Edge Social Networks" (arXiv:1905.02990).

import sys
from importlib.util import find_spec

from snakemake.utils import min_version

min_version("9.27")
if not find_spec("triadic"):
    checkout = Path(workflow.snakefile).parent
    print(
        "error: This Snakemake's Python lacks the package triadic. Run `make`, or install it with: "
        f"{sys.executable} -m pip install --editable '{checkout}[cluster]'",
        file=sys.stderr,
    )
    sys.exit(1)


report: "workflow/report/workflow.rst"


# The config and the helpers
include: "workflow/rules/settings.smk"
include: "workflow/rules/paths.smk"
include: "workflow/rules/params.smk"
include: "workflow/rules/hooks.smk"
# The stages
include: "workflow/rules/networks.smk"
include: "workflow/rules/fits.smk"
include: "workflow/rules/swap_test.smk"
include: "workflow/rules/explain.smk"
include: "workflow/rules/crosscheck.smk"
include: "workflow/rules/tables.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/timeline.smk"
include: "workflow/rules/pool.smk"
include: "workflow/rules/calibration.smk"
include: "workflow/rules/measures.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        PAPER_RESULTS + OWN_RESULTS + EXPLANATIONS,
        tables("swap_test", "wallenius", "crosscheck"),
        figures("closure_as_control"),
        "results/report.html",


rule paper:
    input:
        PAPER_RESULTS,


rule example:
    input:
        EXAMPLE_RESULTS,


rule synthetic:
    input:
        SYNTHETIC_RESULTS,


rule extensions:
    input:
        [dataset_results(name) for name in EXTENSIONS],
        OPTIONAL_RESULTS["extensions"],
        "results/sections/extensions.html",


rule calibration:
    input:
        OPTIONAL_RESULTS["calibration"],
        "results/sections/calibration.html",


rule measures:
    input:
        OPTIONAL_RESULTS["measures"],
        "results/sections/measures.html",


rule ergm_path:
    input:
        OPTIONAL_RESULTS["ergm_path"],
        "results/sections/ergm_path.html",


# Last, so that a dataset is refused if a rule has its name.
include: "workflow/rules/datasets.smk"
