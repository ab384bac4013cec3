from triadic.core.archive import save_network
from triadic.core.files import check_format, read_json
from triadic.pipeline.download import verified_path
from triadic.pipeline.job import job_of
from triadic.readers.covariates import with_covariates
from triadic.readers.dispatch import read

with job_of(globals(), may_skip=True) as job:
    check_format(read_json(job.input.status), job.input.status)
    edges, nodes, options = (job.settings[key] for key in ("edges", "nodes", "options"))
    net = read(verified_path(edges), nodes and verified_path(nodes), **options)
    covariates = {name: verified_path(file) for name, file in job.settings["covariates"].items()}
    save_network(with_covariates(net, covariates, options.get("decimal")), job.output.network)
