# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.samples import read_samples, replicate_table

with recorded(snakemake):
    replicate_table(read_samples(snakemake.input.samples)).save(*snakemake.output)
