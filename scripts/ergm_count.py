# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import check_format, read_json, write_json
from triadic.errors import NotRunError
from triadic.pipeline.job import recorded
from triadic.replication.crosscheck.checks import check_estimate, check_simulation, check_statistics
from triadic.replication.crosscheck.runner import R
from triadic.results.fit import FitData

with recorded(snakemake):
    record = read_json(snakemake.input.fit)
    params = snakemake.params
    seed, budget, slow = params.seed, params.budgets["each"], params.budgets["slow"]
    try:
        check_format(record, snakemake.input.fit)
        check_format(found := read_json(snakemake.input.r), snakemake.input.r)
        r = R(**found["r"])
        fit = FitData.from_dict(record, load_network(snakemake.input.network))
        rows = check_estimate(r, fit, seed, slow or budget) + check_statistics(r, fit, budget)
        if slow:
            rows += check_simulation(r, fit, seed, budget)
    except NotRunError as reason:
        rows = [
            {"check": "estimate", "term": term, "native": values.get("estimate")}
            | {"status": "not run", "reason": str(reason)}
            for term, values in record.get("terms", {"": {}}).items()
        ]
    write_json(
        snakemake.output.rows, [{"dataset": snakemake.wildcards.network, **row} for row in rows]
    )
