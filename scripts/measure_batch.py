# mypy: disable-error-code="name-defined"
from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.core.spreadsheets import csv_text
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.measures.trials import trial

with recorded(snakemake):
    cell, batch = snakemake.wildcards.cell, batch_indices(snakemake.wildcards)
    trials = (
        trial(cell, index=k, **snakemake.params.trial) for k in progress(batch, len(batch), cell)
    )
    write_text(snakemake.output.rows, csv_text([row for rows in trials for row in rows]))
