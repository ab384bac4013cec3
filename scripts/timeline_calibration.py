# mypy: disable-error-code="name-defined"
from triadic.core.files import read_json
from triadic.pipeline.job import recorded
from triadic.replication.calibration.timeline import rate_table

with recorded(snakemake):
    trials = [row for path in snakemake.input.batches for row in read_json(path)]
    rate_table(trials, snakemake.params.resamples).save(*snakemake.output.table)
