# mypy: disable-error-code="name-defined"
from triadic.core.files import read_json, write_json
from triadic.inference.fitting import with_test
from triadic.inference.montecarlo import Resample
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.results.fit import Fit

with recorded(snakemake):
    records = read_fits(snakemake.input.fits)[snakemake.wildcards.network]
    batches = [read_json(path) for path in snakemake.input.batches]
    rows = [row for batch in batches for row in batch.get("null", ())]
    null = [Resample(list(map(float, closure)), *rest) for closure, *rest in rows]
    for model, name in enumerate([name for name in records if "not_run" not in records[name]]):
        if null:
            fit, steps = Fit.from_dict(records[name]), batches[0]["steps"]
            records[name] = with_test(fit, null, steps, snakemake.params.seed, model).to_dict()
        elif batches:
            records[name]["notes"].append(f"Not run: {batches[0]['not_run']}")
    write_json(snakemake.output.test, records)
