# mypy: disable-error-code="name-defined"
import numpy as np

from triadic.core.archive import load_network
from triadic.core.files import check_format, read_json, write_json
from triadic.errors import NotRunError
from triadic.pipeline.job import recorded
from triadic.replication.crosscheck import checks
from triadic.replication.crosscheck.runner import R
from triadic.replication.printed import printed_coefficients
from triadic.results.fit import FitData

with recorded(snakemake):
    record = read_json(snakemake.input.fit)
    name, seed, plan = snakemake.wildcards.network, snakemake.params.seed, snakemake.params.plan
    try:
        check_format(record, snakemake.input.fit)
        check_format(found := read_json(snakemake.input.r), snakemake.input.r)
        r = R(**found["r"])
        fit = FitData.from_dict(record, load_network(snakemake.input.network))
        rows = checks.check_estimate(r, fit, seed, plan["estimate"]) if plan["estimate"] else []
        rows += checks.check_statistics(r, fit, plan["budget"])
        if plan["simulate"]:
            printed = printed_coefficients(plan["published"], name, fit.names)
            published = np.array(printed, float) if printed else None
            rows += checks.check_simulation(r, fit, seed, plan["budget"])
            rows += checks.check_controls(r, fit, published, seed, plan["budget"])
    except NotRunError as reason:
        rows = [
            {"check": "estimate", "term": term, "native": values.get("estimate")}
            | {"status": "not run", "reason": str(reason)}
            for term, values in record.get("terms", {"": {}}).items()
        ]
    write_json(snakemake.output.rows, [{"dataset": name, **row} for row in rows])
