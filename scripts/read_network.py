# mypy: disable-error-code="name-defined"
from triadic.core.archive import save_network
from triadic.core.files import check_format, read_json
from triadic.pipeline.job import recorded
from triadic.pipeline.networks import dataset_network, source_of
from triadic.replication.networks import karate

with recorded(snakemake, may_skip=True):
    check_format(read_json(snakemake.input.status), snakemake.input.status)
    files, options = snakemake.params.files, snakemake.params.options
    edges = dict(files["edges"] or {})
    if "object" in edges:
        options = options | {"pick": edges.pop("object")}
    data = source_of(edges) if edges else karate()
    save_network(dataset_network(data, files, options), snakemake.output.network)
