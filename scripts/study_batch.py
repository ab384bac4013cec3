# mypy: disable-error-code="name-defined"
from triadic.core.files import write_text
from triadic.core.messages import progress
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.calibration.pooling import trial
from triadic.views.tabular import csv_text

with recorded(snakemake):
    name, null = snakemake.wildcards.study, snakemake.wildcards.null
    batch = batch_indices(snakemake.wildcards)
    rows = [trial(name, null, snakemake.params.seed, k) for k in progress(batch, len(batch), name)]
    write_text(snakemake.output.rows, csv_text(rows))
