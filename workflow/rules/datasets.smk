# One target per dataset, under its name.

from snakemake.exceptions import WorkflowError

from triadic.pipeline.datasets import require_free_names

RESULT_NAMES = [
    *(f"table{number}" for number in range(1, 7)),
    *("triads", "example", "synthetic", "replicates", "agreement", "swap_test", "wallenius"),
    *("crosscheck", "extensions", "calibration", "power"),
]


def is_rule(name):
    try:
        return hasattr(rules, name)
    except WorkflowError:
        return False


with plain_errors():
    require_free_names(DATASETS.values(), [*RESULT_NAMES, *filter(is_rule, DATASETS)])

for dataset_name in DATASETS:

    rule:
        name:
            dataset_name
        input:
            dataset_results(dataset_name),
            timeline_results([dataset_name]),
