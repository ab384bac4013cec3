# mypy: disable-error-code="name-defined"
from triadic.pipeline.job import recorded
from triadic.replication.calibration.causes import causes_table
from triadic.replication.calibration.covariates import uneven_table

with recorded(snakemake):
    first = uneven_table([*snakemake.input.first, *snakemake.input.twins], snakemake.params.titles)
    first.save(*snakemake.output.first_table)
    every = causes_table(snakemake.input.every, "Every null, between uneven nodes")
    every.save(*snakemake.output.every_table)
