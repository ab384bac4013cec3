# mypy: disable-error-code="name-defined"
from triadic.core.archive import load_network
from triadic.core.files import write_json
from triadic.errors import FitError, LimitError, NotRunError
from triadic.inference.montecarlo import Resampling
from triadic.inference.timeline.analysis import over_time
from triadic.models.spec import Spec
from triadic.pipeline.job import recorded

with recorded(snakemake, may_skip=True):
    net = load_network(snakemake.input.network)
    params = snakemake.params
    spec, resampling = Spec(**params.terms), Resampling(**params.resampling)
    try:
        result = over_time(net, spec, resampling, **params.settings)
    except (FitError, LimitError) as error:  # the dataset's other results still stand
        raise NotRunError(str(error)) from error
    write_json(snakemake.output.numbers, result.to_dict())
