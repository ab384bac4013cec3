# One target per dataset and collection, under its name.

from snakemake.exceptions import WorkflowError

from triadic.pipeline.datasets import require_free_names

RESULT_NAMES = [
    *(f"table{number}" for number in range(1, 7)),
    *("triads", "example", "synthetic", "replicates", "agreement", "swap_test", "wallenius"),
    *("crosscheck", "extensions", "calibration", "power", "closure_as_control"),
    *("crosscheck_controls", "ergm_implied"),
]


def is_rule(name):
    try:
        return hasattr(rules, name)
    except WorkflowError:
        return False


with plain_errors():
    require_free_names("datasets", config["datasets"], [*RESULT_NAMES, *filter(is_rule, DATASETS)])
    require_free_names("collections", config["collections"], filter(is_rule, COLLECTIONS))

for dataset_name in DATASETS:

    rule:
        name:
            dataset_name
        input:
            dataset_results(dataset_name),
            timeline_results([dataset_name]),


for collection_name in COLLECTIONS:

    rule:
        name:
            collection_name
        input:
            pool_results([collection_name]),
