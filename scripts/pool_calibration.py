# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.calibration.pooling import pooling_table

with recorded(snakemake):
    pooling_table(snakemake.input.batches).save(*snakemake.output.table)
