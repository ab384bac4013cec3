# mypy: disable-error-code="name-defined"
from triadic.core.archive import save_network
from triadic.core.files import check_format, read_json
from triadic.pipeline.job import recorded
from triadic.pipeline.networks import dataset_network, source_of

with recorded(snakemake, may_skip=True):
    check_format(read_json(snakemake.input.status), snakemake.input.status)
    files, options = snakemake.params.files, snakemake.params.options
    if "object" in (edges := dict(files["edges"])):
        options = options | {"pick": edges.pop("object")}
    save_network(dataset_network(source_of(edges), files, options), snakemake.output.network)
