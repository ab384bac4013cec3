# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.calibration.ratios import trait_table

with recorded(snakemake):
    trait_table(snakemake.input.batches).save(*snakemake.output.table)
