# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.calibration.covariates import covariate_table, covering_table

with recorded(snakemake):
    title = "The swap test with an exposure, or with pairs that are left out"
    covariate_table(snakemake.input.batches, title).save(*snakemake.output.test_table)
    covering_table(snakemake.input.batches).save(*snakemake.output.ratio_table)
