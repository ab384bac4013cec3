# mypy: disable-error-code="name-defined"
from triadic.core.archive import save_network
from triadic.core.files import check_format, read_json
from triadic.pipeline.download import verified_path
from triadic.pipeline.job import recorded
from triadic.readers.covariates import with_covariates
from triadic.readers.options import Options
from triadic.readers.read import read

with recorded(snakemake, may_skip=True):
    check_format(read_json(snakemake.input.status), snakemake.input.status)
    files, options = snakemake.params.files, snakemake.params.options
    edges, nodes = files["edges"], files["nodes"]
    net = read(verified_path(edges), nodes and verified_path(nodes), **options)
    covariates = {name: verified_path(file) for name, file in files["covariates"].items()}
    save_network(with_covariates(net, covariates, Options.of(options)), snakemake.output.network)
