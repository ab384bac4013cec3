# One target per dataset, under its name.

RESULT_NAMES = ["triads", "agreement", "power", "wallenius", *(f"table{n}" for n in range(1, 7))]

with plain_errors():
    plan.require_free_names([*RESULT_NAMES, *(defined.name for defined in workflow.rules)])

for dataset_name in plan.datasets:

    rule:
        name:
            dataset_name
        input:
            dataset_results(dataset_name),
