# mypy: disable-error-code="name-defined"
from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.core.spreadsheets import csv_text
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.calibration.study_trials import study_trial

with recorded(snakemake):
    name, null = snakemake.wildcards.study, snakemake.wildcards.null
    batch = batch_indices(snakemake.wildcards)
    rows = [
        study_trial(name, null, snakemake.params.seed, k) for k in progress(batch, len(batch), name)
    ]
    write_text(snakemake.output.rows, csv_text(rows))
