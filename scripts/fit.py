from triadic.core.archive import load_network
from triadic.errors import FitError, LimitError, NotRunError
from triadic.inference.fitting import fit_network, warn_of
from triadic.models.spec import Spec
from triadic.pipeline.job import job_of

with job_of(globals(), may_skip=True) as job:
    net = load_network(job.input.network)
    try:
        fit = fit_network(net, Spec(**job.settings["model"]), **job.settings["limit"])
    except (FitError, LimitError) as error:  # the dataset's other fits may still exist
        raise NotRunError(f"{job.wildcards.variant}: {error}") from error
    warn_of(fit)
    fit.save(job.output.fit)
