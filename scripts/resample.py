from triadic.core.archive import load_network
from triadic.core.files import FORMAT, write_json
from triadic.errors import NotRunError, TriadicError
from triadic.inference.montecarlo import require_affordable, require_testable, resample
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.pipeline.job import job_of
from triadic.results.fit import Fit
from triadic.statistics.cost import MAX_WORK

with job_of(globals(), may_skip=True) as job:
    net, records = load_network(job.input.network), job.fits()[job.wildcards.network].values()
    fits = [Fit.from_dict(record) for record in records if "not_run" not in record]
    if not fits:
        raise NotRunError(next(iter(records))["not_run"])
    steps, limit = job.settings["steps"], job.settings.get("max_work", MAX_WORK)
    try:
        require_testable(fits[0].spec)
        table = DyadTable(net, Design(net, fits[0].spec), max_work=limit)
        require_affordable(table, job.settings["resamples"], steps, limit)
    except TriadicError as error:
        raise NotRunError(f"swap test: {error}") from error
    models = [(fit.spec, fit.estimate) for fit in fits]
    null = resample(net, models, job.indices, steps, job.settings["seed"])
    rows = [(list(map(repr, closure)), *rest) for closure, *rest in null]  # JSON has no infinity
    write_json(job.output.resamples, {"format": FORMAT, "steps": steps * net.ties, "null": rows})
