# mypy: disable-error-code="name-defined"
from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.core.spreadsheets import csv_text
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.calibration.trials import trial

with recorded(snakemake):
    name = snakemake.wildcards.scenario
    batch = batch_indices(snakemake.wildcards)
    indices = progress(batch, len(batch), name)
    rows = [row for index in indices for row in trial(name, index=index, **snakemake.params.trial)]
    write_text(snakemake.output.rows, csv_text(rows))
