from triadic.core.files import read_json, write_json
from triadic.inference.fitting import with_test
from triadic.inference.montecarlo import Resample
from triadic.pipeline.job import job_of
from triadic.results.fit import Fit

with job_of(globals()) as job:
    records = job.fits()[job.wildcards.network]
    batches = [read_json(path) for path in job.input.batches]
    rows = [row for batch in batches for row in batch.get("null", ())]
    null = [Resample(list(map(float, closure)), *rest) for closure, *rest in rows]
    for model, name in enumerate([name for name in records if "not_run" not in records[name]]):
        if null:
            fit, steps = Fit.from_dict(records[name]), batches[0]["steps"]
            records[name] = with_test(fit, null, steps, job.settings["seed"], model).to_dict()
        elif batches:
            records[name]["notes"].append(f"Not run: {batches[0]['not_run']}")
    write_json(job.output.test, records)
