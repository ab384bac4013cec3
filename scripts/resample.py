# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import write_json
from triadic.errors import NotRunError, TriadicError
from triadic.inference.montecarlo import Resampling, resample
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.pipeline.saved import read_fits
from triadic.results.fit import FitData
from triadic.results.saved import NotRun

with recorded(snakemake, may_skip=True):
    net = load_network(snakemake.input.network)
    saved = list(read_fits(snakemake.input.fits)[snakemake.wildcards.network].values())
    fits = [fit for fit in saved if isinstance(fit, FitData)]
    if not fits:
        raise NotRunError(next(fit.reason for fit in saved if isinstance(fit, NotRun)))
    params = snakemake.params
    resampling = Resampling.of(**params.resampling, null=params.null)
    try:
        batch = resample(net, fits, resampling, batch_indices(snakemake.wildcards), **params.limit)
    except TriadicError as error:
        raise NotRunError(str(error)) from error
    write_json(snakemake.output.resamples, batch.to_dict())
