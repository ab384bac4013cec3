# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.samples import read_samples, replicate_table

with recorded(snakemake):
    samples = read_samples(snakemake.input.samples)
    replicate_table(samples, snakemake.params.unlike).save(*snakemake.output)
