# mypy: disable-error-code="name-defined"
from triadic.core.files import write_json
from triadic.core.messages import progress
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.calibration.histories import SIZES
from triadic.replication.calibration.history_trials import arrow_trial

with recorded(snakemake):
    name, seed = snakemake.wildcards.change, snakemake.params.seed
    batch = batch_indices(snakemake.wildcards)
    indices = progress(batch, len(batch), name)
    rows = [arrow_trial(name, windows, seed, index) for index in indices for windows in SIZES]
    write_json(snakemake.output.rows, rows)
