# mypy: disable-error-code="name-defined"
from triadic.core.archive import save_network
from triadic.pipeline.job import recorded
from triadic.replication.networks import karate

with recorded(snakemake):
    save_network(karate(), snakemake.output.network)
