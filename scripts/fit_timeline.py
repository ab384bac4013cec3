# mypy: disable-error-code="name-defined"
from triadic.api.timelines import timeline
from triadic.core.archive import load_network
from triadic.errors import FitError, LimitError, NotRunError
from triadic.pipeline.job import recorded

with recorded(snakemake, may_skip=True):
    net = load_network(snakemake.input.network)
    params = snakemake.params
    try:
        result = timeline(net, **params.arguments, **params.chain)
    except (FitError, LimitError) as error:  # the dataset's other results still stand
        raise NotRunError(str(error)) from error
    result.save(snakemake.output.timeline)
