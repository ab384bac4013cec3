# mypy: disable-error-code="name-defined"
from triadic.core.files import read_json
from triadic.pipeline.job import recorded
from triadic.replication.calibration.arrow import arrow_table

with recorded(snakemake):
    trials = [row for path in snakemake.input.batches for row in read_json(path)]
    arrow_table(trials).save(*snakemake.output.table)
