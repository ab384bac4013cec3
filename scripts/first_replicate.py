# mypy: disable-error-code="name-defined"
from triadic.core.archive import save_network
from triadic.pipeline.job import recorded
from triadic.replication.networks import Family, generator

with recorded(snakemake):
    rng = generator(snakemake.params.seed, snakemake.wildcards.family, 0)
    save_network(Family(**snakemake.params.family).draw(rng), snakemake.output.network)
