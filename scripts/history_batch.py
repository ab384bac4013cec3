# mypy: disable-error-code="name-defined"
from triadic.core.files import write_json
from triadic.core.messages import progress
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.calibration.history_trials import permutation_trial

with recorded(snakemake):
    name = snakemake.wildcards.history
    batch = batch_indices(snakemake.wildcards)
    indices = progress(batch, len(batch), name)
    rows = [permutation_trial(name, index=index, **snakemake.params.trial) for index in indices]
    write_json(snakemake.output.rows, rows)
