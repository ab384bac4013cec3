# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.calibration.ratios import interval_table

with recorded(snakemake):
    interval_table(snakemake.input.batches).save(*snakemake.output.table)
