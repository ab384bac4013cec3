# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import FORMAT, write_json
from triadic.errors import NotRunError, TriadicError
from triadic.inference.montecarlo import require_affordable, require_testable, resample
from triadic.models.design import Design
from triadic.models.dyads import DyadTable
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.results.fit import Fit
from triadic.statistics.cost import MAX_WORK

with recorded(snakemake, may_skip=True):
    net = load_network(snakemake.input.network)
    records = read_fits(snakemake.input.fits)[snakemake.wildcards.network].values()
    fits = [Fit.from_dict(record) for record in records if "not_run" not in record]
    if not fits:
        raise NotRunError(next(iter(records))["not_run"])
    steps, limit = snakemake.params.steps, snakemake.params.limit.get("max_work", MAX_WORK)
    try:
        require_testable(fits[0].spec)
        table = DyadTable(net, Design(net, fits[0].spec), max_work=limit)
        require_affordable(table, snakemake.params.resamples, steps, limit)
    except TriadicError as error:
        raise NotRunError(f"swap test: {error}") from error
    models = [(fit.spec, fit.estimate) for fit in fits]
    null = resample(net, models, batch_indices(snakemake.wildcards), steps, snakemake.params.seed)
    rows = [(list(map(repr, closure)), *rest) for closure, *rest in null]  # JSON has no infinity
    write_json(
        snakemake.output.resamples, {"format": FORMAT, "steps": steps * net.ties, "null": rows}
    )
