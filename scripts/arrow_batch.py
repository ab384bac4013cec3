# mypy: disable-error-code="name-defined"
from triadic.core.files import write_json
from triadic.core.messages import progress
from triadic.pipeline.batches import batch_indices
from triadic.pipeline.job import recorded
from triadic.replication.calibration.arrow import trial
from triadic.replication.calibration.histories import SIZES

with recorded(snakemake):
    name, seed = snakemake.wildcards.change, snakemake.params.seed
    batch = batch_indices(snakemake.wildcards)
    indices = progress(batch, len(batch), name)
    rows = [trial(name, windows, seed, index) for index in indices for windows in SIZES]
    write_json(snakemake.output.rows, rows)
