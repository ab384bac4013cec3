# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.errors import FitError, LimitError, NotRunError
from triadic.inference.fitting import fit_network, warn_of
from triadic.models.spec import Spec
from triadic.pipeline.job import recorded

with recorded(snakemake, may_skip=True):
    net = load_network(snakemake.input.network)
    try:
        fit = fit_network(net, Spec(**snakemake.params.model), **snakemake.params.limit)
    except (FitError, LimitError) as error:  # the dataset's other fits may still exist
        raise NotRunError(f"{snakemake.wildcards.variant}: {error}") from error
    warn_of(fit)
    fit.save(snakemake.output.fit)
