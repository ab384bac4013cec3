# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.calibration.causes import causes_table
from triadic.replication.calibration.covariates import covariate_table, rarer_table

with recorded(snakemake):
    given = covariate_table(snakemake.input.given, "The swap test with a covariate")
    given.save(*snakemake.output.given_table)
    laws = causes_table(snakemake.input.laws, "Every null, under other laws of counts")
    laws.save(*snakemake.output.laws_table)
    rarer_table(snakemake.input.rarer).save(*snakemake.output.rarer_table)
