# mypy: disable-error-code="name-defined"
from triadic.core.archive import save_network
from triadic.core.files import check_format, read_json
from triadic.pipeline.job import recorded
from triadic.pipeline.networks import dataset_network
from triadic.replication.networks import karate

with recorded(snakemake):
    for status in snakemake.input:
        check_format(read_json(status), status)
    net = dataset_network(karate(), snakemake.params.files, snakemake.params.options)
    save_network(net, snakemake.output.network)
