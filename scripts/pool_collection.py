# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.pipeline.pooling import join_batches

with recorded(snakemake, may_skip=True):
    join_batches(snakemake).save(snakemake.output.pool)
