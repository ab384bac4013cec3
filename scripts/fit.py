# mypy: disable-error-code="name-defined"
from triadic.api import fit
from triadic.core.archive import load_network
from triadic.errors import FitError, LimitError, NotRunError
from triadic.pipeline.job import recorded

with recorded(snakemake, may_skip=True):
    net = load_network(snakemake.input.network)
    params = snakemake.params
    try:
        result = fit(net, **params.model, robust=params.robust, **params.limit)
    except (FitError, LimitError) as error:  # the dataset's other fits may still exist
        raise NotRunError(f"{snakemake.wildcards.variant}: {error}") from error
    result.save(snakemake.output.fit)
